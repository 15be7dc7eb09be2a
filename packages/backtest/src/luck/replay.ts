// Goes through cells' profits again, row by row, for the tests of luck.
import type { Row } from '@calfarm/core';
import { type ReturnSeries, sharpeRatio } from '@calfarm/numerics';
import { formatTime } from '@calfarm/tables';
import { CrossValidation } from '../statistics/cross-validation.ts';
import { WalkForward, type WalkTerms } from '../statistics/walk-forward.ts';
import type { Comparison } from './trials.ts';
import type { BuiltInBacktest, Replay } from './types.ts';

export function lastRows(series: Float64Array, rows: number): Float64Array {
  return series.subarray(series.length - rows);
}

/** A cell's profits on the last `rows` rows. */
export function profitsOf<P>(backtest: Replay<P>, cell: Row<P>, rows: number): Float64Array {
  const profits = backtest.profits(cell.params);
  if (profits.length < rows) {
    throw new RangeError(`Cell ${cell.index} trades ${rows} rows but has ${profits.length} profits.`);
  }
  return lastRows(profits, rows);
}

/** The returns of the first `rows` of `profits`, which end at the last row. */
export function returnsOf(
  profits: Float64Array,
  capital: Float64Array | undefined,
  rows = profits.length,
): ReturnSeries {
  return { profits: profits.subarray(0, rows), capital: capital && lastRows(capital, profits.length) };
}

/** The traded blocks of a walk-forward. */
export interface WalkForwardResult<P> {
  chosen: Row<P>[];
  blockRows: number;
  /** The profit so far, over the equity or capital of the first row. */
  equity: Float64Array;
  /** Per period. NaN without variance. */
  sharpe: number;
  /** Each row's date, or null. */
  times: Float64Array | null;
  /** The first row's number, from 1. */
  firstRow: number;
}

export interface Replayed<P> {
  /** Null with too few cells or rows. */
  validation: CrossValidation | null;
  walk: WalkForwardResult<P> | null;
}

/** Goes through the compared cells' profits once, and shows `visit` each. */
export function replay<P>(
  backtest: BuiltInBacktest<P>,
  { cells, rows, trainRows }: Comparison<P>,
  terms: WalkTerms,
  visit?: (cell: Row<P>, profits: Float64Array) => void,
): Replayed<P> {
  const { capital, times } = backtest;
  const validation =
    cells.length > 1 && trainRows >= CrossValidation.FEWEST_ROWS ? new CrossValidation(cells.length) : null;
  const walkForward = WalkForward.obstacle(rows, terms)
    ? null
    : new WalkForward(rows, { ...terms, capital: capital && lastRows(capital, rows) });
  backtest.expect?.(cells.map(({ params }) => params));
  for (const cell of cells) {
    const profits = profitsOf(backtest, cell, rows);
    validation?.add(returnsOf(profits, capital, trainRows));
    walkForward?.add(profits);
    visit?.(cell, profits);
  }
  if (!walkForward) return { validation, walk: null };

  const { profits, choices, blockRows } = walkForward;
  return {
    validation,
    walk: {
      chosen: choices.map((choice) => cells[choice]),
      blockRows,
      equity: walkForward.equity(),
      sharpe: sharpeRatio(returnsOf(profits, capital)),
      times: times ? lastRows(times, profits.length) : null,
      firstRow: (capital?.length ?? rows) - profits.length + 1,
    },
  };
}

export function blockStarts<P>({
  chosen,
  blockRows,
  times,
  firstRow,
}: WalkForwardResult<P>): (string | number)[] {
  return chosen.map((_, block) =>
    times ? formatTime(times[block * blockRows]) : firstRow + block * blockRows,
  );
}
