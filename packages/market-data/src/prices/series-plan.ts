import type { PriceColumn } from './price-columns.ts';
import type { TimeSource } from './time-source.ts';

/** The columns that make one series. */
export interface SeriesPlan {
  symbol: string | null;
  time?: TimeSource;
  /** The column that `column` chose. */
  chosen?: PriceColumn;
  close?: PriceColumn;
  adjustedClose?: PriceColumn;
  open?: PriceColumn;
  adjustedOpen?: PriceColumn;
}
