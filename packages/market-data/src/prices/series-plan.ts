import type { BarColumn } from '../types.ts';
import type { PriceColumn } from './price-columns.ts';
import type { TimeSource } from './time-source.ts';

/** Each column of a bar, and the role of its adjusted twin. */
export const ADJUSTED = {
  open: 'adjustedOpen',
  high: 'adjustedHigh',
  low: 'adjustedLow',
  volume: 'adjustedVolume',
} as const;

export const BAR_COLUMNS = Object.keys(ADJUSTED) as BarColumn[];

export const isBarColumn = (name: string): name is BarColumn => Object.hasOwn(ADJUSTED, name);

export type SeriesRole = 'close' | 'adjustedClose' | 'factor' | BarColumn | (typeof ADJUSTED)[BarColumn];

/** The columns that make one series. */
export interface SeriesPlan extends Partial<Record<SeriesRole, PriceColumn>> {
  symbol: string | null;
  time?: TimeSource;
  /** The column that `column` chose. */
  chosen?: PriceColumn;
  /** Those that a study names, other than a bar's. */
  named?: Record<string, PriceColumn>;
}

export const rolesOf = (barColumns: readonly BarColumn[]): SeriesRole[] => [
  'close',
  'adjustedClose',
  ...barColumns.flatMap((name) => [name, ADJUSTED[name]]),
];

export const barColumnsOf = (plan: SeriesPlan): BarColumn[] =>
  BAR_COLUMNS.filter((name) => plan[name] ?? plan[ADJUSTED[name]]);
