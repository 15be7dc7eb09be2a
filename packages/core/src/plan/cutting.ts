import type { Spec } from '../spec/spec.ts';
import type { CellRange, Cutting, Plan } from './plan.ts';

// Bounds one blob and one piece of CSV to a few megabytes.
const VALUES_PER_CHUNK = 200_000;
// Bounds the data that one task holds.
const GROUPS_PER_CHUNK = 32;
// Whatever the study's cost says, a sweep can be shared among this many threads.
const LEAST_GRAINS = 32;
// Each grain of a digest has totals of its own, which cost as much as a few cells.
const DIGESTED_GRAIN = { cells: 256, perGroup: 8192, seconds: 0.02 };

/** A study sees every cell of a group up to this size, and a sample of a larger one. */
export const ALL_CELLS_UP_TO = 250_000;

interface Shape {
  cellsPerGroup: number;
  cells: number;
  columns: number;
  /** How many neighbouring cells share work. */
  runLength: number;
  cellSeconds: number;
}

export function chooseCutting({ keep, search }: Spec, shape: Shape): Cutting {
  const { cellsPerGroup, cells, columns, runLength, cellSeconds } = shape;
  const hasRounds = search?.batch !== undefined;
  const digests = cellsPerGroup > ALL_CELLS_UP_TO && !hasRounds;
  const mostCells = Math.max(1, Math.floor(VALUES_PER_CHUNK / columns));
  // Whole runs, so that the work they share is done once, unless a run is too much to wait for.
  const run = Math.max(
    1,
    Math.floor(Math.min(runLength, cells / LEAST_GRAINS, 0.5 / cellSeconds, mostCells)),
  );
  const least = digests
    ? Math.min(
        DIGESTED_GRAIN.cells,
        cellsPerGroup / DIGESTED_GRAIN.perGroup,
        DIGESTED_GRAIN.seconds / cellSeconds,
      )
    : 1;
  const grain = hasRounds ? 1 : run * Math.ceil(least / run);
  const chunkCells = Math.max(grain, mostCells - (mostCells % grain));
  const wholeGroups = !hasRounds && !digests && (keep !== undefined || cellsPerGroup <= chunkCells);
  return { grain, chunkCells, wholeGroups, digests };
}

function isWhole({ cutting, cellsPerGroup }: Plan, { first, end }: CellRange): boolean {
  return cutting.wholeGroups && first % cellsPerGroup === 0 && end - first >= cellsPerGroup;
}

/** What a job leaves of a range of cells, and so which further steps its groups have. */
export interface JobOutput {
  /** The cells that its chunks have. */
  cells: 'all' | 'kept' | 'none';
  /** Whether its group is concluded from digests, and not from chunks. */
  hasDigest: boolean;
  /** Whether the job concludes its groups too. Any other group is concluded by a step of its own. */
  isConcluded: boolean;
}

export function outputOf(plan: Plan, range: CellRange): JobOutput {
  const { keep } = plan.spec;
  if (isWhole(plan, range)) return { cells: keep ? 'kept' : 'all', hasDigest: false, isConcluded: true };
  const hasDigest = plan.cutting.digests;
  return { cells: keep && hasDigest ? 'none' : 'all', hasDigest, isConcluded: false };
}

/** About `cells` cells from the start of `free`. The farm's Lua does the same. */
export function takeRange(plan: Plan, free: CellRange, cells: number): CellRange {
  const { cellsPerGroup, cutting } = plan;
  const { first } = free;
  if (isWhole(plan, free) && 2 * cells >= cellsPerGroup) {
    const groups = Math.min(
      Math.round(cells / cellsPerGroup),
      Math.floor((free.end - first) / cellsPerGroup),
    );
    return { first, end: first + groups * cellsPerGroup };
  }
  const groupEnd = first - (first % cellsPerGroup) + cellsPerGroup;
  return {
    first,
    end: Math.min(free.end, groupEnd, first + Math.ceil(cells / cutting.grain) * cutting.grain),
  };
}

/** The start of a range that one task computes, and that is stored as one chunk. */
function firstChunk(plan: Plan, range: CellRange): CellRange {
  const { cellsPerGroup, cutting } = plan;
  const { cells, isConcluded } = outputOf(plan, range);
  const groups = Math.min(Math.max(1, Math.floor(cutting.chunkCells / cellsPerGroup)), GROUPS_PER_CHUNK);
  const most = cells === 'none' ? Infinity : cutting.chunkCells;
  const { first, end } = range;
  return { first, end: Math.min(end, first + (isConcluded ? groups * cellsPerGroup : most)) };
}

export function* chunksOf(plan: Plan, { first, end }: CellRange): Generator<CellRange> {
  while (first < end) {
    const chunk = firstChunk(plan, { first, end });
    yield chunk;
    first = chunk.end;
  }
}

/** The chunks that are stored of a job's range, of those that reach into `within`. */
export function storedChunksOf(plan: Plan, range: CellRange, within = range): CellRange[] {
  if (outputOf(plan, range).cells === 'none') return [];
  return [...chunksOf(plan, range)].filter(({ first, end }) => end > within.first && first < within.end);
}

/** About the most rows that a digest has: those that `keep` asks for, and one for each tile of the map. */
export const digestRows = ({ spec }: Plan): number => (spec.keep ?? 0) + 48 * 48;
