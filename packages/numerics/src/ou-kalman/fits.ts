import { RollingRegression } from './rolling-regression.ts';
import type { FitSettings } from './rule.ts';

/** By row t, the model o[t] = A + B·o[t−1] + noise that was fitted to opens before t. */
export interface Fits {
  /** B. */
  slope: Float64Array;
  /** o[t] − A − B·o[t−1]. It stands in for A, and keeps its digits on a high price level. */
  residual: Float64Array;
  /** The variance of the noise. */
  variance: Float64Array;
}

export function emptyFits(rows: number): Fits {
  return {
    slope: new Float64Array(rows),
    residual: new Float64Array(rows),
    variance: new Float64Array(rows),
  };
}

/** The maximum-likelihood Ornstein-Uhlenbeck fit of each trading row: a regression with a clamped slope. */
export function fitOpens(open: Float64Array, settings: FitSettings, fits = emptyFits(open.length)): Fits {
  const { warmup, lookback } = settings;
  const { slope: slopes, residual, variance } = fits;
  const highestSlope = Math.exp(-settings.minRate);
  const lastFitted = settings.refit === 'once' ? warmup : open.length - 1;
  const window = new RollingRegression(open, Math.min(lookback, lastFitted));

  for (let t = warmup; t <= lastFitted; t++) {
    window.moveTo(t);
    const free = window.levelSquares > 0 ? 1 + window.levelStep / window.levelSquares : highestSlope;
    const slope = free > highestSlope ? highestSlope : free > 0 ? free : 0;
    slopes[t] = slope;
    variance[t] = window.residualSquares(slope) / window.steps;
    residual[t] = open[t] - open[t - 1] - window.meanStep + (1 - slope) * window.lastLevel;
  }

  const slope = slopes[lastFitted];
  slopes.fill(slope, lastFitted);
  variance.fill(variance[lastFitted], lastFitted);
  for (let t = lastFitted + 1; t < open.length; t++) {
    const level = open[t - 1] - open[lastFitted - 1] + window.lastLevel;
    residual[t] = open[t] - open[t - 1] - window.meanStep + (1 - slope) * level;
  }
  return fits;
}
