import { commonParams, type Context, type Metric } from '@calfarm/core';
import { type PriceSeries, requirePositive } from '@calfarm/market-data';
import {
  estimateHestonMoments,
  type HestonMoments,
  MOST_PARTICLES,
  Random,
  type Returns,
  returnsOf,
  simulateHeston,
} from '@calfarm/numerics';
import { DataError } from '@calfarm/tables';
import * as z from 'zod';

export const kappa = z.number().positive().max(1, 'must be at most 1: it is per row, not per year');
export const theta = z.number().min(1e-20).max(1);
export const xi = z.number().min(0).max(1);
export const rho = z.number().min(-1).max(1);

export const MEANINGS = {
  kappa: 'The share of its distance from theta that the variance closes in one row.',
  theta: "The long-run variance of one row's return.",
  xi: 'The volatility of the variance, per row.',
  rho: 'The correlation between the shocks to the price and to its variance.',
};

const BY_DEFAULT = 'By default its moment estimate.';

export const params = {
  kappa: kappa.optional().describe(`${MEANINGS.kappa} ${BY_DEFAULT}`),
  theta: theta.optional().describe(`${MEANINGS.theta} ${BY_DEFAULT}`),
  xi: xi.optional().describe(`${MEANINGS.xi} ${BY_DEFAULT}`),
  periodsPerYear: commonParams.periodsPerYear,
  particles: z.int().min(1).max(MOST_PARTICLES).default(1000).describe('Particles in the filter.'),
  replicate: commonParams.replicate,
  rho: rho.describe(MEANINGS.rho),
};

export const metrics = {
  logLikelihood: { description: "The returns' log likelihood, by a particle filter.", best: 'highest' },
  pathError: {
    description: 'The mean distance from the prices to one simulated path, in price units. Mostly luck.',
    best: 'lowest',
  },
} satisfies Record<string, Metric>;

export type Cell = Required<z.output<z.ZodObject<typeof params>>>;
export type MetricName = keyof typeof metrics;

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
