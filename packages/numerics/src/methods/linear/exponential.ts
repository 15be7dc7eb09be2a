import { Matrix, solve } from 'ml-matrix';
import { pow } from '../special/pow.ts';

const PADE_DEGREE = 13;

// Up to this 1-norm the Padé approximant is exact to double precision.
const LARGEST_NORM = 5.37;

/**
 * e^A by scaling and squaring (Higham, "The Scaling and Squaring Method for the Matrix Exponential
 * Revisited"). Each squaring doubles the error of the diagonal, so that of an upper triangular matrix is put
 * back exactly (Al-Mohy and Higham, "A New Scaling and Squaring Algorithm for the Matrix Exponential").
 */
export function matrixExponential(matrix: Matrix): Matrix {
  const norm = Math.max(...Matrix.abs(matrix).sum('column'));
  if (!matrix.isSquare() || !Number.isFinite(norm)) {
    throw new RangeError('Only a square matrix of finite numbers has an exponential.');
  }
  const squarings = Math.max(0, Math.ceil(Math.log2(norm / LARGEST_NORM)));
  const isTriangular = matrix.to2DArray().every((row, i) => row.slice(0, i).every((entry) => entry === 0));
  let power = pade(Matrix.mul(matrix, pow(2, -squarings)));
  for (let left = squarings; ; left--) {
    if (isTriangular) matrix.diag().forEach((entry, i) => power.set(i, i, Math.exp(entry * pow(2, -left))));
    if (left === 0) return power;
    power = power.mmul(power);
  }
}

function pade(matrix: Matrix): Matrix {
  const coefficients = [1];
  for (let j = 1; j <= PADE_DEGREE; j++) {
    coefficients.push((coefficients[j - 1] * (PADE_DEGREE - j + 1)) / (j * (2 * PADE_DEGREE - j + 1)));
  }
  const second = matrix.mmul(matrix);
  const fourth = second.mmul(second);
  const sixth = fourth.mmul(second);
  // c[first]·I + c[first + 2]·A² + … + c[first + 12]·A¹², with one more product.
  const everyOther = (first: number): Matrix => {
    const threeTerms = (from: number): Matrix =>
      Matrix.mul(second, coefficients[from])
        .add(Matrix.mul(fourth, coefficients[from + 2]))
        .add(Matrix.mul(sixth, coefficients[from + 4]));
    const constant = Matrix.eye(matrix.rows, matrix.rows, coefficients[first]);
    return sixth
      .mmul(threeTerms(first + 8))
      .add(threeTerms(first + 2))
      .add(constant);
  };
  const even = everyOther(0);
  const odd = matrix.mmul(everyOther(1));
  return solve(Matrix.sub(even, odd), Matrix.add(even, odd));
}
