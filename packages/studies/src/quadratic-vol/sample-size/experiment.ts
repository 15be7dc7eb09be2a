import { CellError, type Context, formatNumber } from '@calfarm/core';
import {
  localVolatility,
  mean,
  type QuadraticVolFit,
  QuadraticVolHistory,
  Random,
  simulateQuadraticVol,
} from '@calfarm/numerics';
import { CURVE_POINTS, DEFAULT_FIT, fitCurve } from '../fitting.ts';
import type { Cell } from './params.ts';

// Below this share of sigma0, what is left of σ(x)/x is rounding.
const VANISHED = 1e-9;

export interface Experiment {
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
