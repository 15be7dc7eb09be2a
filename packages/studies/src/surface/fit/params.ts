import * as z from 'zod';
import { restart } from '../../common-params.ts';

export const params = {
  feller: z.boolean().default(false).describe('Keep 2κθ ≥ ξ², so that the variance never reaches 0.'),
  restart,
};

export const metrics = {
  sse: {
    description: 'The sum of squared implied-volatility errors, in percentage points.',
    best: 'lowest' as const,
  },
  rmse: {
    description: 'The root mean square of those errors, in percentage points.',
    best: 'lowest' as const,
  },
  v0: { description: "Today's variance." },
  kappa: { description: 'How fast the variance reverts, per year.' },
  theta: { description: 'The variance that it reverts to.' },
  xi: { description: 'The volatility of the variance.' },
  rho: { description: 'The correlation of the price and its variance.' },
  iterations: { description: 'The Levenberg-Marquardt steps tried.' },
};

/** One percentage point of volatility. */
export const POINT = 0.01;

export const DAYS_PER_YEAR = 365;

export type Cell = z.output<z.ZodObject<typeof params>>;
export type MetricName = keyof typeof metrics;
