// The parameters and metrics that every strategy has, with their defaults and checks.
import { commonParams, type Context, InputError, type Metric, type Params } from '@calfarm/core';
import * as z from 'zod';
import { factsOf, type Market } from './market.ts';

export const conditionParams = {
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
  periodsPerYear: commonParams.periodsPerYear,
};

export type Conditions = Required<z.output<z.ZodObject<typeof conditionParams>>>;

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

/** A quarter of the scored rows, which are those after the warmup. */
export const defaultHoldout = (scored: number): number => Math.max(0, Math.floor(scored / 4));

export function defaultConditions(
  { warmup }: Pick<Conditions, 'warmup'>,
  context: Context<Market>,
): Omit<Conditions, 'warmup' | 'costBps'> {
  const { opens, perYear } = factsOf(context);
  return {
    holdout: defaultHoldout(context.data.close.length - 1 - warmup),
    fill: opens === 'real' ? 'open' : 'close',
    periodsPerYear: perYear,
  };
}

/** Of the data's `rows`, the warmup leaves `scored`. */
export function checkSplit(
  { warmup, holdout }: Pick<Conditions, 'warmup' | 'holdout'>,
  rows: number,
  scored: number,
): void {
  if (scored < 1)
    throw new InputError(`${warmup} leaves no row to trade: the data has ${rows} rows.`, 'params.warmup');
  if (holdout >= scored) {
    throw new InputError(
      `${holdout} leaves no train rows: the data has ${scored} rows to trade after a warmup of ${warmup}.`,
      'params.holdout',
    );
  }
}

export function checkConditions(cell: Conditions, context: Context<Market>): void {
  const rows = context.data.close.length;
  checkSplit(cell, rows, rows - 1 - cell.warmup);
  if (cell.fill === 'open' && factsOf(context).opens === 'none')
    throw new InputError(
      'the data has no opens to fill at, or some that are not positive. Use fill: close.',
      'params.fill',
    );
}
