import type { OptionSurface, SurfaceDescription } from './surface/types.ts';

/** What a bar may hold beside its close. */
export type BarPart = 'open' | 'high' | 'low' | 'volume';

/** One symbol's prices, oldest first. */
export interface PriceSeries {
  kind: 'prices';
  symbol: string | null;
  /** Milliseconds since 1970 of each date as it is written, read as if in UTC. Null without dates. */
  times: Float64Array | null;
  /** The close, or the column that `column` chose. */
  close: Float64Array;
  open: Float64Array | null;
  /** These three are there when `columns` asks for them, and are adjusted as the close is. */
  high?: Float64Array;
  low?: Float64Array;
  volume?: Float64Array;
  /** The length of a bar, if `bar` made them. */
  bar?: string;
  /** How the file was read. */
  notes: string[];
  /** What looks wrong in the closes. */
  warnings: string[];
  /** What looks wrong in the opens. It matters only to studies that use them. */
  openWarnings: string[];
}

export type MarketData = PriceSeries | OptionSurface;

/** How a price file was read. The dates and closes are those of `symbol`. */
export interface PricesDescription {
  kind: 'prices';
  rows: number;
  firstDate: string | null;
  lastDate: string | null;
  firstClose: number;
  lastClose: number;
  hasOpen: boolean;
  /** What the file has beside the close. */
  columns: BarPart[];
  skippedRows: number;
  /** The symbol described: the chosen one, else the first. */
  symbol: string | null;
  /** Every symbol that the file names. */
  symbols: string[];
  periodsPerYear: number;
  notes: string[];
  warnings: string[];
}

export type DataDescription = PricesDescription | SurfaceDescription;
