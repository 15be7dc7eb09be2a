import type { GroupResults, Metric } from '@calfarm/core';
import * as z from 'zod';
import { periodsPerYear, restart } from '../../common-params.ts';
import { DEFAULT_FIT, type FitChoices } from '../fitting.ts';
import { criterion } from '../params.ts';

export const params = {
  model: z
    .enum(['quadratic', 'single-root', 'black-scholes'])
    .default(DEFAULT_FIT.model)
    .describe('The family of curves: any quadratic, those with s = q²/2, or q = 1 and s = 0.'),
  criterion,
  periodsPerYear,
  particles: z.int().min(4).max(10_000).default(DEFAULT_FIT.particles).describe('The size of the swarm.'),
  restart,
};

export const metrics = {
  loss: { description: "The criterion's value at the fit.", best: 'lowest' },
  sigma0: { description: 'The volatility at the first price, per √year.', percent: true },
  q: { description: 'The slope of σ(x) at the first price: 1 in Black-Scholes.' },
  s: { description: 'The curvature of σ(x): 0 in Black-Scholes.' },
  variationError: {
    description: 'The root mean square gap between quadratic variation and time at this q and s, in years.',
    best: 'lowest',
  },
  logLikelihood: { description: 'The log-likelihood of the prices at this q and s.', best: 'highest' },
  evaluations: { description: 'How often the search computed the loss.' },
} satisfies Record<string, Metric>;

export type FitResults = GroupResults<FitChoices, keyof typeof metrics>;
export type FitRow = NonNullable<FitResults['best']>;
