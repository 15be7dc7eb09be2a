// One cell: the fit to a window of the last rows.
import { CellError, type Context, type Metric } from '@calfarm/core';
import type { PriceSeries } from '@calfarm/market-data';
import { fitOu, type OuFit, residualCorrelation } from '@calfarm/numerics';
import * as z from 'zod';

export const params = {
  window: z.int().positive().optional().describe('How many of the last rows to fit. By default all.'),
  dt: z
    .union([z.number().min(1e-12).max(1e12), z.literal('calendar')], {
      error: 'must be a positive number, from 1e-12 to 1e12, or "calendar"',
    })
    .default(1)
    .describe('The time between rows, or "calendar" for the gaps between the dates, in days.'),
  noise: z
    .enum(['auto', 'none', 'estimated'])
    .default('auto')
    .describe(
      'Whether the values carry an observation error, whose size is then estimated: auto where that is clear.',
    ),
};

export const metrics = {
  mean: { description: 'The level that the series reverts to.' },
  rate: { description: 'The speed of reversion, per unit of time.' },
  sigma: { description: 'The volatility, in units of the series per square root of time.' },
  halfLife: { description: 'The time in which a distance from the mean halves: ln 2 / rate.' },
  meanError: { description: 'The standard error of the mean.' },
  rateError: { description: 'The standard error of the rate.' },
  sigmaError: { description: 'The standard error of sigma.' },
  observationNoise: { description: 'The standard deviation of the observation error. 0 unless estimated.' },
  logLikelihood: { description: 'The log likelihood, given the first value of the window.' },
} satisfies Record<string, Metric>;

export type Cell = Required<z.output<z.ZodObject<typeof params>>>;
export type MetricName = keyof typeof metrics;

const DAY_MILLISECONDS = 86_400_000;

export interface WindowFit extends OuFit {
  noise: 'none' | 'estimated';
  halfLife: number;
  /** The standard deviation of the process around its mean, in the long run. */
  stationaryDeviation: number;
  /** The time from the window's first row to its last. */
  span: number;
}

export function gapsOf({ window, dt }: Cell, { times }: PriceSeries): Float64Array {
  if (dt !== 'calendar') return new Float64Array(window - 1).fill(dt);
  if (!times) throw new CellError('The data has no dates.');
  const dates = times.subarray(-window);
  return dates.subarray(1).map((date, i) => (date - dates[i]) / DAY_MILLISECONDS);
}

/** Noise this clear and large would raise a slow rate by 40% or more. */
const CLEAR_NOISE = { ratio: -3, correlation: -0.15 };

function hasClearNoise(values: Float64Array): boolean {
  const { ratio, correlation } = residualCorrelation(values);
  return ratio < CLEAR_NOISE.ratio && correlation < CLEAR_NOISE.correlation;
}

/** Null where `auto` finds noise around a random walk. Throws a CellError where the window has no fit at all. */
export function fitWindow(cell: Cell, { data, memo }: Context<PriceSeries>): WindowFit | null {
  // The verdict and its charts ask for the same fits, and one with noise takes a search.
  return memo(`fit ${cell.noise}`, `${cell.window} ${cell.dt}`, () => fitAnew(cell, data));
}

function fitAnew(cell: Cell, data: PriceSeries): WindowFit | null {
  const gaps = gapsOf(cell, data);
  const values = data.close.subarray(-cell.window);
  const estimateNoise = cell.noise === 'auto' ? hasClearNoise(values) : cell.noise === 'estimated';
  const fit = fitOu(values, { dt: gaps, estimateNoise });
  if ('reason' in fit) {
    if (cell.noise === 'auto' && estimateNoise && fit.wanders) return null;
    throw new CellError(fit.reason);
  }
  return {
    ...fit,
    noise: estimateNoise ? 'estimated' : 'none',
    halfLife: Math.LN2 / fit.rate,
    stationaryDeviation: fit.sigma / Math.sqrt(2 * fit.rate),
    span: gaps.reduce((sum, gap) => sum + gap),
  };
}
