import type { Metric } from '@calfarm/core';
import { MOST_PARTICLES } from '@calfarm/numerics';
import * as z from 'zod';
import { replicate } from '../../common-params.ts';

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
  particles: z.int().min(1).max(MOST_PARTICLES).default(1000).describe('Particles in the filter.'),
  replicate,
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
