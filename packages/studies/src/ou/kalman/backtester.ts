import type { Context } from '@calfarm/core';
import type { PriceSeries } from '@calfarm/market-data';
import { OuKalmanBacktester } from '@calfarm/numerics';
import type { Cell } from './params.ts';

export type Prices = PriceSeries & { open: Float64Array };

/** The group's backtester on this thread, which keeps the latest lookback's fits between runs. */
export function backtesterOf(context: Context<Prices>): OuKalmanBacktester {
  return context.memo('ou-kalman', 'backtester', () => new OuKalmanBacktester(context.data));
}

/** Rough seconds of one core per row: for a lookback's fits, and for each cell that uses them. */
const SECONDS_PER_ROW = {
  described: { fits: 26e-9, cell: 0.85e-9 },
  published: { fits: 105e-9, cell: 20e-9 },
};

export function secondsPerCell(variant: Cell['variant'], rows: number, cellsPerLookback: number): number {
  const { fits, cell } = SECONDS_PER_ROW[variant];
  return rows * (cell + fits / cellsPerLookback);
}
