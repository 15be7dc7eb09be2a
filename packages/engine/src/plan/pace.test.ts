import { expect, test } from 'vitest';
import { sizeJob } from './pace.ts';

function cellsOfJob(cells, cellsDone, cellSeconds, spec = {}) {
  const pace = { cells: 1, cellSeconds, groups: 0, groupSeconds: 0 };
  const standing = { cells, cellsDone, freeCells: cells - cellsDone, groups: 1, groupsDone: 0, pace };
  return sizeJob({ spec, cellsPerGroup: cells, cutting: { chunkCells: 1000 } }, standing, 4, 2).cells;
}

test.each([
  ['six chunks in a small sweep', 100_000, 1000, 6000],
  ["a thread's share of the first eighth", 3_200_000, 1000, 100_000],
  ["a thread's share of what is done", 3_200_000, 600_000, 150_000],
  ['no more than fits its time', 1e9, 1000, 2 ** 21],
])('a job of many rows takes %s', (_, cells, done, expected) => {
  expect(cellsOfJob(cells, done, 2 ** -20)).toBe(expected);
});

test('jobs of few rows take their time from the start', () => {
  expect([cellsOfJob(1e9, 1, 0.25), cellsOfJob(2 ** 25, 0, 2 ** -20, { keep: 10 })]).toEqual([8, 2 ** 21]);
});
