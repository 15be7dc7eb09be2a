import type { GroupPart, Outcome, RowFormat, StoredReport } from '@calfarm/analysis';
import {
  type CellRange,
  type Chart,
  groupsIn,
  locateCell,
  nameCell,
  type Plan,
  sharedCopy,
} from '@calfarm/core';
import { randomUUID } from 'node:crypto';
import type { PastRound, Round } from '../evaluate/pick-round.ts';
import { refuseOtherAnswer } from '../evaluate/purity.ts';
import type { EarlierSweep } from '../evaluate/recall.ts';
import { MOST_STOPS } from '../steps/many-faults.ts';
import { containFaults } from './contain-faults.ts';
import {
  StoppedError,
  type TaskName,
  type TaskOptions,
  type TaskRequest,
  type TaskResult,
  type TaskRunner,
} from './messages.ts';
import type { ComputeOptions, Concluded, SharedGroup, SharedPlan } from './tasks.ts';

/** Gives an input by its hash, in shared memory. */
export type InputLoader = (hash: string) => Promise<Uint8Array>;

export const loaderOf =
  (inputs: ReadonlyMap<string, Uint8Array>): InputLoader =>
  (hash) =>
    Promise.resolve(inputs.get(hash) as Uint8Array);

const TRIAL_SECONDS = 2;
// More of a group's parts than this are digested into one before the next is added.
const HELD_PART_BYTES = 16 * 2 ** 20;

// Each may have taken all the time that a cell may, and a sweep can have thousands of groups.
const stoppedHooks = new WeakMap<Plan, number>();

/** The tasks of one planned sweep, each handed to a thread with the inputs that it needs. */
export class SweepOnThreads {
  constructor(
    readonly plan: Plan,
    readonly runner: TaskRunner,
    readonly loadInput: InputLoader,
    private readonly signal?: AbortSignal,
    private readonly shared: SharedPlan = {
      key: randomUUID(),
      json: sharedCopy(Buffer.from(JSON.stringify(plan))),
    },
  ) {}

  /** The same sweep, whose tasks are stopped by this signal. */
  until(signal: AbortSignal | undefined, loadInput: InputLoader): SweepOnThreads {
    return new SweepOnThreads(this.plan, this.runner, loadInput, signal, this.shared);
  }

  /** The same inputs, under another plan. */
  withPlan(plan: Plan): SweepOnThreads {
    return new SweepOnThreads(plan, this.runner, this.loadInput, this.signal);
  }

  async recall(earlier: EarlierSweep[]): Promise<TaskResult<'recall'>> {
    return this.#run('recall', { plan: await this.#withSelection(), earlier });
  }

