import type { BarPart } from '../types.ts';
import type { PriceColumn } from './price-columns.ts';
import type { TimeSource } from './time-source.ts';

/** Each part of a bar, and the role of its adjusted twin. */
export const ADJUSTED = {
  open: 'adjustedOpen',
  high: 'adjustedHigh',
  low: 'adjustedLow',
  volume: 'adjustedVolume',
} as const;

export const BAR_PARTS = Object.keys(ADJUSTED) as BarPart[];

export type SeriesRole = 'close' | 'adjustedClose' | BarPart | (typeof ADJUSTED)[BarPart];

/** The columns that make one series. */
export interface SeriesPlan extends Partial<Record<SeriesRole, PriceColumn>> {
  symbol: string | null;
  time?: TimeSource;
  /** The column that `column` chose. */
  chosen?: PriceColumn;
}

export const rolesOf = (parts: readonly BarPart[]): SeriesRole[] => [
  'close',
  'adjustedClose',
  ...parts.flatMap((part) => [part, ADJUSTED[part]]),
];

export const partsOf = (plan: SeriesPlan): BarPart[] =>
  BAR_PARTS.filter((part) => plan[part] ?? plan[ADJUSTED[part]]);
