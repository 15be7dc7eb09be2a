import { expect, it } from 'vitest';
import { inBatches } from './batches.ts';

it.each([
  [[], { bytes: 5 }, []],
  [[2, 3, 1, 4, 1], { bytes: 5 }, [[2, 3], [1, 4], [1]]],
  [[9, 1, 9, 1], { bytes: 5 }, [[9], [1], [9], [1]]],
  [[1, 1, 1, 5], { bytes: 5, items: 2 }, [[1, 1], [1], [5]]],
])('cuts the lengths %j to at most %j', (lengths, most, batches) => {
  expect(inBatches(lengths, (length) => length, most)).toEqual(batches);
});
