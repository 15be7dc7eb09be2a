// How the rows of any backtest are divided into the warmup, the train rows and the holdout.
import { type Context, InputError } from '@calfarm/core';
import type { PriceSeries } from '@calfarm/market-data';
import { DAY, dayOf, firstWhere, formatTime, parsePeriod } from '@calfarm/tables';
import * as z from 'zod';

export const splitParams = {
  holdout: z
    .int()
    .min(0)
    .optional()
    .describe('The last rows, kept out of the train metrics. By default a quarter of the scored rows.'),
  holdoutFrom: z
    .string()
    .refine((text) => parsePeriod(text) !== null, 'must be a date, such as 2022-01-03')
    .optional()
    .describe('The first date of the holdout, where holdout is not set. By default one date for all groups.'),
  walkTrain: z
    .int()
    .min(2)
    .optional()
    .describe('Rows on which the walk-forward chooses each cell. By default all the rows before.'),
  walkTest: z
    .int()
    .min(1)
    .optional()
    .describe('Rows that the walk-forward trades with each choice. By default it chooses five times.'),
};

interface Split {
  warmup: number;
  holdout?: number;
  holdoutFrom?: string;
}

const quarterOf = (scored: number): number => Math.max(0, Math.floor(scored / 4));

/** The holdout of a cell whose first scored row is `start`. */
export function holdoutOf(
  { holdout, holdoutFrom }: Omit<Split, 'warmup'>,
  start: number,
  context: Context<PriceSeries>,
): number {
  const { times, close } = context.data;
  if (holdout !== undefined) return holdout;
  if (holdoutFrom === undefined) return quarterOf(close.length - start);
  if (!times) throw new InputError('needs dates, and the file has none. Set holdout.', 'params.holdoutFrom');
  const first = context.memo('calfarm holdout', holdoutFrom, () => {
    const time = parsePeriod(holdoutFrom)?.start as number;
    return firstWhere(times.length, (row) => times[row] >= time);
  });
  if (first <= start && start < times.length)
    throw new InputError(
      `the holdout starts on ${holdoutFrom}, which leaves no train rows: the first row after the warmup is ${formatTime(times[start])}.`,
      'params.holdoutFrom',
    );
  return times.length - first;
}

/**
 * Where the groups' own holdouts would start on different dates, the median of those dates. Otherwise one group's
 * holdout would be another's train rows, and markets move together.
 */
export function commonHoldout(
  given: Omit<Split, 'warmup'>,
  start: number,
  groups: Iterable<Context<PriceSeries>>,
): { holdoutFrom?: string } {
  if (given.holdout !== undefined || given.holdoutFrom !== undefined) return {};
  const starts: number[] = [];
  for (const { data } of groups) {
    const { times } = data;
    if (!times) return {};
    const holdout = quarterOf(times.length - start);
    if (holdout === 0) continue;
    const time = times[times.length - holdout];
    starts.push(times[times.length - 1] - time > 7 * DAY ? dayOf(time) * DAY : time);
  }
  starts.sort((a, b) => a - b);
  return starts[0] === starts.at(-1) ? {} : { holdoutFrom: formatTime(starts[starts.length >> 1]) };
}

/** Of the data's `rows`, the warmup leaves `scored`. */
export function checkSplit({ warmup, holdout = 0 }: Split, rows: number, scored: number): void {
  if (scored < 1)
    throw new InputError(`${warmup} leaves no row to trade: the data has ${rows} rows.`, 'params.warmup');
  if (holdout >= scored) {
    throw new InputError(
      `${holdout} leaves no train rows: the data has ${scored} rows to trade after a warmup of ${warmup}.`,
      'params.holdout',
    );
  }
}
