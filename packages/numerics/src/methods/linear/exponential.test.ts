import fc from 'fast-check';
import { Matrix } from 'ml-matrix';
import { describe, expect, it } from 'vitest';
import { matrixExponential } from './exponential.ts';

const exponential = (rows) => matrixExponential(new Matrix(rows)).to1DArray();
const near = (values, digits) => values.map((value) => expect.closeTo(value, digits));

describe('matrixExponential', () => {
  it('turns the plane, also through many turns', () => {
    for (const angle of [0, 1, 100]) {
      const cos = Math.cos(angle);
      const sin = Math.sin(angle);
      expect(
        exponential([
          [0, -angle],
          [angle, 0],
        ]),
      ).toEqual(near([cos, -sin, sin, cos], 13));
    }
  });

  // Moler and Van Loan, "Nineteen Dubious Ways to Compute the Exponential of a Matrix": eigenvalues −1 and −17.
  it('has the example on which the Taylor series fails', () => {
    const a = Math.exp(-1);
    const b = Math.exp(-17);
    expect(
      exponential([
        [-49, 24],
        [-64, 31],
      ]),
    ).toEqual(near([3 * b - 2 * a, 1.5 * (a - b), 4 * (b - a), 3 * a - 2 * b], 12));
  });

  it('keeps every digit of a triangular matrix with one huge entry', () => {
    const [first, corner] = exponential([
      [1, 1e12],
      [0, -1],
    ]);
    expect([first, corner / 1e12]).toEqual(near([Math.E, Math.sinh(1)], 14));
  });

  it('inverts the exponential of the negative', () => {
    const entries = fc.array(fc.double({ min: -2, max: 2, noNaN: true }), { minLength: 9, maxLength: 9 });
    fc.assert(
      fc.property(entries, (values) => {
        const matrix = Matrix.from1DArray(3, 3, values);
        const product = matrixExponential(matrix).mmul(matrixExponential(Matrix.mul(matrix, -1)));
        expect(product.to1DArray()).toEqual(near(Matrix.eye(3).to1DArray(), 10));
      }),
    );
  });

  it('refuses what has none', () => {
    expect(() => exponential([[1, 2]])).toThrow('square');
    expect(() => exponential([[NaN]])).toThrow('finite');
  });
});
