import { DataError } from '../data-error.ts';
import type { PriceSeries } from '../types.ts';
import { whereIs } from './warnings.ts';

/** Refuses a series with a close of zero or less, naming the first such date. */
export function requirePositive({ close, times, symbol }: PriceSeries): void {
  const row = close.findIndex((price) => price <= 0);
  if (row < 0) return;
  const remedy = times ? ' Leave that date out with `from` or `to`.' : '';
  throw new DataError(
    `This study needs positive prices, but ${symbol ?? 'the price'} is ${close[row]} ${whereIs({ close, times }, row)}.${remedy}`,
  );
}
