// Square matrices are stored by rows, and only their lower triangles are read.

/** L such that L Lᵀ is the matrix plus `ridge` on its diagonal. Null if that is not positive definite. */
export function cholesky(matrix: ArrayLike<number>, size: number, ridge = 0): Float64Array | null {
  const factor = new Float64Array(size * size);
  for (let i = 0; i < size; i++) {
    for (let j = 0; j <= i; j++) {
      let sum = matrix[i * size + j] + (i === j ? ridge : 0);
      for (let k = 0; k < j; k++) sum -= factor[i * size + k] * factor[j * size + k];
      if (i === j && !(sum > 0 && sum < Infinity)) return null;
      factor[i * size + j] = i === j ? Math.sqrt(sum) : sum / factor[j * size + j];
    }
  }
  return factor;
}

/** L v */
export function multiplyLower(factor: Float64Array, vector: number[]): number[] {
  const size = vector.length;
  const product = vector.slice();
  for (let i = 0; i < size; i++) {
    let sum = 0;
    for (let k = 0; k <= i; k++) sum += factor[i * size + k] * vector[k];
    product[i] = sum;
  }
  return product;
}

/** L⁻¹ v */
export function solveLower(factor: Float64Array, vector: number[]): number[] {
  const size = vector.length;
  const solution = vector.slice();
  for (let i = 0; i < size; i++) {
    let sum = solution[i];
    for (let k = 0; k < i; k++) sum -= factor[i * size + k] * solution[k];
    solution[i] = sum / factor[i * size + i];
  }
  return solution;
}

/** (L Lᵀ)⁻¹ v */
export function solve(factor: Float64Array, vector: number[]): number[] {
  const size = vector.length;
  const solution = solveLower(factor, vector);
  for (let i = size - 1; i >= 0; i--) {
    let sum = solution[i];
    for (let k = i + 1; k < size; k++) sum -= factor[k * size + i] * solution[k];
    solution[i] = sum / factor[i * size + i];
  }
  return solution;
}

export function dot(a: number[], b: number[]): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}
