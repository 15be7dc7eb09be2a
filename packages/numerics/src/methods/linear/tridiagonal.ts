/** Row i is lower[i]·x[i−1] + diagonal[i]·x[i] + upper[i]·x[i+1]. */
export interface Tridiagonal {
  lower: Float64Array;
  diagonal: Float64Array;
  upper: Float64Array;
}

/**
 * Factors the matrix once, and returns a function that overwrites a right-hand side with its solution.
 * This is Thomas's algorithm, which does not pivot: it suits the matrices of implicit time steps.
 */
export function tridiagonalSolver({ lower, diagonal, upper }: Tridiagonal): (values: Float64Array) => void {
  const size = diagonal.length;
  const inversePivot = new Float64Array(size);
  const scaledLower = new Float64Array(size);
  const scaledUpper = new Float64Array(size);
  for (let i = 0; i < size; i++) {
    const pivot = diagonal[i] - (i > 0 ? lower[i] * scaledUpper[i - 1] : 0);
    if (pivot === 0) throw new RangeError(`The tridiagonal matrix has a zero pivot in row ${i}.`);
    inversePivot[i] = 1 / pivot;
    scaledLower[i] = lower[i] / pivot;
    scaledUpper[i] = upper[i] / pivot;
  }
  return (values) => {
    let carried = 0;
    for (let i = 0; i < size; i++)
      values[i] = carried = values[i] * inversePivot[i] - scaledLower[i] * carried;
    for (let i = size - 2; i >= 0; i--) values[i] = carried = values[i] - scaledUpper[i] * carried;
  };
}
