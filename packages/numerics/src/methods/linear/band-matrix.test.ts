import fc from 'fast-check';
import { expect, it } from 'vitest';
import { Random } from '../random/random.ts';
import { BandMatrix } from './band-matrix.ts';

it('solves what it multiplies, on any of its rows and columns', () => {
  const masks = fc.array(fc.boolean(), { minLength: 1, maxLength: 20 });
  fc.assert(
    fc.property(masks, fc.integer({ min: 1, max: 6 }), (mask, width) => {
      const random = new Random('band', mask.length, width);
      const matrix = new BandMatrix(mask.length, width);
      matrix.entries.set(matrix.entries.map(() => random.between(-1, 1)));
      const kept = [...mask.keys()].filter((i) => mask[i]);
      const shift = 2 * width;
      const x = mask.map((isKept) => (isKept ? random.normal() : 0));
      const product = matrix.times(x);
      const solution = matrix.part(kept, shift).solve(kept.map((i) => product[i] + shift * x[i]));
      expect(solution).toEqual(kept.map((i) => expect.closeTo(x[i], 12)));
    }),
  );
});

it('has no solution unless it is positive definite', () => {
  const matrix = new BandMatrix(2, 2);
  matrix.entries.set([1, 0, 1, 2]);
  expect(matrix.times([1, 10])).toEqual([21, 12]);
  expect(matrix.solve([1, 1])).toBeNull();
});
