import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { shapeAt } from './curve.ts';
import { edgesOf, leastCurvature, singleRootSlopes } from './feasible.ts';

const hundredths = (min, max) => fc.integer({ min: 100 * min, max: 100 * max }).map((i) => i / 100);
const ranges = fc
  .record({ low: hundredths(-0.99, 0), high: fc.oneof(hundredths(0, 2), hundredths(0, 200)) })
  .filter(({ low, high }) => low < high);

/** The least slack of the constraints, by looking at many points. */
function slack(shape, { low, high }) {
  const least = (f, from, to) =>
    Math.min(...Array.from({ length: 2001 }, (_, i) => f(from + ((to - from) * i) / 2000)));
  const aboveFloor = (u) => shapeAt(shape, u) - 0.05 * (1 + u);
  return Math.min(
    least((u) => shapeAt(shape, u), -1, 0),
    least(aboveFloor, low, 0),
    least(aboveFloor, 0, Math.min(high, 2)),
    least(aboveFloor, 0, high),
  );
}

describe('the feasible shapes', () => {
  it('begin at the least curvature', () => {
    fc.assert(
      fc.property(hundredths(-20, 20), ranges, (q, range) => {
        const s = leastCurvature(q, range);
        expect(slack({ q, s }, range)).toBeGreaterThan(-1e-11);
        expect(slack({ q, s: s - 0.01 * (1 + Math.abs(s)) }, range)).toBeLessThan(0);
      }),
    );
  });

  it('with one root lie between two slopes', () => {
    fc.assert(
      fc.property(ranges, (range) => {
        for (const [end, outwards] of [
          ['low', -0.01],
          ['high', 0.01],
        ] as const) {
          const q = singleRootSlopes(range)[end];
          if (q === -Infinity) continue;
          expect(slack({ q, s: (q * q) / 2 }, range)).toBeGreaterThan(-1e-11);
          expect(leastCurvature(q + outwards, range)).toBeGreaterThan((q + outwards) ** 2 / 2);
        }
      }),
    );
  });

  it('are not on the floor merely because the prices span a factor of 1e8', () => {
    expect(edgesOf({ q: 0.9, s: 0 }, { low: 0, high: 1e8 })).toEqual([]);
  });

  it.each([
    [0.5, 'zero-at-origin'],
    [3, 'root-below-data'],
    [-8, 'volatility-floor'],
  ])('have at q = %d the edge %s', (q, edge) => {
    const range = { low: -0.2, high: 0.4 };
    const s = leastCurvature(q, range);
    expect(edgesOf({ q, s }, range)).toEqual([edge]);
    expect(edgesOf({ q, s: s + 0.01 }, range)).toEqual([]);
  });
});
