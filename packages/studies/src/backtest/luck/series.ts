import type { Row } from '@calfarm/core';
import type { ReturnSeries } from '@calfarm/numerics';
import type { Backtest } from './types.ts';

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
export function accumulate(profits: Float64Array, capital: number): Float64Array {
  let total = 0;
  for (let row = 0; row < profits.length; row++) profits[row] = (total += profits[row]) / capital;
  return profits;
}

const MOST_POINTS = 4000;

/** Evenly spaced rows from `start` to before `end`, both ends included. A chart of millions of rows draws these. */
export function drawnRows(start: number, end: number): number[] {
  const count = Math.min(end - start, MOST_POINTS);
  const step = (end - start - 1) / Math.max(1, count - 1);
  return Array.from({ length: count }, (_, i) => start + Math.round(i * step));
}
