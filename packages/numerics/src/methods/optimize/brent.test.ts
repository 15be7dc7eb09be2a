import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { minimizeScalar } from './brent.ts';

describe('minimizeScalar', () => {
  it('finds a smooth minimum in few evaluations', () => {
    const found = minimizeScalar((x) => x * Math.log(x), { low: 0.01, high: 5 });
    expect(found.x).toBeCloseTo(1 / Math.E, 7);
    expect(found.bound).toBeNull();
    expect(found.evaluations).toBeLessThan(20);
  });

  it('returns a minimum on a bound exactly', () => {
    expect(minimizeScalar((x) => x, { low: 0.1, high: 2 })).toMatchObject({ x: 0.1, bound: 'low' });
    expect(minimizeScalar((x) => -x * x, { low: -1, high: 2 })).toMatchObject({ x: 2, bound: 'high' });
    expect(minimizeScalar((x) => x, { low: 3, high: 3 }).x).toBe(3);
  });

  it('finds the lowest of several minima with a scan', () => {
    const found = minimizeScalar((x) => (x - 9) ** 2 / 50 - Math.cos(2 * Math.PI * x), {
      low: 0,
      high: 10,
      scanSteps: 40,
    });
    expect(found.x).toBeCloseTo(9, 6);
  });

  it('steps around values that are undefined', () => {
    expect(minimizeScalar((x) => x - Math.log(x), { low: -1, high: 4 }).x).toBeCloseTo(1, 6);
  });

  it('refuses bounds that are out of order or infinite', () => {
    expect(() => minimizeScalar((x) => x, { low: 1, high: 0 })).toThrow(/bounds/);
    expect(() => minimizeScalar((x) => x, { low: 0, high: Infinity })).toThrow(/bounds/);
  });

  it('finds the point of the interval nearest to a kink or a bowl', () => {
    fc.assert(
      fc.property(fc.double({ min: -3, max: 3, noNaN: true }), fc.constantFrom(1, 2, 4), (centre, power) => {
        const { x } = minimizeScalar((at) => Math.abs(at - centre) ** power, { low: -1, high: 2 });
        expect(x).toBeCloseTo(Math.min(2, Math.max(-1, centre)), 6);
      }),
    );
  });
});
