import type { Row } from '@calfarm/core';
import { formatTime } from '@calfarm/market-data';
import { CrossValidation, sharpeRatio, WalkForward } from '@calfarm/numerics';
import type { Field } from './field.ts';
import { accumulate, lastRows, profitsOf, returnsOf } from './series.ts';
import type { OwnBacktest } from './types.ts';

/** The traded blocks of a walk-forward. */
export interface Walk<P> {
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

/** Goes through the field's profits once, and shows `visit` each. A statistic is null with too few cells or rows. */
export function replay<P>(
  backtest: OwnBacktest<P>,
  field: Field<P>,
  visit?: (cell: Row<P>, profits: Float64Array) => void,
): { ranks: Float64Array | null; walk: Walk<P> | null } {
  const { cells, rows, trainRows } = field;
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

export function blockStarts<P>({ chosen, blockRows, times, firstRow }: Walk<P>): (string | number)[] {
  return chosen.map((_, block) =>
    times ? formatTime(times[block * blockRows]) : firstRow + block * blockRows,
  );
}
