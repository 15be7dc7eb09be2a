// How long a sweep's work takes, as measured, and what follows: the size of the next job, and the time left.
import type { Plan } from '@calfarm/core';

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
export const PACE = { memory: 0.9, surprise: 8 };

/** Seconds of one thread: computing cells, and concluding groups. */
export interface Effort {
  cells: number;
  cellSeconds: number;
  groups: number;
  groupSeconds: number;
}

export const noEffort = (): Effort => ({ cells: 0, cellSeconds: 0, groups: 0, groupSeconds: 0 });

export const addEffort = (total: Effort, more: Effort): Effort => ({
  cells: total.cells + more.cells,
  cellSeconds: total.cellSeconds + more.cellSeconds,
  groups: total.groups + more.groups,
  groupSeconds: total.groupSeconds + more.groupSeconds,
});

/** The farm's Lua does the same. */
export function nextPace(pace: Effort, more: Effort): Effort {
  const measure = (count: number, seconds: number, newCount: number, newSeconds: number): number[] => {
    const kept =
      newCount === 0 ? 1 : newSeconds * count > PACE.surprise * seconds * newCount ? 0 : PACE.memory;
    return [kept * count + newCount, kept * seconds + newSeconds];
  };
  const [cells, cellSeconds] = measure(pace.cells, pace.cellSeconds, more.cells, more.cellSeconds);
  const [groups, groupSeconds] = measure(pace.groups, pace.groupSeconds, more.groups, more.groupSeconds);
  return { cells, cellSeconds, groups, groupSeconds };
}

/** How far a sweep has come. */
export interface Standing extends Pick<Plan, 'cells' | 'estimatedSeconds'> {
  groups: number;
  cellsDone: number;
  groupsDone: number;
  /** The latest effort. */
  pace: Effort;
}

function unitSeconds({ pace, cells, estimatedSeconds }: Standing): { cell: number; group: number } {
  const guess = estimatedSeconds === null ? UNMEASURED.cellSeconds : estimatedSeconds / cells;
  return {
    cell: Math.max(1e-10, pace.cells > 0 ? pace.cellSeconds / pace.cells : guess),
    group: pace.groups > 0 ? pace.groupSeconds / pace.groups : UNMEASURED.groupSeconds,
  };
}

/** Of one thread. */
export function workLeft(standing: Standing): number {
  const { cell, group } = unitSeconds(standing);
  return (standing.cells - standing.cellsDone) * cell + (standing.groups - standing.groupsDone) * group;
}

export interface Outlook {
  /** Of the work, the concluding included. It is 1 only at the very end. */
  shareDone: number;
  /** Null until there is a measurement to go by. */
  secondsLeft: number | null;
}

/** `worked` seconds of threads have been spent in `elapsed` seconds. */
export function outlookOf(standing: Standing, worked: number, elapsed: number): Outlook {
  const { cells, cellsDone, groups, groupsDone, pace } = standing;
  const left = workLeft(standing);
  const whole = workLeft({ ...standing, cellsDone: 0, groupsDone: 0 });
  const onlyUntimedLeft = cellsDone === cells && (pace.groups === 0 || groupsDone === groups);
  return {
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
}

/** Each job takes half of a thread's share of the cells that no job has, so that all threads end together (guided self-scheduling). */
export function sizeJob(
  plan: Plan,
  standing: Standing & { freeCells: number },
  threads: number,
  longestSeconds: number,
): JobSize {
  const { cell, group } = unitSeconds(standing);
  const perCell = cell + (plan.cutting.wholeGroups ? group / plan.cellsPerGroup : 0);
  const probing = standing.pace.cells === 0;
  const share = (standing.freeCells * perCell) / (2 * Math.max(1, threads));
  const longest = Math.min(longestSeconds, probing ? UNMEASURED.jobSeconds : Infinity);
  // Many threads on short jobs would wait for whoever hands those out.
  const worthHandingOut = Math.min(
    threads * HANDING_OUT_SECONDS,
    Math.sqrt(standing.freeCells * perCell * HANDING_OUT_SECONDS),
  );
  const ragged = (RAGGED_END * standing.cellsDone * perCell) / Math.max(1, threads);
  const seconds = Math.min(Math.max(share, worthHandingOut, ragged, SHORTEST_JOB_SECONDS), longest);
  // Rows are downloaded in order and only of finished jobs, so a long early job would leave the download behind.
  const lead = Math.max(FIRST_JOBS.share * standing.cells, standing.cellsDone) / Math.max(1, threads);
  const mostCells = plan.spec.keep ? Infinity : Math.max(FIRST_JOBS.chunks * plan.cutting.chunkCells, lead);
  return {
    cells: Math.ceil(Math.min(seconds / perCell, mostCells)),
    seconds: Math.max(UNMEASURED.jobSeconds, probing ? 0 : OVERRUN * seconds),
    probing,
  };
}
