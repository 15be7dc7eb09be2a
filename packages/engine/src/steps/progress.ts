// How long a sweep's work takes, as measured, and what follows: the size of the next job, and the time left.
import type { Plan } from '@calfarm/core';
import { addFaults, type FaultCounts } from './many-faults.ts';

// Guesses until the first job is in.
const UNMEASURED = { cellSeconds: 1e-3, groupSeconds: 0.01, jobSeconds: 0.1 };
// Below this, a job's overhead would show.
export const SHORTEST_JOB_SECONDS = 0.02;
const HANDING_OUT_SECONDS = 0.001;
// Threads need not end closer together than this share of the sweep's time.
const RAGGED_END = 0.01;
const OVERRUN = 3;
const FIRST_JOBS = { chunks: 6, share: 1 / 8 };

/** How much of the measurements so far still counts after one more, unless that one is `surprise` times slower. */
export const RECENT = { memory: 0.9, surprise: 8 };

/** Seconds of one thread: computing cells, and concluding groups. */
export interface Effort {
  cells: number;
  cellSeconds: number;
  groups: number;
  groupSeconds: number;
  /** Among those cells, if there are any. */
  faults?: FaultCounts;
}

export const noEffort = (): Effort => ({ cells: 0, cellSeconds: 0, groups: 0, groupSeconds: 0 });

export const addEffort = (total: Effort, more: Effort): Effort => ({
  cells: total.cells + more.cells,
  cellSeconds: total.cellSeconds + more.cellSeconds,
  groups: total.groups + more.groups,
  groupSeconds: total.groupSeconds + more.groupSeconds,
  ...((total.faults ?? more.faults) && { faults: addFaults(total.faults, more.faults) }),
});

/** The farm's Lua does the same. */
export function withLatest(recent: Effort, more: Effort): Effort {
  const measure = (count: number, seconds: number, newCount: number, newSeconds: number): number[] => {
    const kept =
      newCount === 0 ? 1 : newSeconds * count > RECENT.surprise * seconds * newCount ? 0 : RECENT.memory;
    return [kept * count + newCount, kept * seconds + newSeconds];
  };
  const [cells, cellSeconds] = measure(recent.cells, recent.cellSeconds, more.cells, more.cellSeconds);
  const [groups, groupSeconds] = measure(recent.groups, recent.groupSeconds, more.groups, more.groupSeconds);
  return { cells, cellSeconds, groups, groupSeconds };
}

/** How far a sweep has come. */
export interface SweepCounts extends Pick<Plan, 'cells' | 'estimatedSeconds'> {
  groups: number;
  cellsDone: number;
  groupsDone: number;
  /** Those that are ready for a job, and that none has. */
  freeCells: number;
  /** Seconds of threads since it started. */
  worked: number;
  /** The effort of the latest jobs. */
  recent: Effort;
  faults: FaultCounts;
}

function unitSeconds({ recent, cells, estimatedSeconds }: SweepCounts): { cell: number; group: number } {
  const guess = estimatedSeconds === null ? UNMEASURED.cellSeconds : estimatedSeconds / cells;
  return {
    cell: Math.max(1e-10, recent.cells > 0 ? recent.cellSeconds / recent.cells : guess),
    group: recent.groups > 0 ? recent.groupSeconds / recent.groups : UNMEASURED.groupSeconds,
  };
}

/** Of one thread. */
export function workLeft(counts: SweepCounts): number {
  const { cell, group } = unitSeconds(counts);
  return (counts.cells - counts.cellsDone) * cell + (counts.groups - counts.groupsDone) * group;
}

/** Of one thread, for all the sweep's cells. 0 until some have been timed. */
export const measuredWork = (counts: SweepCounts): number =>
  counts.recent.cells > 0 ? workLeft({ ...counts, cellsDone: 0 }) : 0;

export interface Progress {
  cellsDone: number;
  cellsTotal: number;
  /** Those that have been concluded. */
  groupsDone: number;
  groupsTotal: number;
  /** Of the work, the concluding included. It is 1 only at the very end. */
  shareDone: number;
  /** Null until there is a measurement to go by. */
  secondsLeft: number | null;
}

/** `elapsed` seconds after the sweep started. */
export function progressOf(counts: SweepCounts, elapsed: number): Progress {
  const { cells, cellsDone, groups, groupsDone, worked, recent } = counts;
  const left = workLeft(counts);
  const whole = workLeft({ ...counts, cellsDone: 0, groupsDone: 0 });
  const onlyUntimedLeft = cellsDone === cells && (recent.groups === 0 || groupsDone === groups);
  return {
    cellsDone,
    cellsTotal: cells,
    groupsDone,
    groupsTotal: groups,
    shareDone: Math.min(0.99, 1 - left / whole),
    secondsLeft: worked > 0 && !onlyUntimedLeft ? (left * elapsed) / worked : null,
  };
}

export interface JobSize {
  cells: number;
  /** After this long the job stops where it can, and gives the rest back. */
  seconds: number;
  /** Whether nothing has been measured yet. */
  probing: boolean;
  /** Of the sweep so far. The job fails if its own make them too many. */
  faults: FaultCounts;
}

/** Each job takes half of a thread's share of the cells that no job has, so that all threads end together (guided self-scheduling). */
export function sizeJob(plan: Plan, counts: SweepCounts, threads: number, longestSeconds: number): JobSize {
  const { cell, group } = unitSeconds(counts);
  const perCell = cell + (plan.cutting.wholeGroups ? group / plan.cellsPerGroup : 0);
  const probing = counts.recent.cells === 0;
  const share = (counts.freeCells * perCell) / (2 * Math.max(1, threads));
  const longest = Math.min(longestSeconds, probing ? UNMEASURED.jobSeconds : Infinity);
  // Many threads on short jobs would wait for whoever hands those out.
  const worthHandingOut = Math.min(
    threads * HANDING_OUT_SECONDS,
    Math.sqrt(counts.freeCells * perCell * HANDING_OUT_SECONDS),
  );
  const ragged = (RAGGED_END * counts.cellsDone * perCell) / Math.max(1, threads);
  const seconds = Math.min(Math.max(share, worthHandingOut, ragged, SHORTEST_JOB_SECONDS), longest);
  // Rows are downloaded in order and only of finished jobs, so a long early job would leave the download behind.
  const lead = Math.max(FIRST_JOBS.share * counts.cells, counts.cellsDone) / Math.max(1, threads);
  const mostCells = plan.spec.keep ? Infinity : Math.max(FIRST_JOBS.chunks * plan.cutting.chunkCells, lead);
  return {
    cells: Math.ceil(Math.min(seconds / perCell, mostCells)),
    seconds: Math.max(UNMEASURED.jobSeconds, probing ? 0 : OVERRUN * seconds),
    probing,
    faults: counts.faults,
  };
}
