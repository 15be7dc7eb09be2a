import fc from 'fast-check';
import { expect, it } from 'vitest';
import { Ranking } from './ranking.ts';

it('ranks as a stable sort does, with ties, outliers and assets that lack a price', () => {
  const gain = fc.oneof(fc.constantFrom(NaN, 1, 1 + 2e-16, 1e9, 1e-9), fc.double({ min: 0.9, max: 1.1 }));
  fc.assert(
    fc.property(
      fc.array(gain, { minLength: 1, maxLength: 60 }),
      fc.integer({ min: 1, max: 30 }),
      (gains, depth) => {
        const ranking = new Ranking(gains.map((each) => ({ close: Float64Array.of(1, each) })));
        const sorted = [...gains.keys()]
          .filter((asset) => gains[asset] > 0)
          .sort((a, b) => gains[b] - gains[a]);
        expect(ranking.leaders(0, 1, depth)).toEqual(sorted.slice(0, depth));
      },
    ),
    { numRuns: 500 },
  );
});
