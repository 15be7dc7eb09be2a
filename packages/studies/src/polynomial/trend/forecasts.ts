import type { Context } from '@calfarm/core';
import type { PriceSeries } from '@calfarm/market-data';
import { forecastErrors } from '@calfarm/numerics';
import type { Cell } from './params.ts';

export function logPricesOf(context: Context<PriceSeries>): Float64Array {
  return context.memo('logPrices', 'close', () => context.data.close.map(Math.log));
}

/** Forecast minus outcome in log price, for each scored row. */
export function errorsOf(
  cell: Cell,
  context: Context<PriceSeries>,
): { trend: Float64Array; randomWalk: Float64Array } {
  const logPrices = logPricesOf(context);
  return {
    trend: forecastErrors(logPrices, cell, cell.scoreRows),
    // The mean of a window of one row is the last known value.
    randomWalk: forecastErrors(logPrices, { ...cell, degree: 0, window: 1 }, cell.scoreRows),
  };
}
