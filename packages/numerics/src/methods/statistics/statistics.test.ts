import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { kurtosis, mean, quantile, skewness, standardDeviation, variance } from './statistics.ts';

describe('moments', () => {
  it('match the closed forms of a Bernoulli law', () => {
    const values = [1, 0, 0, 0, 0];
    const p = 0.2;
    const q = 0.8;
    expect(mean(values)).toBeCloseTo(p, 15);
    expect(variance(values)).toBeCloseTo((p * q * 5) / 4, 15);
    expect(skewness(values)).toBeCloseTo((q - p) / Math.sqrt(p * q), 13);
    expect(kurtosis(values)).toBeCloseTo(1 / (p * q) - 3, 13);
  });

  it('keep small moves on a high level', () => {
    expect(standardDeviation([1e15 + 1, 1e15 + 3, 1e15 + 2])).toBe(1);
  });

  it('give a constant no variance and no shape', () => {
    const values = new Float64Array(7).fill(0.1);
    expect([mean(values), variance(values), skewness(values), kurtosis(values)]).toEqual([
      0.1,
      0,
      null,
      null,
    ]);
  });

  it('refuse too few values', () => {
    expect(() => mean([])).toThrow(/one value/);
    expect(() => variance([1])).toThrow(/two values/);
  });
});

describe('quantile', () => {
  it('interpolates between the sorted values and leaves its input alone', () => {
    const values = Float64Array.of(10, 2, 4, 1);
    expect([0, 0.25, 0.5, 1].map((p) => quantile(values, p))).toEqual([1, 1.75, 3, 10]);
    expect([...values]).toEqual([10, 2, 4, 1]);
  });

  it('refuses no values and impossible probabilities', () => {
    expect(() => quantile([], 0.5)).toThrow(/one value/);
    expect(() => quantile([1], 50)).toThrow(/probability/);
  });

  it('rises with the probability', () => {
    const probability = fc.double({ min: 0, max: 1, noNaN: true });
    fc.assert(
      fc.property(fc.array(fc.integer(), { minLength: 1 }), probability, probability, (values, a, b) => {
        expect(quantile(values, Math.min(a, b))).toBeLessThanOrEqual(quantile(values, Math.max(a, b)));
      }),
    );
  });
});
