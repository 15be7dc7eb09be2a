import { expect, it } from 'vitest';
import { Random } from './random.ts';
import { SobolSequence } from './sobol.ts';

const points = (count, sequence) => Array.from({ length: count }, () => sequence.next());

it("is SciPy's sequence when not scrambled", () => {
  expect(points(1000, new SobolSequence(37))[999].map((share) => share * 1024)).toEqual([
    161, 931, 83, 1013, 991, 865, 879, 729, 833, 647, 23, 453, 485, 969, 851, 571, 289, 673, 695, 39, 343,
    371, 397, 361, 789, 353, 233, 171, 381, 797, 983, 85, 495, 799, 757, 341, 549,
  ]);
});

it('puts one point in each of as many intervals on any dimension, and squares on the first two', () => {
  const scrambled = points(256, new SobolSequence(40, new Random(1)));
  const distinct = (keyOf) => new Set(scrambled.map(keyOf)).size;
  for (let dimension = 0; dimension < 40; dimension++)
    expect(distinct((point) => Math.floor(point[dimension] * 256))).toBe(256);
  expect(distinct(([x, y]) => 16 * Math.floor(16 * x) + Math.floor(16 * y))).toBe(256);
});
