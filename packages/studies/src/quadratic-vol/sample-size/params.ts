import type { GroupResults, Metric } from '@calfarm/core';
import * as z from 'zod';
import { replicate } from '../../common-params.ts';
import { FEWEST_STEPS } from '../fitting.ts';
import { criterion, MOST_STEPS, q, s, sigma0, x0 } from '../params.ts';

const count = z.int().min(FEWEST_STEPS).max(MOST_STEPS);

export const params = {
  sigma0,
  q,
  s,
  x0: x0.describe('The first price of each path.'),
  years: z.number().positive().default(2).describe('How long each path lasts.'),
  steps: count.default(65_536).describe('Euler-Maruyama steps in each path.'),
  criterion,
  replicate,
  samples: count.describe(
    'How many evenly spaced prices the fit sees after the first. It must divide steps.',
  ),
};

export const metrics = {
  fittedSigma0: { description: 'The fitted volatility at x0.', percent: true },
  fittedQ: { description: 'The fitted q.' },
  fittedS: { description: 'The fitted s.' },
  loss: { description: "The criterion's value at the fit." },
  curveError: {
    description: "The root mean square of fitted σ over true σ, less 1, across the kept prices' range.",
    percent: true,
  },
} satisfies Record<string, Metric>;

export type Cell = z.output<z.ZodObject<typeof params>>;
export type MetricName = keyof typeof metrics;
export type SampleSizeResults = GroupResults<Cell, MetricName>;
