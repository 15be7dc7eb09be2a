// Goes through cells' profits again, row by row, for the tests of luck.
import type { Row } from '@calfarm/core';
import { type ReturnSeries, sharpeRatio } from '@calfarm/numerics';
import { formatTime } from '@calfarm/tables';
import { CrossValidation } from '../statistics/cross-validation.ts';
import { WalkForward } from '../statistics/walk-forward.ts';
import type { Comparison } from './trials.ts';
import type { Backtest, BuiltInBacktest } from './types.ts';

export function lastRows(series: Float64Array, rows: number): Float64Array {
  return series.subarray(series.length - rows);
}

/** A cell's profits on the last `rows` rows. */
export function profitsOf<P>(backtest: Backtest<P>, cell: Row<P>, rows: number): Float64Array {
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

/** Turns profits into equity, in place. */
function accumulate(profits: Float64Array, capital: number): Float64Array {
  let total = 0;
  for (let row = 0; row < profits.length; row++) profits[row] = (total += profits[row]) / capital;
  return profits;
}

/** The traded blocks of a walk-forward. */
export interface WalkForwardResult<P> {
  chosen: Row<P>[];
  blockRows: number;
  /** Cumulative profit over the first row's capital. */
  equity: Float64Array;
  /** Per period. NaN without variance. */
  sharpe: number;
  /** Each row's date, or null. */
  times: Float64Array | null;
  /** The first row's number, from 1. */
  firstRow: number;
}

/** Goes through the compared cells' profits once, and shows `visit` each. A statistic is null with too few cells or rows. */
export function replay<P>(
  backtest: BuiltInBacktest<P>,
  comparison: Comparison<P>,
  visit?: (cell: Row<P>, profits: Float64Array) => void,
): { ranks: Float64Array | null; walk: WalkForwardResult<P> | null } {
  const { cells, rows, trainRows } = comparison;
  if (rows < WalkForward.FEWEST_ROWS) return { ranks: null, walk: null };
  const validation =
    cells.length > 1 && trainRows >= CrossValidation.FEWEST_ROWS ? new CrossValidation(cells.length) : null;
  const walkForward = new WalkForward(rows);
  backtest.expect?.(cells.map(({ params }) => params));
  for (const cell of cells) {
    const profits = profitsOf(backtest, cell, rows);
    validation?.add(returnsOf(profits, backtest.capital, trainRows));
    walkForward.add(profits);
    visit?.(cell, profits);
  }

  const { profits, choices, blockRows } = walkForward;
  const { capital, times } = backtest;
  const sharpe = sharpeRatio(returnsOf(profits, capital));
  return {
    ranks: validation?.relativeRanks() ?? null,
    walk: {
      chosen: choices.map((choice) => cells[choice]),
      blockRows,
      equity: accumulate(profits, capital ? lastRows(capital, profits.length)[0] : 1),
      sharpe,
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
