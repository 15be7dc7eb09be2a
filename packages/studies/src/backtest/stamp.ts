import { formatTime, type PriceSeries } from '@calfarm/market-data';

/** How a table names a row: by its date, or without dates by its number from 1. */
export function stampOf({ times }: PriceSeries): { column: string; at(row: number): string | number } {
  return times
    ? { column: 'date', at: (row) => formatTime(times[row]) }
    : { column: 'row', at: (row) => row + 1 };
}
