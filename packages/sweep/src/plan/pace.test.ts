import { expect, test } from 'vitest';
import { sizeJob } from './pace.ts';

function cellsOfJob(cellsDone, cellSeconds, spec = {}) {
  const [cells, pace] = [1e9, { cells: 1, cellSeconds, groups: 0, groupSeconds: 0 }];
  const standing = { cells, cellsDone, freeCells: cells - cellsDone, groups: 1, groupsDone: 0, pace };
  return sizeJob({ spec, cellsPerGroup: cells, cutting: { chunkCells: 1000 } }, standing, 4, 2).cells;
}

test('jobs of many rows grow with what is done, up to their time', () => {
  expect([1000, 400_000, 1e8].map((done) => cellsOfJob(done, 2 ** -20))).toEqual([6000, 100_000, 2 ** 21]);
});

test('jobs of few rows take their time from the start', () => {
  expect([cellsOfJob(1, 0.25), cellsOfJob(1000, 2 ** -20, { keep: 10 })]).toEqual([8, 2 ** 21]);
});
