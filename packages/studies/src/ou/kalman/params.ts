import type { GroupResults, Metric } from '@calfarm/core';
import * as z from 'zod';
import { periodsPerYear } from '../../common-params.ts';

export const params = {
  variant: z
    .enum(['described', 'published'])
    .default('described')
    .describe("The rule as the paper's text describes it, or as its listing has it, slips included."),
  refit: z
    .enum(['rolling', 'once'])
    .default('rolling')
    .describe('Fit the model again before every row, or keep the first fit.'),
  warmup: z.int().min(3).default(30).describe('Rows before the first trade.'),
  holdout: z
    .int()
    .min(0)
    .optional()
    .describe('The last rows, kept out of the train metrics. By default a quarter of the trading rows.'),
  costBps: z
    .number()
    .min(0)
    .max(10_000)
    .default(0)
    .describe("The cost of one row's round trip, in basis points of the open."),
  minRate: z
    .number()
    .min(0)
    .default(0.05)
    .describe('The slowest mean reversion that a fit may have, per row.'),
  periodsPerYear,
  lookback: z.int().min(3).describe('t_b: how many past opens each fit uses.'),
  sigmaO: z
    .number()
    .positive()
    .describe('σ_o: the noise in an open, in price units. The higher, the more the filter trusts its model.'),
};

export const conditions = ['warmup', 'holdout', 'costBps', 'periodsPerYear'] as const;

export type Cell = Required<z.output<z.ZodObject<typeof params>>>;

export const metrics = {
  trainReturn: {
    description: 'Profit on the train rows, as a fraction of their first open.',
    best: 'highest',
    percent: true,
  },
  trainSharpe: { description: 'Annualised Sharpe ratio on the train rows.', best: 'highest' },
  trainMaxDrawdown: {
    description: 'Largest fall of equity from a peak on the train rows.',
    best: 'lowest',
    percent: true,
  },
  testReturn: {
    description: 'Profit on the holdout, as a fraction of its first open.',
    best: 'highest',
    percent: true,
  },
  testSharpe: { description: 'Annualised Sharpe ratio on the holdout.', best: 'highest' },
  testMaxDrawdown: {
    description: 'Largest fall of equity from a peak on the holdout.',
    best: 'lowest',
    percent: true,
  },
} satisfies Record<string, Metric>;

export type MetricName = keyof typeof metrics;

export type Results = GroupResults<Cell, MetricName>;
