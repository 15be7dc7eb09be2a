import { groupsToChart, type Outcome, type Part, type RowFormat } from '@calfarm/analysis';
import { type CellRange, type Chart, locateCell, nameCell, type Plan, sharedCopy } from '@calfarm/core';
import { randomUUID } from 'node:crypto';
import type { PastRound, Round } from '../evaluate/pick-round.ts';
import type { EarlierSweep } from '../reuse/earlier.ts';
import type { TaskName, TaskRequest, TaskResult, TaskRunner } from './messages.ts';
import type { ComputeOptions, Concluded, SharedGroup, SharedPlan } from './tasks.ts';

/** Gives an input by its hash, in shared memory. */
export type InputLoader = (hash: string) => Promise<Uint8Array>;

export const loaderOf =
  (inputs: ReadonlyMap<string, Uint8Array>): InputLoader =>
  (hash) =>
    Promise.resolve(inputs.get(hash) as Uint8Array);

/** It is asked for the few groups that are charted late. */
type PartsLoader = (group: number) => Promise<Part[] | null>;

// More of a group's parts than this are digested into one before the next is added.
const HELD_PART_BYTES = 16 * 2 ** 20;

/** The work of one planned sweep, done on threads. A local run, a worker and the API all go through it. */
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

  async recall(earlier: EarlierSweep[]): Promise<TaskResult<'recall'>> {
    return this.#run('recall', { plan: await this.#withSelection(), earlier });
  }

  async pick(offset: number, past: PastRound | null): Promise<Round> {
    return this.#run('pick', { plan: await this.#withSelection(), offset, past });
  }

  /** `range` comes from `firstChunk`. */
  async compute(range: CellRange, options: ComputeOptions = {}): Promise<TaskResult<'compute'>> {
    const [from, to] = [range.first, range.end - 1].map((index) => locateCell(this.plan, index).group);
    const groups = await Promise.all(Array.from({ length: to - from + 1 }, (_, i) => this.#group(from + i)));
    return this.#run('compute', { ...options, groups, range: { first: range.first, end: range.end } });
  }

  async computeCell(index: number, picks?: Uint8Array): Promise<Uint8Array> {
    const { group, offset } = locateCell(this.plan, index);
    return this.#run('computeCell', { ...(await this.#group(group)), offset, picks });
  }

  /** With `isSpare`, it uses up `bytes`. */
  format(first: number, bytes: Uint8Array, format: RowFormat, isSpare = false): Promise<Uint8Array> {
    return this.#run('format', { plan: this.shared, first, bytes, format }, isSpare ? [bytes] : []);
  }

  /** A run of one group's parts as one. */
  async digest(parts: Part[]): Promise<Part> {
    const [{ first }, { end }] = [parts[0], parts[parts.length - 1]];
    if (parts.length === 1 && parts[0].digest) return parts[0];
    const { group } = locateCell(this.plan, first);
    return {
      first,
      end,
      digest: await this.#run('digest', { plan: await this.#withSelection(), group, parts }),
    };
  }

  /** Adds the next of a group's parts, in bounded memory. */
  async addPart(parts: Part[], { first, end, digest, bytes }: Part): Promise<void> {
    const held = parts
      .slice(1)
      .reduce((total, part) => total + ((part.digest ?? part.bytes)?.length ?? 0), 0);
    if (held > HELD_PART_BYTES || parts.length >= 1024) parts.splice(0, Infinity, await this.digest(parts));
    parts.push(digest ? { first, end, digest } : { first, end, bytes });
  }

  async conclude(group: number, parts: Part[]): Promise<Concluded> {
    return this.#run('conclude', { ...(await this.#group(group)), parts });
  }

  async concludeSweep(outcomes: Outcome[], partsOf: PartsLoader): Promise<TaskResult<'concludeSweep'>> {
    return this.#run('concludeSweep', await this.#lastStep(outcomes, partsOf));
  }

  /** It uses up the outcomes, which lie in a few large buffers when they come from a store. */
  async concludeForStore(
    outcomes: Outcome[],
    partsOf: PartsLoader,
    derives: boolean,
  ): Promise<TaskResult<'concludeForStore'>> {
    const moved = outcomes.flatMap(({ json }) => (typeof json === 'string' ? [] : [json]));
    return this.#run('concludeForStore', { ...(await this.#lastStep(outcomes, partsOf)), derives }, moved);
  }

  /** A group's charts, and the `faults` in making them, as JSON. */
  async chartGroup(group: number, parts: Part[] | null, drawsCharts: boolean): Promise<string> {
    return this.#run('chartGroup', { ...(await this.#group(group)), parts, drawsCharts });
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

  #run<Name extends TaskName>(
    name: Name,
    request: TaskRequest<Name>,
    moved?: Uint8Array[],
  ): Promise<TaskResult<Name>> {
    return this.runner.run(name, request, {
      signal: this.signal,
      moved,
      nameCell: (index) => nameCell(this.plan, index),
    });
  }

  async #lastStep(outcomes: Outcome[], partsOf: PartsLoader): Promise<TaskRequest<'concludeSweep'>> {
    const charted = groupsToChart(this.plan, new Map(outcomes.entries())).map(
      async (group) =>
        [group, await this.chartGroup(group, await partsOf(group), outcomes[group].drawsCharts)] as const,
    );
    const lateCharts = new Map(await Promise.all(charted));
    return { plan: await this.#withSelection(), outcomes, lateCharts };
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
