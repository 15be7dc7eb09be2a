import type { Context } from '@calfarm/core';
import { DataError, type PriceSeries, requirePositive } from '@calfarm/market-data';
import {
  estimateHestonMoments,
  type HestonMoments,
  Random,
  type Returns,
  returnsOf,
  simulateHeston,
} from '@calfarm/numerics';
import type { Cell } from './params.ts';

export interface History extends Returns {
  moments: HestonMoments;
}

/** Returns that differ by less than this differ by rounding. */
const LEAST_RETURN = 1e-10;

export function checkHistory(data: PriceSeries): void {
  requirePositive(data);
  if (data.close.length < 3) {
    throw new DataError(`heston-rho needs at least 3 prices, and the data has ${data.close.length}.`);
  }
  if (returnsOf(data.close).residuals.every((residual) => Math.abs(residual) < LEAST_RETURN)) {
    throw new DataError('The returns never vary, so there is no volatility to model.');
  }
}

export function historyOf(context: Context<PriceSeries>): History {
  return context.memo('history', 'close', () => {
    const returns = returnsOf(context.data.close);
    return { ...returns, moments: estimateHestonMoments(returns) };
  });
}

/** The paper's path: from the first price and a variance of 0, with the same shocks for every rho. */
export function simulatedPath(cell: Cell, context: Context<PriceSeries>): Float64Array {
  const { close } = context.data;
  return simulateHeston(
    { ...cell, mu: historyOf(context).mu },
    { price: close[0], variance: 0, rows: close.length },
    new Random(context.seed, 'heston-path', cell.replicate),
  );
}

/** Null where the path leaves the range of numbers. */
export function pathError(cell: Cell, context: Context<PriceSeries>): number | null {
  const { close } = context.data;
  const sum = simulatedPath(cell, context).reduce((total, price, t) => total + Math.abs(price - close[t]), 0);
  return Number.isFinite(sum) ? sum / (close.length - 1) : null;
}
