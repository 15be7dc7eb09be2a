import { pow } from '../../methods/special/pow.ts';

/** An exact fraction in lowest terms, with a positive denominator. */
export class Rational {
  readonly numerator: bigint;
  readonly denominator: bigint;

  constructor(numerator: bigint | number, denominator: bigint | number = 1n) {
    const top = BigInt(numerator);
    const bottom = BigInt(denominator);
    if (bottom === 0n) throw new RangeError('A fraction cannot have the denominator 0.');
    const divisor = greatestCommonDivisor(top, bottom) * (bottom < 0n ? -1n : 1n);
    this.numerator = top / divisor;
    this.denominator = bottom / divisor;
  }

  plus({ numerator, denominator }: Rational): Rational {
    return new Rational(
      this.numerator * denominator + numerator * this.denominator,
      this.denominator * denominator,
    );
  }

  minus({ numerator, denominator }: Rational): Rational {
    return this.plus(new Rational(-numerator, denominator));
  }

  times({ numerator, denominator }: Rational): Rational {
    return new Rational(this.numerator * numerator, this.denominator * denominator);
  }

  over({ numerator, denominator }: Rational): Rational {
    return this.times(new Rational(denominator, numerator));
  }

  /** Divides in whole numbers first, as either part alone can be too large for a double. */
  toNumber(): number {
    const shift = 64 + this.denominator.toString(2).length - this.numerator.toString(2).length;
    return Number((this.numerator << BigInt(shift)) / this.denominator) * pow(2, -shift);
  }
}

function greatestCommonDivisor(a: bigint, b: bigint): bigint {
  while (b !== 0n) [a, b] = [b, a % b];
  return a < 0n ? -a : a;
}

const ZERO = new Rational(0);
const ONE = new Rational(1);

/**
 * (KᵀK)⁻¹ in exact fractions, where K has the rows (1, t, …, t^degree) for t = 1..window.
 * The least-squares coefficients of values s are this matrix times (Σs, Σt·s, …, Σt^degree·s).
 */
export function inverseNormalMatrix(window: number, degree: number): Rational[][] {
  if (!Number.isInteger(degree) || !Number.isInteger(window) || degree < 0 || window <= degree) {
    throw new RangeError(`A whole degree from 0 needs a longer whole window, not ${degree} and ${window}.`);
  }
  const sums = powerSums(window, 2 * degree);
  return invert(Array.from({ length: degree + 1 }, (_, row) => sums.slice(row, row + degree + 1)));
}

/** 1^p + … + m^p for p = 0..highest, by Faulhaber's formula: Σ C(p+1, j)·B_j·m^(p+1−j)/(p+1). */
export function powerSums(m: number, highest: number): Rational[] {
  const bernoulli: Rational[] = [];
  const sums: Rational[] = [];
  for (let p = 0; p <= highest; p++) {
    const faulhaber = (top: number): Rational =>
      bernoulli
        .map((number, j) => number.times(new Rational(binomial(p + 1, j) * BigInt(top) ** BigInt(p + 1 - j))))
        .reduce((sum, term) => sum.plus(term), ZERO)
        .over(new Rational(p + 1));
    // At m = 1 every power sum is 1, which gives the next Bernoulli number (with B₁ = +½).
    bernoulli.push(ONE.minus(faulhaber(1)));
    sums.push(faulhaber(m));
  }
  return sums;
}

function binomial(n: number, k: number): bigint {
  return k === 0 ? 1n : (binomial(n - 1, k - 1) * BigInt(n)) / BigInt(k);
}

/** Gauss-Jordan elimination. The matrix is positive definite, so no pivot is zero. */
function invert(matrix: Rational[][]): Rational[][] {
  let rows = matrix.map((row, i) => [...row, ...row.map((_, j) => (i === j ? ONE : ZERO))]);
  for (let k = 0; k < matrix.length; k++) {
    const pivotRow = rows[k].map((entry, _, row) => entry.over(row[k]));
    rows = rows.map((row, i) =>
      i === k ? pivotRow : row.map((entry, j) => entry.minus(row[k].times(pivotRow[j]))),
    );
  }
  return rows.map((row) => row.slice(matrix.length));
}
