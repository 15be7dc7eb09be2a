import {
  type CellRange,
  groupRange,
  groupsIn,
  locateCell,
  outputOf,
  type Plan,
  roundAt,
  roundCells,
  takeRange,
} from '@calfarm/core';
import { firstWhere } from '@calfarm/tables';
import { addFaults } from './many-faults.ts';
import { type Effort, noEffort, type SweepCounts, withLatest } from './progress.ts';
import type { BegunStep, Scheduler, Step } from './scheduler.ts';

/** The scheduler of a local run. The farm's does the same in Lua. */
export class MemoryScheduler implements Scheduler {
  readonly counts: SweepCounts;
  isCompleted = false;
  /** No job takes cells from this one on. */
  horizon = Infinity;
  /** These two are in order. */
  readonly #free: CellRange[] = [];
  readonly #computed: CellRange[] = [];
  /** The last is taken first. */
  readonly #ready: Step[] = [];
  readonly #begun = new Map<number, BegunStep>();
  readonly #cellsDoneOf = new Map<number, number>();
  readonly #concluded = new Set<number>();

  /** `resumed` are ranges, in order, that an earlier run computed. Each counts as soon as its cells would be free. */
  constructor(
    private readonly plan: Plan,
    private readonly resumed: readonly CellRange[] = [],
  ) {
    this.counts = {
      cells: plan.cells,
      groups: plan.groups.length,
      estimatedSeconds: plan.estimatedSeconds,
      cellsDone: 0,
      groupsDone: 0,
      freeCells: 0,
      worked: 0,
      recent: noEffort(),
      faults: addFaults(),
    };
    if (!roundCells(plan)) this.#open({ first: 0, end: plan.cells });
    else
      for (let group = plan.groups.length; group--;) this.#ready.push({ kind: 'group', group, cellsDone: 0 });
  }

  begin(job: number, cells: number): Promise<BegunStep | null> {
    const earlier = this.#begun.get(job);
    const step = earlier?.step ?? this.#ready.pop() ?? this.#takeCells(cells);
    const begun = step && { step, starts: (earlier?.starts ?? 0) + 1 };
    if (begun) this.#begun.set(job, begun);
    return Promise.resolve(begun);
  }

  commit(job: number, step: Step, effort: Effort): Promise<boolean> {
    if (!this.#begun.delete(job)) return Promise.resolve(false);
    if (step.kind === 'cells') {
      this.#countCells({ first: step.first, end: step.first + effort.cells });
      this.#setFree({ first: step.first + effort.cells, end: step.end });
    } else if (step.kind === 'summary') this.isCompleted = true;
    else if (step.cellsDone === this.plan.cellsPerGroup) this.#countGroup(step.group);
    else this.#open(roundAt(this.plan, groupRange(this.plan, step.group).first + step.cellsDone));
    this.counts.recent = withLatest(this.counts.recent, effort);
    this.counts.faults = addFaults(this.counts.faults, effort.faults);
    this.counts.worked += effort.cellSeconds + effort.groupSeconds;
    return Promise.resolve(true);
  }

  async *computed({ first, end }: CellRange): AsyncGenerator<CellRange> {
    // Each is looked up anew, as others are added meanwhile.
    for (let range; (range = this.#computed[placeOf(this.#computed, first)])?.first < end; first = range.end)
      yield range;
  }

  isConcluded(group: number): Promise<boolean> {
    return Promise.resolve(this.#concluded.has(group));
  }

  #takeCells(cells: number): Step | null {
    const [free] = this.#free;
    if (!free || free.first >= this.horizon) return null;
    const range = takeRange(this.plan, free, cells);
    if ((free.first = range.end) === free.end) this.#free.shift();
    this.counts.freeCells -= range.end - range.first;
    return { kind: 'cells', ...range };
  }

  #open({ first, end }: CellRange): void {
    for (let i = placeOf(this.resumed, first); this.resumed[i]?.end <= end; first = this.resumed[i++].end) {
      this.#setFree({ first, end: this.resumed[i].first });
      this.#countCells(this.resumed[i]);
    }
    this.#setFree({ first, end });
  }

  #setFree(range: CellRange): void {
    if (range.first === range.end) return;
    this.#free.splice(placeOf(this.#free, range.first), 0, range);
    this.counts.freeCells += range.end - range.first;
  }

  #countCells(range: CellRange): void {
    const { plan } = this;
    this.#computed.splice(placeOf(this.#computed, range.first), 0, range);
    this.counts.cellsDone += range.end - range.first;
    if (outputOf(plan, range).isConcluded)
      return groupsIn(plan, range).forEach((each) => this.#countGroup(each));
    const { group } = locateCell(plan, range.first);
    const cellsDone = (this.#cellsDoneOf.get(group) ?? 0) + range.end - range.first;
    this.#cellsDoneOf.set(group, cellsDone);
    if (cellsDone === plan.cellsPerGroup || cellsDone % (roundCells(plan) ?? Infinity) === 0)
      this.#ready.push({ kind: 'group', group, cellsDone });
  }

  #countGroup(group: number): void {
    this.#concluded.add(group);
    if (++this.counts.groupsDone === this.counts.groups) this.#ready.push({ kind: 'summary' });
  }
}

/** Of ranges in order, the first that has this cell or later ones. */
const placeOf = (ranges: readonly CellRange[], cell: number): number =>
  firstWhere(ranges.length, (i) => ranges[i].end > cell);
