import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { inverseNormalMatrix, powerSums, Rational } from './closed-form.ts';
import { forecastErrors } from './forecast.ts';

const sum = (terms) => terms.reduce((total, term) => total.plus(term));
const power = (base, exponent) => new Rational(BigInt(base) ** BigInt(exponent));

describe('the closed form', () => {
  it("has Faulhaber's sums equal to the plain ones", () => {
    const plain = (p) => sum(Array.from({ length: 37 }, (_, i) => power(i + 1, p)));
    expect(powerSums(37, 20)).toEqual(Array.from({ length: 21 }, (_, p) => plain(p)));
  });

  it('has the known first entries of the quadratic', () => {
    fc.assert(
      fc.property(fc.bigInt(3n, 100_000n), (m) => {
        const denominator = m * (m - 1n) * (m - 2n);
        expect(inverseNormalMatrix(Number(m), 2)[0]).toEqual(
          [3n * (3n * m * m + 3n * m + 2n), -18n * (2n * m + 1n), 30n].map(
            (top) => new Rational(top, denominator),
          ),
        );
      }),
    );
  });

  it("agrees with the note's one-year line to its five digits", () => {
    const [, slopeRow] = inverseNormalMatrix(252, 1);
    expect(slopeRow.map((entry) => entry.toNumber().toExponential(4))).toEqual(['-9.4859e-5', '7.4987e-7']);
  });

  it('converts fractions whose parts are too large for a double', () => {
    expect(new Rational(10n ** 400n + 1n, -(4n * 10n ** 400n)).toNumber()).toBe(-0.25);
    expect(new Rational(10n ** 30n).toNumber()).toBe(1e30);
    expect(new Rational(0).toNumber()).toBe(0);
  });

  it('refuses a window that is not above the degree', () => {
    expect(() => inverseNormalMatrix(2, 2)).toThrow(/window/);
  });

  it.each([
    [0, 1, 1],
    [3, 40, 5],
    [10, 11, 1],
    [10, 252, 21],
  ])('confirms the forecast of degree %i, window %i, horizon %i to 11 digits', (degree, window, horizon) => {
    const values = Array.from({ length: window + horizon }, (_, t) => 500 + ((t * t * 7919) % 101));
    const inverse = inverseNormalMatrix(window, degree);
    const moments = inverse.map((_, p) =>
      sum(values.slice(0, window).map((value, i) => power(i + 1, p).times(new Rational(value)))),
    );
    const theta = inverse.map((row) => sum(row.map((entry, p) => entry.times(moments[p]))));
    const exact = sum(theta.map((each, p) => each.times(power(window + horizon, p)))).toNumber();
    const [error] = forecastErrors(Float64Array.from(values), { degree, window, horizon }, 1);
    expect((values.at(-1) + error) / exact).toBeCloseTo(1, 11);
  });
});
