import { formatCount, type Params, type Row } from '@calfarm/core';
import { TimingTest } from '../statistics/timing-test.ts';
import { lastRows, returnsOf } from './replay.ts';
import type { Backtest, Timing } from './types.ts';

export const LEVEL = 0.05;

const NEVER_CHANGES = 'The price or the positions never change, so there is no timing to test.';

/** Rows that end `rows - count` before the data's last. */
interface TestedRows {
  rows: number;
  count: number;
  name: Timing['rows'];
}

export interface TimingRun<P> {
  /** `profits` are the cell's on the span's `rows`. */
  add(cell: Row<P>, profits: Float64Array): void;
  finish(): Timing;
}

export function untested(reason: string, rows: Timing['rows'] = 'train'): Timing {
  return {
    pValue: null,
    qValue: null,
    edge: null,
    delayedPValue: null,
    breakEvenCostBps: null,
    cells: 0,
    rows,
    reason,
  };
}

export function withQValue(timing: Timing, qValue: number | null): Timing {
  return { ...timing, qValue, edge: qValue === null ? null : qValue <= LEVEL };
}

function cut(
  series: Float64Array | Float64Array[],
  what: string,
  rows: number,
  count: number,
): Float64Array[] {
  return (Array.isArray(series) ? series : [series]).map((column) => {
    if (!(column instanceof Float64Array))
      throw new TypeError(`The ${what} must be a Float64Array, or a list of them.`);
    if (column.length < rows)
      throw new RangeError(`A cell trades ${rows} rows but there are ${column.length} ${what}.`);
    return lastRows(column, rows).subarray(0, count);
  });
}

function heldBy<P>(backtest: Backtest<P>, { params }: Row<P>, rows: number, count: number): Float64Array[] {
  return cut(backtest.positions?.(params) ?? [], 'positions', rows, count);
}

/** The test of up to `cells` cells that share the conditions of `best`. */
export function startTiming<P>(
  backtest: Backtest<P>,
  best: Row<P>,
  span: TestedRows,
  cells: number,
): TimingRun<P> {
  const { rows, count, name } = span;
  if (count < TimingTest.FEWEST_ROWS) {
    const reason = `It takes at least ${TimingTest.FEWEST_ROWS} ${name} rows, and there are ${formatCount(count)}.`;
    return { add() {}, finish: () => untested(reason, name) };
  }
  const moves = cut(backtest.moves ?? [], 'moves', rows, count);
  const test = new TimingTest(moves, cells, backtest.tradesAtPriceSeen?.(best.params) ?? false);
  return {
    add(cell, profits) {
      const held = heldBy(backtest, cell, rows, count);
      if (held.length !== moves.length) throw new RangeError('Each asset needs both positions and moves.');
      test.add(returnsOf(profits, backtest.capital, count), held);
    },
    finish() {
      const pValues = test.pValues(backtest.seed ?? 1);
      if (pValues.pValue === null) return untested(NEVER_CHANGES, name);
      return withQValue({ ...untested('', name), ...pValues, cells, reason: null }, pValues.pValue);
    },
  };
}

/** `profits` are the cell's on all its rows. Null if it never trades. */
export function breakEvenCost<P>(backtest: Backtest<P>, cell: Row<P>, profits: Float64Array): number | null {
  const { train } = backtest.periods(cell.params);
  const { capital } = returnsOf(profits, backtest.capital);
  let total = 0;
  let turnover = 0;
  for (let row = 0; row < train; row++) total += capital ? profits[row] / capital[row] : profits[row];
  for (const held of heldBy(backtest, cell, profits.length, train)) {
    for (let row = 0; row < train; row++)
      turnover += Math.abs(backtest.roundTrips || row === 0 ? held[row] : held[row] - held[row - 1]);
  }
  return turnover > 0 ? Number((cell.params as Params).costBps ?? 0) + (1e4 * total) / turnover : null;
}
