import { DataError } from '../data-error.ts';
import { formatTime } from '../time.ts';
import type { PriceSeries } from '../types.ts';

/** Refuses a series with a close of zero or less, naming the first such date. */
export function requirePositive({ close, times, symbol }: PriceSeries): void {
  const row = close.findIndex((price) => price <= 0);
  if (row < 0) return;
  const where = times ? `on ${formatTime(times[row])}` : `in row ${row + 1}`;
  const remedy = times ? ' Leave that date out with `from` or `to`.' : '';
  throw new DataError(
    `This study needs positive prices, but ${symbol ?? 'the price'} is ${close[row]} ${where}.${remedy}`,
  );
}
