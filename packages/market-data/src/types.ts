/** One symbol's prices, oldest first. */
export interface PriceSeries {
  kind: 'prices';
  symbol: string | null;
  /** Milliseconds since 1970 of each date as it is written, read as if in UTC. Null without dates. */
  times: Float64Array | null;
  /** The close, or the column that `column` chose. */
  close: Float64Array;
  open: Float64Array | null;
  /** How the file was read. */
  notes: string[];
  /** What looks wrong in the closes. */
  warnings: string[];
  /** What looks wrong in the opens. It matters only to studies that use them. */
  openWarnings: string[];
}

/** European option quotes, one per index of the columns, ordered by maturity and then strike. */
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
  /** A raw chain's mid prices: of the call where strike ≥ forward, else of the put. Null for the plain form. */
  price: Float64Array | null;
  notes: string[];
  warnings: string[];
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
  skippedRows: number;
  /** The symbol described: the chosen one, else the first. */
  symbol: string | null;
  /** Every symbol that the file names. */
  symbols: string[];
  periodsPerYear: number;
  notes: string[];
  warnings: string[];
}

/** How a file of option quotes was read. */
export interface SurfaceDescription {
  kind: 'surface';
  /** The file's rows of data. One row may hold both a call and a put. */
  rows: number;
  /** The quotes that were kept. */
  quotes: number;
  expiries: number;
  spot: number;
  quoteDate: string | null;
  /** The number of quotes left out for each reason. */
  dropped: Record<string, number>;
  notes: string[];
  warnings: string[];
}

export type DataDescription = PricesDescription | SurfaceDescription;
