import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { fitPolynomial } from './polynomial-fit.ts';

const range = (length, first = 0) => Array.from({ length }, (_, i) => first + i);
const valueAt = (coefficients, x) => coefficients.reduceRight((sum, each) => sum * x + each);

describe('fitPolynomial', () => {
  // NIST's Statistical Reference Datasets define these two by formula, at x = 0..20.
  it.each([
    ['Wampler1', [1, 1, 1, 1, 1, 1]],
    ['Wampler2', [1, 0.1, 0.01, 0.001, 0.0001, 0.00001]],
  ])('reaches 9 digits on %s', (_, truth) => {
    const x = range(21);
    const fit = fitPolynomial(
      x,
      x.map((each) => valueAt(truth, each)),
      5,
    );
    truth.forEach((value, power) => expect(fit.coefficients[power] / value).toBeCloseTo(1, 9));
    expect(fit.rSquared).toBe(1);
  });

  it('keeps 7 digits under huge residuals that are orthogonal to every quintic', () => {
    const sixthDifference = [1, -6, 15, -20, 15, -6, 1];
    const x = range(21);
    const y = x.map((each) => valueAt([1, 1, 1, 1, 1, 1], each) + 1e6 * sixthDifference[each % 7]);
    const fit = fitPolynomial(x, y, 5);
    for (const coefficient of fit.coefficients) expect(coefficient).toBeCloseTo(1, 7);
    expect(fit.residualSumOfSquares / (3 * 924e12)).toBeCloseTo(1, 12);
  });

  it('gives the textbook line and its standard errors', () => {
    // Sxx = 10, Sxy = 6, Syy = 6, so the residual variance is 2.4/3.
    const fit = fitPolynomial([1, 2, 3, 4, 5], [2, 4, 5, 4, 5], 1);
    const close = (values) => values.map((value) => expect.closeTo(value, 13));
    expect(fit.coefficients).toEqual(close([2.2, 0.6]));
    expect(fit.standardErrors).toEqual(close([Math.sqrt(0.8 * (1 / 5 + 9 / 10)), Math.sqrt(0.08)]));
    expect([fit.rSquared, fit.at(10)]).toEqual(close([0.6, 8.2]));
  });

  it('leaves undefined figures empty', () => {
    expect(fitPolynomial([1, 2, 3], [0.1, 0.1, 0.1], 1)).toMatchObject({
      coefficients: [0.1, 0],
      rSquared: null,
    });
    expect(fitPolynomial([1, 2], [3, 5], 1).standardErrors).toBeNull();
  });

  it('refuses points that do not determine the polynomial', () => {
    expect(() => fitPolynomial([1, 1, 2], [1, 2, 3], 2)).toThrow(/3 distinct/);
    expect(() => fitPolynomial([1, 2], [1], 0)).toThrow(/2 x values and 1 y/);
  });

  it('extends any polynomial past its points, however far from 0 they lie', () => {
    const coefficients = fc.array(fc.integer({ min: -9, max: 9 }), { minLength: 1, maxLength: 11 });
    fc.assert(
      fc.property(coefficients, fc.integer({ min: 11, max: 300 }), fc.nat(1e6), (truth, count, first) => {
        const curve = (x) => valueAt(truth, (x - first) / count);
        const x = range(count, first);
        expect(fitPolynomial(x, x.map(curve), truth.length - 1).at(first + count)).toBeCloseTo(
          curve(first + count),
          9,
        );
      }),
    );
  });
});

it('explains exactly nothing with a constant', () => {
  for (let rows = 2; rows < 80; rows++) {
    const x = Array.from({ length: rows }, (_, i) => i);
    expect(
      fitPolynomial(
        x,
        x.map((i) => 8 + Math.sin(i)),
        0,
      ).rSquared,
    ).toBe(0);
  }
});
