import {
  CellError,
  commonParams,
  type Context,
  formatNumber,
  type GroupResults,
  type Metric,
} from '@calfarm/core';
import {
  localVolatility,
  mean,
  type QuadraticVolFit,
  QuadraticVolHistory,
  Random,
  simulateQuadraticVol,
} from '@calfarm/numerics';
import * as z from 'zod';
import { criterion, MOST_STEPS, q, s, sigma0, x0 } from '../curve.ts';
import { CURVE_POINTS, DEFAULT_FIT, FEWEST_STEPS, fitCurve } from '../fitting.ts';

const count = z.int().min(FEWEST_STEPS).max(MOST_STEPS);

export const params = {
  sigma0,
  q,
  s,
  x0: x0.describe('The first price of each path.'),
  years: z.number().positive().default(2).describe('How long each path lasts.'),
  steps: count.default(65_536).describe('Euler-Maruyama steps in each path.'),
  criterion,
  replicate: commonParams.replicate,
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

// Below this share of sigma0, what is left of σ(x)/x is rounding.
const VANISHED = 1e-9;

interface Experiment {
  fit: QuadraticVolFit;
  /** Even prices over the range of the kept ones. */
  levels: number[];
  curveError: number;
}

export function runExperiment(cell: Cell, context: Context<null>): Experiment {
  const path = pathOf(cell, context);
  const stride = cell.steps / cell.samples;
  const kept = stride === 1 ? path : new Float64Array(cell.samples + 1).map((_, i) => path[i * stride]);
  if (kept.every((price) => price === cell.x0)) {
    throw new CellError('The path never moved: its steps are too small to change the price.');
  }
  const history = new QuadraticVolHistory(kept);
  const levels = history.levels(CURVE_POINTS);
  if (levels.some((price) => localVolatility(cell, price) < VANISHED * cell.sigma0 * price)) {
    throw new CellError(
      'The path reached a root of the true volatility, where a relative error has no meaning.',
    );
  }
  const choices = { ...DEFAULT_FIT, criterion: cell.criterion, periodsPerYear: cell.samples / cell.years };
  const fit = fitCurve(history, choices, context.seed);
  const misses = levels.map((price) => localVolatility(fit, price) / localVolatility(cell, price) - 1);
  return { fit, levels, curveError: Math.sqrt(mean(misses.map((miss) => miss * miss))) };
}

function pathOf(cell: Cell, { memo, seed }: Context<null>): Float64Array {
  const { sigma0, q, s, x0, years, steps, replicate } = cell;
  const dt = years / steps;
  const path = memo('path', [sigma0, q, s, x0, years, steps, replicate].join(), () =>
    simulateQuadraticVol({ sigma0, q, s, x0 }, { steps, dt }, new Random(seed, 'path', replicate)),
  );
  if ('failure' in path)
    throw new CellError(`The path ${path.failure} after ${formatNumber(path.step * dt, 3)} years.`);
  return path.prices;
}
