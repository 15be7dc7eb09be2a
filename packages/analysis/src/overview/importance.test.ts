import { Random } from '@calfarm/numerics';
import { expect, it } from 'vitest';
import { importanceOf } from './importance.ts';

function importance(size, cells, valueOf) {
  return importanceOf({
    axes: cells[0].map(() => ({ size, ordered: true })),
    positions: cells[0].map((_, axis) => Float64Array.from(cells, (cell) => cell[axis])),
    values: Float64Array.from(cells, valueOf),
  });
}

const near = (shares, digits) => shares.map((share) => expect.closeTo(share, digits));
const random = new Random('importance');
const drawn = (count, axes) =>
  Array.from({ length: count }, () =>
    Array.from({ length: axes }, () => Math.floor(1000 * random.uniform())),
  );
const corners = Array.from({ length: 16 }, (_, i) => [i >> 3, (i >> 2) & 1, (i >> 1) & 1, i & 1]);

it('is exact on a whole grid, and splits what a pair does together', () => {
  // The variances are 1 for a, and 4 for b and c together.
  const found = importance(2, corners, ([a, b, c]) => 1e300 * (2 * a + 4 * (b ^ c)));
  expect(found.shares).toEqual(near([0.2, 0.4, 0.4, 0], 12));
  expect(found.pairs[0]).toEqual([1, 2]);
  expect(found.explained).toBeCloseTo(1, 12);
});

it("finds the Shapley effects of Ishigami's function from a sample", () => {
  const { shares } = importance(1000, drawn(5000, 4), (cell) => {
    const [a, b, c] = cell.map((position) => (position / 500 - 1) * Math.PI);
    return Math.sin(a) * (1 + 0.1 * c ** 4) + 7 * Math.sin(b) ** 2;
  });
  // From its Sobol' indices, 0.3139, 0.4424 and 0.2437 for the first and third together.
  expect(shares).toEqual(near([0.4358, 0.4424, 0.1218, 0], 1));
});

it('gives nothing to a parameter that only goes along with another', () => {
  const cells = drawn(4000, 2).filter(([a, b]) => a < b);
  expect(importance(1000, cells, ([a]) => a).shares).toEqual(near([1, 0], 2));
});

it('has none for a flat objective', () => {
  for (const value of [0, 0.1]) expect(importance(2, corners, () => value)).toBeNull();
});
