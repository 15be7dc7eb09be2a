import { mean } from '../../methods/statistics/statistics.ts';
import { dot } from '../../methods/linear/dot.ts';
import { addMultiple, basisAt, basisInPowers, orthonormalBasis } from './orthonormal-basis.ts';

export interface PolynomialFit {
  /** Of the ascending powers of x. */
  coefficients: number[];
  /** They assume independent residuals. Null when there are no more points than coefficients. */
  standardErrors: number[] | null;
  residualSumOfSquares: number;
  /** Null when y is constant. */
  rSquared: number | null;
  /** The fitted curve. More accurate than a sum over `coefficients`, whose terms cancel. */
  at(x: number): number;
}

/** The least-squares polynomial through the points (x, y). */
export function fitPolynomial(x: ArrayLike<number>, y: ArrayLike<number>, degree: number): PolynomialFit {
  if (x.length !== y.length) throw new RangeError(`A fit got ${x.length} x values and ${y.length} y values.`);
  const basis = orthonormalBasis(x, degree);
  const level = mean(y);
  const residuals = Float64Array.from(y).map((value) => value - level);
  const totalSumOfSquares = dot(residuals, residuals);

  // The second pass projects what rounding left in the residuals of the first.
  const amounts = new Float64Array(degree + 1);
  for (let pass = 0; pass < 2; pass++) {
    basis.polynomials.forEach(({ values }, k) => {
      const amount = dot(residuals, values);
      addMultiple(residuals, -amount, values);
      amounts[k] += amount;
    });
  }
  const residualSumOfSquares = dot(residuals, residuals);
  // The constant explains nothing, so degree 0 gets exactly 0.
  const explained = dot(amounts.subarray(1), amounts.subarray(1));

  const inPowers = basisInPowers(basis);
  const byPower = inPowers.map((_, power) => inPowers.map((polynomial) => polynomial[power]));
  const freedom = x.length - degree - 1;
  const errorOf = (terms: number[]): number =>
    Math.hypot(...terms) * Math.sqrt(residualSumOfSquares / freedom);
  return {
    coefficients: byPower.map((terms, power) => dot(terms, amounts) + (power === 0 ? level : 0)),
    standardErrors: freedom > 0 ? byPower.map(errorOf) : null,
    residualSumOfSquares,
    rSquared: totalSumOfSquares > 0 ? explained / (explained + residualSumOfSquares) : null,
    at: (point) => level + dot(basisAt(basis, point), amounts),
  };
}
