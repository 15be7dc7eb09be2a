import { InputError } from '@calfarm/core';
import { DataError, formatTime } from '@calfarm/market-data';
import type { Prices } from './backtester.ts';
import type { Cell } from './params.ts';

/** A share of an open at or below zero has no meaning. A close may be anything: it only sets the profit. */
export function checkOpens({ open, times }: Prices): void {
  let row = 0;
  while (row < open.length && open[row] > 0) row++;
  if (row === open.length) return;
  const where = times ? `on ${formatTime(times[row])}` : `in row ${row + 1}`;
  throw new DataError(
    `The open is ${open[row]} ${where}. Returns and costs are fractions of the open, so ou-kalman needs ` +
      `positive opens. Leave that row out${times ? ' with `from` or `to`' : ''}, or add a constant to ` +
      'every price, which keeps the trades of the described rule and rescales the returns.',
  );
}

export function checkParts({ warmup, holdout }: Cell, rows: number): void {
  if (warmup >= rows) {
    throw new InputError(`${warmup} leaves no row to trade: the data has ${rows} rows.`, 'params.warmup');
  }
  if (warmup + holdout >= rows) {
    throw new InputError(
      `${holdout} leaves no train rows: the data has ${rows - warmup} rows after a warmup of ${warmup}.`,
      'params.holdout',
    );
  }
}
