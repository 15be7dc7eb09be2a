// The parameters and metrics that every strategy has.
import type { Metric } from '@calfarm/core';
import * as z from 'zod';
import { periodsPerYear } from '../../common-params.ts';

export const commonParams = {
  warmup: z.int().min(0).default(0).describe('Rows before the first position.'),
  holdout: z
    .int()
    .min(0)
    .optional()
    .describe('The last rows, kept out of the train metrics. By default a quarter of the scored rows.'),
  costBps: z
    .number()
    .min(0)
    .max(10_000)
    .default(0)
    .describe('The cost of trading, in basis points of what is traded.'),
  fill: z
    .enum(['open', 'close'])
    .optional()
    .describe(
      'Trade at the next open, or at the close just seen. By default open, if the file has real opens.',
    ),
  periodsPerYear,
};

export type Terms = Required<z.output<z.ZodObject<typeof commonParams>>>;

export const conditions = Object.keys(commonParams) as (keyof Terms)[];

function metricsOf(part: 'train' | 'test', rows: string): Record<string, Metric> {
  return {
    [`${part}Return`]: { description: `Compounded return on ${rows}.`, best: 'highest', percent: true },
    [`${part}AnnualReturn`]: {
      description: `Compounded return a year on ${rows}.`,
      best: 'highest',
      percent: true,
    },
    [`${part}Sharpe`]: { description: `Annualised Sharpe ratio on ${rows}.`, best: 'highest' },
    [`${part}MaxDrawdown`]: {
      description: `Largest fall of equity from a peak on ${rows}.`,
      best: 'lowest',
      percent: true,
    },
    [`${part}Trades`]: { description: `How often the position changes on ${rows}.` },
    [`${part}Exposure`]: {
      description: `Mean share of equity held, long or short, on ${rows}.`,
      percent: true,
    },
  };
}

export const metrics = { ...metricsOf('train', 'the train rows'), ...metricsOf('test', 'the holdout') };
