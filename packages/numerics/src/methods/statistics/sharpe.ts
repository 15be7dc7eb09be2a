/** Row i's return is profits[i] / capital[i], or the profit itself. Millions of them need no array of their own. */
export interface ReturnSeries {
  profits: Float64Array;
  capital?: Float64Array;
}

export const NOT_FINITE = 'Profits must be finite, as must positions and moves, and capital above zero.';

/**
 * The Sharpe ratio per period (divisor count − 1) of returns with this sum and sum of squares, each less
 * `charge`. NaN where they have no variance, or none beyond the rounding of the sums.
 */
export function sharpeFromSums(count: number, sum: number, squares: number, charge = 0): number {
  const mean = sum / count;
  const spread = squares - sum * mean;
  if (!(spread > 4 * count * Number.EPSILON * squares)) return NaN;
  return (mean - charge) / Math.sqrt(spread / (count - 1));
}

export function sumReturns(
  { profits, capital }: ReturnSeries,
  start: number,
  end: number,
): { sum: number; squares: number } {
  let sum = 0;
  let squares = 0;
  for (let row = start; row < end; row++) {
    const value = capital ? profits[row] / capital[row] : profits[row];
    sum += value;
    squares += value * value;
  }
  if (!Number.isFinite(squares)) throw new RangeError(NOT_FINITE);
  return { sum, squares };
}

/** Per period. NaN where the returns have no variance. */
export function sharpeRatio(returns: ReturnSeries): number {
  const { sum, squares } = sumReturns(returns, 0, returns.profits.length);
  return sharpeFromSums(returns.profits.length, sum, squares);
}
