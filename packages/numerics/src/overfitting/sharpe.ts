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

/** Per period. NaN where the returns have no variance. */
export function sharpeRatio(returns: Float64Array): number {
  let sum = 0;
  let squares = 0;
  for (let i = 0; i < returns.length; i++) {
    sum += returns[i];
    squares += returns[i] * returns[i];
  }
  return sharpeFromSums(returns.length, sum, squares);
}
