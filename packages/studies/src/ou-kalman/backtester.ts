import type { PriceSeries } from '@calfarm/market-data';
import { OuKalmanBacktester } from '@calfarm/numerics';
import type { Context } from '@calfarm/sweep';
import type { Cell } from './params.ts';

export type Prices = PriceSeries & { open: Float64Array };

/** The group's backtester on this thread, which keeps the latest lookback's fits between runs. */
export function backtesterOf(context: Context<Prices>): OuKalmanBacktester {
  return context.memo('ou-kalman', 'backtester', () => new OuKalmanBacktester(context.data));
}

/** Rough seconds of one core per cell and row. */
const SECONDS_PER_ROW = {
  described: { inRun: 1e-9, alone: 27e-9 },
  published: { inRun: 20e-9, alone: 125e-9 },
};

/** A cell `inRun` shares its fits with the others of its lookback. A cell `alone` pays for them. */
export function secondsPerCell(variant: Cell['variant'], rows: number, company: 'inRun' | 'alone'): number {
  return rows * SECONDS_PER_ROW[variant][company];
}
