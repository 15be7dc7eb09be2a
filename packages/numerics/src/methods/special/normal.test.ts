import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { normalCdf, normalPdf, normalQuantile } from './normal.ts';

describe('the normal law', () => {
  // From mpmath at 60 digits.
  it.each([
    [-37, 5.725571222524577e-300],
    [-20, 2.7536241186062337e-89],
    [-8.3, 5.205569744890254e-17],
    [-1, 0.15865525393145705],
    [0.5, 0.6914624612740131],
    [3, 0.9986501019683699],
  ])('has Φ(%d) to a relative 2e-15', (x, expected) => {
    expect(Math.abs(normalCdf(x) / expected - 1)).toBeLessThan(2e-15);
  });

  it('has the limits at infinity', () => {
    expect([normalCdf(-Infinity), normalCdf(Infinity), normalPdf(Infinity)]).toEqual([0, 1, 0]);
    expect([0, 0.5, 1].map(normalQuantile)).toEqual([-Infinity, 0, Infinity]);
  });

  it('has a density that is the slope of Φ', () => {
    expect((normalCdf(1.3 + 1e-5) - normalCdf(1.3 - 1e-5)) / 2e-5).toBeCloseTo(normalPdf(1.3), 10);
  });

  it('has a quantile that inverts Φ', () => {
    fc.assert(
      fc.property(fc.double({ min: -37, max: 2, noNaN: true }), (x) => {
        expect(Math.abs(normalQuantile(normalCdf(x)) - x)).toBeLessThan(4e-15 * (1 + Math.abs(x)));
      }),
    );
  });

  it('refuses the quantile of what is no probability', () => {
    expect(() => normalQuantile(1.5)).toThrow('between 0 and 1');
  });
});