  /** Refuses a study whose cells come out otherwise in two processes. One that is slow or crashes is let pass. */
  async tryCells(): Promise<void> {
    const group = await this.#group(0);
    const attempt = (traced: boolean): Promise<TaskResult<'tryCells'>> =>
      this.runner
        .run('tryCells', group, this.#options({ traced, seconds: TRIAL_SECONDS }))
        .catch((error: unknown) => {
          if (error instanceof StoppedError) return [];
          throw error;
        });
    // Side by side they have a process each. With one thread, it takes a traced task to get a second.
    const [first, second] = await Promise.all([
      attempt(false),
      attempt(this.runner.threads === 1 && !this.plan.pure),
    ]);
    for (const [i, { name, answer }] of first.slice(0, second.length).entries())
      refuseOtherAnswer(this.plan, name, answer, second[i].answer);
  }

  async pick(offset: number, past: PastRound | null): Promise<Round> {
    return this.#run('pick', { plan: await this.#withSelection(), offset, past });
  }

  /** `range` comes from `chunksOf`. */
  async compute(range: CellRange, options: ComputeOptions = {}): Promise<TaskResult<'compute'>> {
    const groups = await Promise.all(groupsIn(this.plan, range).map((group) => this.#group(group)));
    return this.#runContained(
      'compute',
      { ...options, groups, range: { first: range.first, end: range.end } },
      options.picks,
    );
  }

  async computeCell(index: number, picks?: Uint8Array): Promise<Uint8Array> {
    const { group, offset } = locateCell(this.plan, index);
    return this.#runContained('computeCell', { ...(await this.#group(group)), offset, picks }, picks);
  }

  format(first: number, bytes: Uint8Array, format: RowFormat): Promise<Uint8Array> {
    return this.#run('format', { plan: this.shared, first, bytes, format });
  }

  /** A run of one group's parts as one. */
  async digest(parts: GroupPart[]): Promise<GroupPart> {
    const { first } = parts[0];
    const { end } = parts[parts.length - 1];
    if (parts.length === 1 && parts[0].digest) return parts[0];
    const { group } = locateCell(this.plan, first);
    return {
      first,
      end,
      digest: await this.#run('digest', { plan: await this.#withSelection(), group, parts }),
    };
  }

  /** Adds the next of a group's parts, in bounded memory. */
  async addPart(parts: GroupPart[], { first, end, digest, bytes }: GroupPart): Promise<void> {
    const held = parts
      .slice(1)
      .reduce((total, part) => total + ((part.digest ?? part.bytes)?.length ?? 0), 0);
    if (held > HELD_PART_BYTES || parts.length >= 1024) parts.splice(0, Infinity, await this.digest(parts));
    parts.push(digest ? { first, end, digest } : { first, end, bytes });
  }

  async conclude(group: number, parts: GroupPart[]): Promise<Concluded> {
    return this.#runContained('conclude', { ...(await this.#group(group)), parts });
  }

  /** `lateCharts` has what `chartGroup` gave. */
  async concludeSweep(outcomes: Outcome[], lateCharts: Map<number, string>): Promise<StoredReport> {
    return this.#runContained('concludeSweep', { plan: await this.#withSelection(), outcomes, lateCharts });
  }

  /** A group's charts, and the `faults` in making them, as JSON. */
  async chartGroup(group: number, parts: GroupPart[] | null, drawsCharts: boolean): Promise<string> {
    return this.#runContained('chartGroup', { ...(await this.#group(group)), parts, drawsCharts });
  }

  async chartCell(group: number, positions: number[]): Promise<Chart[]> {
    return this.#run('chartCell', { ...(await this.#group(group)), positions });
  }

  /** Their names. */
  async cellTables(group: number, positions: number[]): Promise<string[]> {
    return this.#run('cellTables', { ...(await this.#group(group)), positions });
  }

  /** One table, as CSV. */
  async tabulateCell(group: number, positions: number[], table: string): Promise<Uint8Array> {
    return this.#run('tabulateCell', { ...(await this.#group(group)), positions, table });
  }

  #run<Name extends TaskName>(name: Name, request: TaskRequest<Name>): Promise<TaskResult<Name>> {
    return this.runner.run(name, request, this.#options());
  }

  /** A cell that ends its thread or process gets an error, a hook that concludes a warning, and the rest is done. */
  #runContained<Name extends 'compute' | 'computeCell' | 'chartGroup' | 'conclude' | 'concludeSweep'>(
    name: Name,
    request: TaskRequest<Name>,
    picks?: Uint8Array,
  ): Promise<TaskResult<Name>> {
    const { plan, runner } = this;
    return containFaults({
      attempt: (suspects, traced) => runner.run(name, { ...request, suspects }, this.#options({ traced })),
      alone: async (index) => {
        const { group, offset } = locateCell(plan, index);
        const cell = { ...(await this.#group(group)), offset, picks };
        return runner.run('computeCell', cell, this.#options({ traced: true }));
      },
      nameCell: (index) => nameCell(plan, index),
      onHookStopped(error) {
        const stops = (stoppedHooks.get(plan) ?? 0) + 1;
        stoppedHooks.set(plan, stops);
        if (stops > MOST_STOPS) throw error;
      },
    });
  }

  #options(more?: TaskOptions): TaskOptions {
    return { ...more, signal: this.signal, nameCell: (index) => nameCell(this.plan, index) };
  }

  async #withSelection(): Promise<SharedPlan> {
    if (this.plan.selection) this.shared.selection ??= await this.loadInput(this.plan.selection);
    return this.shared;
  }

  async #group(group: number): Promise<SharedGroup> {
    const hashes = this.plan.groups[group];
    const inputs = await Promise.all(hashes.inputs.map(this.loadInput));
    // Without them, those cells are computed.
    const known = hashes.known ? await this.loadInput(hashes.known).catch(() => undefined) : undefined;
    return { plan: await this.#withSelection(), group, inputs, known };
  }
}
