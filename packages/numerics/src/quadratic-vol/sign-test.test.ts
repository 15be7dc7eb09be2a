import { describe, expect, it } from 'vitest';
import { Random } from '../methods/random/random.ts';
import { curvePValue } from './sign-test.ts';

/** `sizeAt` gives the volatility of the next return from the price and the last return. */
function history(rows, seed, sizeAt) {
  const random = new Random('history', seed);
  let price = 100;
  let last = 0;
  return Float64Array.from(
    { length: rows },
    () => (price *= Math.exp((last = sizeAt(price, last) * random.normal()))),
  );
}

describe('curvePValue', () => {
  it('holds its level where volatility only clusters', () => {
    const pValues = Array.from({ length: 60 }, (_, seed) => {
      let variance = 1e-4;
      const garch = (_price, last) => Math.sqrt((variance = 1.5e-6 + 0.1 * last * last + 0.885 * variance));
      return curvePValue(history(600, seed, garch), new Random(seed));
    });
    // At 5%, more than 7 of 60 has a chance of 1%.
    expect(pValues.filter((p) => p <= 0.05).length).toBeLessThanOrEqual(7);
    expect(pValues.filter((p) => p <= 0.5).length).toBeGreaterThan(20);
  });

  it.each([1500, 30_000])('finds a real curve in %d rows', (rows) => {
    const smile = (price) =>
      (0.4 / Math.sqrt(rows)) * (1 - 2 * (price / 100 - 1) + 6 * (price / 100 - 1) ** 2) * (100 / price);
    expect(curvePValue(history(rows, 1, smile), new Random(1))).toBeLessThan(0.05);
  });
});
