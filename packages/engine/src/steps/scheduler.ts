// Who takes which step of a sweep, and what is done.
import type { CellRange } from '@calfarm/core';
import type { Effort } from './progress.ts';

export type Step =
  | ({ kind: 'cells' } & CellRange)
  /** Concludes the group if `cellsDone` are all of its cells, and else picks those of its next round. */
  | { kind: 'group'; group: number; cellsDone: number }
  | { kind: 'summary' };

export interface BegunStep {
  step: Step;
  /** How often this job has been begun. */
  starts: number;
}

/**
 * One sweep's. A job does one step, which is chosen only when the job begins, so that its size can follow the latest
 * measurements. Steps of groups come before cells, and cells in their order.
 */
export interface Scheduler {
  /** The job's step, of about `cells` cells if it computes any. It is the same if the job begins again. Null if there is none. */
  begin(job: number, cells: number): Promise<BegunStep | null>;
  /**
   * Counts a step whose blobs are stored, and makes ready what waited for it. Cells that there was no time for are free
   * again. False if it was counted before, or is no longer wanted.
   */
  commit(job: number, step: Step, effort: Effort): Promise<boolean>;
  /** The ranges that jobs have computed, in order, of those that reach into `range`. */
  computed(range: CellRange): AsyncIterable<CellRange>;
  /** Of a group that has a step of its own to conclude it. */
  isConcluded(group: number): Promise<boolean>;
}
