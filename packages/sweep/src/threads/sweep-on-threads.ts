import { randomUUID } from 'node:crypto';
import type { Chart } from '@calfarm/charts';
import { sharedBytes } from '../bytes.ts';
import { chunkRange, locateCell, nameCell, type Plan } from '../plan/plan.ts';
import type { Digest } from '../summary/digest.ts';
import type { GroupOutcome } from '../summary/summary.ts';
import type { TaskRunner } from './messages.ts';
import type { ComputedChunk, RowFormat, SharedGroup, SharedPlan } from './tasks.ts';

/** Gives a group's encoded data by its hash, in shared memory. */
export type InputLoader = (hash: string) => Promise<Uint8Array>;

/** The work of one planned sweep, done on threads. A local run, a worker and the API all go through it. */
export class SweepOnThreads {
  readonly #shared: SharedPlan;

  constructor(
    readonly plan: Plan,
    readonly runner: TaskRunner,
    private readonly loadInput: InputLoader,
  ) {
    const json = Buffer.from(JSON.stringify(plan));
    this.#shared = { key: randomUUID(), json: sharedBytes(json.length) };
    this.#shared.json.set(json);
  }

  async compute(
    chunk: number,
    { withCsv = false, signal }: { withCsv?: boolean; signal?: AbortSignal },
  ): Promise<ComputedChunk> {
    const group = await this.#group(chunkRange(this.plan, chunk).group);
    return this.runner.run(
      'compute',
      { ...group, chunk, withCsv },
      { signal, nameCell: (index) => nameCell(this.plan, index) },
    );
  }

  format(chunk: number, bytes: Uint8Array, format: RowFormat): Promise<Uint8Array> {
    return this.runner.run('format', { plan: this.#shared, chunk, bytes, format });
  }

  async conclude(group: number, digest: Digest, signal?: AbortSignal): Promise<GroupOutcome> {
    return this.runner.run('conclude', { ...(await this.#group(group)), digest }, { signal });
  }

  async chartCell(index: number, signal?: AbortSignal): Promise<Chart[]> {
    const { group, offset } = locateCell(this.plan, index);
    return this.runner.run('chartCell', { ...(await this.#group(group)), offset }, { signal });
  }

  async #group(group: number): Promise<SharedGroup> {
    const { input } = this.plan.groups[group];
    return { plan: this.#shared, group, input: input === null ? null : await this.loadInput(input) };
  }
}
