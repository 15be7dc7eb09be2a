import { expect, test } from 'vitest';
import { noEffort, sizeJob, withLatest } from './progress.ts';

/** Hands a sweep out to threads that each take a job when they are free. Gives when each ends, and the jobs' lengths. */
function simulate({ cells, threads, cellSeconds, guess = cellSeconds }) {
  const plan = { spec: { keep: 1 }, cellsPerGroup: cells, cutting: { chunkCells: 1000 } };
  const counts = { cells, cellsDone: 0, freeCells: cells, groups: 1, groupsDone: 0, recent: noEffort() };
  counts.estimatedSeconds = cells * guess;
  const ends = Array(threads).fill(0);
  const jobs = [];
  while (counts.freeCells > 0) {
    const size = sizeJob(plan, counts, threads, 3);
    const done = Math.min(size.cells, counts.freeCells, Math.ceil(size.seconds / cellSeconds));
    ends[ends.indexOf(Math.min(...ends))] += done * cellSeconds;
    jobs.push(done * cellSeconds);
    counts.cellsDone += done;
    counts.freeCells -= done;
    counts.recent = withLatest(counts.recent, {
      ...noEffort(),
      cells: done,
      cellSeconds: done * cellSeconds,
    });
  }
  return { ends, jobs };
}

test.each([
  { cells: 1e8, threads: 4, cellSeconds: 1e-6 },
  { cells: 1e6, threads: 256, cellSeconds: 0.01 },
  { cells: 1e6, threads: 16, cellSeconds: 1e-3, guess: 1e-6 },
])('threads end together, after few jobs of at most the longest time: %j', (sweep) => {
  const { ends, jobs } = simulate(sweep);
  expect(Math.min(...ends) / Math.max(...ends)).toBeGreaterThan(0.95);
  expect(Math.max(...jobs)).toBeLessThan(3 + 2 * sweep.cellSeconds);
  expect(jobs.length / sweep.threads).toBeLessThan(40);
});
