import { formatCount, InputError } from '@calfarm/core';
import { Random, simulateQuadraticVol } from '@calfarm/numerics';
import * as z from 'zod';
import { defineSimulator } from '../simulator.ts';
import { MOST_STEPS, q, s, sigma0, x0 } from './curve.ts';

// Euler steps between two rows. With one, a daily path's increments would be visibly not the model's.
const SUBSTEPS = 16;

export const quadraticVolSimulator = defineSimulator({
  name: 'quadratic-vol',
  description: 'A driftless price with the volatility σ(x) = sigma0·x0·(1 + q·u + s·u²/2), u = x/x0 − 1.',
  params: {
    sigma0: sigma0.default(0.2),
    q: q.default(1),
    s: s.default(2),
    x0: x0.default(100).describe('The first price.'),
    rows: z.int().min(2).max(1_000_000).default(1000).describe('How many prices to write.'),
    periodsPerYear: z
      .number()
      .positive()
      .default(252)
      .describe('Rows per year. The dates are always weekdays, so give qv-fit the same periodsPerYear.'),
  },

  simulate({ rows, periodsPerYear, ...model }, seed) {
    const substeps = Math.min(SUBSTEPS, Math.floor(MOST_STEPS / rows));
    const time = { steps: (rows - 1) * substeps, dt: 1 / (periodsPerYear * substeps) };
    const path = simulateQuadraticVol(model, time, new Random(seed, 'path'));
    if ('failure' in path) {
      throw new InputError(
        `The price ${path.failure} in row ${formatCount(Math.ceil(path.step / substeps) + 1)}. ` +
          'Try another seed, fewer rows or a lower sigma0.',
      );
    }
    return { close: path.prices.filter((_, step) => step % substeps === 0) };
  },
});
