// One cell: the fit to a window of the last rows.
import { CellError, type Context, type Metric } from '@calfarm/core';
import type { PriceSeries } from '@calfarm/market-data';
import { fitOu, type OuFit } from '@calfarm/numerics';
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
    .enum(['none', 'estimated'])
    .default('none')
    .describe('Whether the values carry an observation error, whose size is then estimated too.'),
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

/** Throws a CellError with the reason where the window has no fit. */
export function fitWindow(cell: Cell, { data, memo }: Context<PriceSeries>): WindowFit {
  // The verdict and its charts ask for the same fits, and one with noise takes a search.
  return memo(`fit ${cell.noise}`, `${cell.window} ${cell.dt}`, () => fitAnew(cell, data));
}

function fitAnew(cell: Cell, data: PriceSeries): WindowFit {
  const gaps = gapsOf(cell, data);
  const fit = fitOu(data.close.subarray(-cell.window), {
    dt: gaps,
    estimateNoise: cell.noise === 'estimated',
  });
  if ('reason' in fit) throw new CellError(fit.reason);
  return {
    ...fit,
    halfLife: Math.LN2 / fit.rate,
    stationaryDeviation: fit.sigma / Math.sqrt(2 * fit.rate),
    span: gaps.reduce((sum, gap) => sum + gap),
  };
}
