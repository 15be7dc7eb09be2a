import type { Plan } from '@calfarm/core';
import { type Effort, nextPace, noEffort, type Outlook, outlookOf, type Standing } from '../plan/pace.ts';

export interface Progress extends Outlook {
  cellsDone: number;
  cellsTotal: number;
  /** Those that have been concluded. */
  groupsDone: number;
  groupsTotal: number;
}

/** Counts a local run's work. */
export class Tally implements Standing {
  readonly cells: number;
  readonly groups: number;
  readonly estimatedSeconds: number | null;
  cellsDone = 0;
  groupsDone = 0;
  pace = noEffort();
  readonly #start = performance.now();
  #worked = 0;

  constructor(
    plan: Plan,
    threads: number,
    private readonly onProgress?: (progress: Progress) => void,
  ) {
    [this.cells, this.groups, this.estimatedSeconds] = [
      plan.cells,
      plan.groups.length,
      plan.estimatedSeconds,
    ];
    this.#tell({ shareDone: 0, secondsLeft: plan.estimatedSeconds && plan.estimatedSeconds / threads });
  }

  add(effort: Effort): void {
    this.cellsDone += effort.cells;
    this.groupsDone += effort.groups;
    this.pace = nextPace(this.pace, effort);
    this.#worked += effort.cellSeconds + effort.groupSeconds;
    this.#tell(outlookOf(this, this.#worked, (performance.now() - this.#start) / 1000));
  }

  /** What an earlier run did says nothing of the pace. */
  addResumed(cells: number, groups: number): void {
    this.cellsDone += cells;
    this.groupsDone += groups;
    this.add(noEffort());
  }

  finish(): void {
    this.#tell({ shareDone: 1, secondsLeft: 0 });
  }

  #tell(outlook: Outlook): void {
    const { cellsDone, cells: cellsTotal, groupsDone, groups: groupsTotal } = this;
    this.onProgress?.({ cellsDone, cellsTotal, groupsDone, groupsTotal, ...outlook });
  }
}
