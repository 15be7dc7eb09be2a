import type { Metric } from '@calfarm/core';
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
