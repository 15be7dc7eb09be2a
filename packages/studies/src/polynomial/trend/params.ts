import type { Metric } from '@calfarm/core';
import * as z from 'zod';

export const params = {
  scoreRows: z.int().positive().default(252).describe('How many of the last rows are forecast and scored.'),
  horizon: z.int().positive().default(1).describe('Rows from the end of a window to the row it forecasts.'),
  degree: z.int().min(0).max(10).describe('The degree of the polynomial in time: 1 is a straight line.'),
  window: z.int().positive().describe('Rows in each fit. It must be above the degree.'),
};

export const metrics = {
  forecastRmse: { description: "The forecasts' root mean square error, in log price.", best: 'lowest' },
  randomWalkRmse: { description: 'The same error when the last known price is the forecast.' },
  skill: {
    description: "The share of the random walk's error that the trend removes. Negative when it does worse.",
    best: 'highest',
    percent: true,
  },
  forecast: { description: 'The price that the last window forecasts, at the horizon past the end.' },
  rSquared: {
    description: "The share of the last window's variance that its fit explains.",
    best: 'highest',
  },
} satisfies Record<string, Metric>;

export type Cell = z.output<z.ZodObject<typeof params>>;
export type MetricName = keyof typeof metrics;
