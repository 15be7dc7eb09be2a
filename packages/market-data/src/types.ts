import type { CashDividend } from '@calfarm/numerics';

/** What a bar may hold beside its close. */
export type BarColumn = 'open' | 'high' | 'low' | 'volume';

/** One symbol's prices, oldest first. */
export interface PriceSeries {
  kind: 'prices';
  symbol: string | null;
  /** Milliseconds since 1970 of each time on the market's clock, read as if in UTC. Null without dates. */
  times: Float64Array | null;
  /** Of intraday rows, where it is known: from which of `times` on the clock is how far ahead of UTC. */
  offsets?: [from: number, milliseconds: number][];
  /** The close, or the column that `column` chose. */
  close: Float64Array;
  open: Float64Array | null;
  /** These three are there when `columns` asks for them, and are adjusted as the close is. Any other that it names is as written. */
  high?: Float64Array;
  low?: Float64Array;
  /** Of highs and lows that were read without being needed. They matter only to what uses them. */
  rangeWarnings?: string[];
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
  columns: BarColumn[];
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

/** One day's European option quotes, one per index of the columns, ordered by maturity and then strike. */
export interface OptionSurface {
  kind: 'surface';
  spot: number;
  /** In years. */
  maturity: Float64Array;
  strike: Float64Array;
  forward: Float64Array;
  discount: Float64Array;
  /** The plain form's volatilities. Null for a raw chain, which gives `price`. */
  impliedVol: Float64Array | null;
  /**
   * A raw chain's mid prices: of the call where strike ≥ forward, else of the put. Null for the plain form.
   * An American quote is given as the European price at its volatility.
   */
  price: Float64Array | null;
  /** The ask's volatility less the bid's. Null or absent where the file has a single price or volatility. */
  spread?: Float64Array | null;
  /** The file's column of weights. Null or absent without one. */
  weight?: Float64Array | null;
  /** Cash dividends by rising years to the ex-date. The forwards allow for them. Absent without any. */
  dividends?: CashDividend[];
  /** The day of the quotes, as 2024-01-05. Null or absent where nothing gives it. */
  quoteDate?: string | null;
  notes: string[];
  warnings: string[];
}

/** How a file of option quotes was read. Of several days, the quotes are those of the first. */
export interface SurfaceDescription {
  kind: 'surface';
  /** The file's rows of data. One row may hold both a call and a put. */
  rows: number;
  /** The quotes that were kept. */
  quotes: number;
  expiries: number;
  spot: number;
  quoteDate: string | null;
  /** Every day that gives a surface. */
  quoteDates?: string[];
  /** The number of quotes left out for each reason. */
  dropped: Record<string, number>;
  notes: string[];
  warnings: string[];
}
