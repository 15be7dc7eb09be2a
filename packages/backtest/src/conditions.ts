// The parameters and metrics that every strategy has, with their defaults and checks.
import { commonParams, type Context, InputError, type Metric, type Params } from '@calfarm/core';
import { periodsPerYear } from '@calfarm/market-data';
import * as z from 'zod';
import { type Market, opensIn } from './market.ts';
import { checkSplit, holdoutOf, splitParams } from './split.ts';

export const conditionParams = {
  warmup: z
    .int()
    .min(0)
    .optional()
    .describe('Rows before the first position. By default as many as the slowest cell of the sweep needs.'),
  ...splitParams,
  costBps: z
    .number()
    .min(0)
    .max(10_000)
    .default(0)
    .describe('The cost of trading, in basis points of what is traded.'),
  cashRate: z
    .number()
    .min(-1)
    .max(1)
    .default(0)
    .describe('What cash earns and a loan costs in a year, as a fraction: 0.04 for 4%.'),
  borrowSpread: z
    .number()
    .min(0)
    .max(10)
    .default(0)
    .describe('What loans and shorts cost in a year beyond that, as a fraction.'),
  fill: z
    .enum(['open', 'close'])
    .optional()
    .describe(
      'Trade at the next open, or at the close just seen. By default open, if the file has real opens.',
    ),
  periodsPerYear: commonParams.periodsPerYear,
};

/** A strategy may have parameters of its own by these names. The account then goes without them. */
export const OPTIONAL_CONDITIONS = [
  'cashRate',
  'borrowSpread',
  'holdoutFrom',
  'walkTrain',
  'walkTest',
] as const;

type Given = z.output<z.ZodObject<typeof conditionParams>>;
type Optional = (typeof OPTIONAL_CONDITIONS)[number];

export type Conditions = Required<Omit<Given, Optional>> & Partial<Pick<Given, Optional>>;

export type Cell = Conditions & Params;

export const conditions = Object.keys(conditionParams) as (keyof Conditions)[];

function metricsOf(part: 'train' | 'test', rows: string): Record<string, Metric> {
  return {
    [`${part}Return`]: { description: `Compounded return on ${rows}.`, best: 'highest', percent: true },
    [`${part}AnnualReturn`]: {
      description: `Compounded return a year on ${rows}.`,
      best: 'highest',
      percent: true,
    },
    [`${part}Sharpe`]: {
      description: `Annualised Sharpe ratio on ${rows}, over the cash rate.`,
      best: 'highest',
    },
    [`${part}MaxDrawdown`]: {
      description: `Largest fall of equity from a peak on ${rows}.`,
      best: 'lowest',
      percent: true,
      ruin: 1,
    },
    [`${part}Trades`]: { description: `How often anything is traded on ${rows}.` },
    [`${part}Exposure`]: {
      description: `Mean share of equity held, long or short, on ${rows}.`,
      percent: true,
    },
    [`${part}Turnover`]: {
      description: `What is bought and sold in a year on ${rows}, in times the equity.`,
    },
    [`${part}Volatility`]: {
      description: `Annualised standard deviation of the returns on ${rows}.`,
      best: 'lowest',
      percent: true,
    },
    [`${part}Sortino`]: {
      description: `Annualised Sortino ratio on ${rows}, over the cash rate.`,
      best: 'highest',
    },
    [`${part}Calmar`]: {
      description: `Annual return over the largest drawdown on ${rows}.`,
      best: 'highest',
    },
  };
}

export const metrics = { ...metricsOf('train', 'the train rows'), ...metricsOf('test', 'the holdout') };

export function defaultConditions(
  given: Partial<Conditions>,
  context: Context<Market>,
): Pick<Conditions, 'warmup' | 'holdout' | 'fill' | 'periodsPerYear'> {
  const { warmup = 0 } = given;
  return {
    warmup,
    holdout: holdoutOf(given, warmup + 1, context),
    fill: opensIn(context) === 'real' ? 'open' : 'close',
    periodsPerYear: context.memo('calfarm periods', 0, () => periodsPerYear(context.data)),
  };
}

export function checkConditions(cell: Conditions, context: Context<Market>): void {
  const rows = context.data.close.length;
  checkSplit(cell, rows, rows - 1 - cell.warmup);
  if (cell.fill === 'open' && opensIn(context) === 'none')
    throw new InputError(
      'the data has no opens to fill at, or some that are not positive. Use fill: close.',
      'params.fill',
    );
}
