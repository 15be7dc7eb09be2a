import type { Grid } from '../grid/grid.ts';

// Long enough that a job's overhead is negligible, short enough to balance threads and to lose little in a crash.
const CHUNK_SECONDS = { shortest: 0.1, longest: 0.5 };
const WANTED_CHUNKS = 256;
// Bounds one Redis value and one piece of CSV to a few megabytes.
const MAX_VALUES_PER_CHUNK = 200_000;
const MAX_CELLS_WITHOUT_COST = 1024;

/** Cells per chunk. It depends on nothing but the sweep, so every machine cuts a sweep alike. */
export function chunkSize(
  grid: Grid,
  cost: { cellSeconds: number; sweepSeconds: number } | null,
  metrics: number,
): number {
  let wanted = Math.min(grid.size / WANTED_CHUNKS, MAX_CELLS_WITHOUT_COST);
  if (cost) {
    const { shortest, longest } = CHUNK_SECONDS;
    wanted = Math.min(Math.max(cost.sweepSeconds / WANTED_CHUNKS, shortest), longest) / cost.cellSeconds;
  }
  const cells = Math.max(1, Math.floor(Math.min(wanted, MAX_VALUES_PER_CHUNK / metrics, grid.size)));
  // Whole runs of the inner axis, so that the work they share is done once.
  const run = grid.axes.at(-1)?.size ?? 1;
  return cells >= run ? cells - (cells % run) : cells;
}
