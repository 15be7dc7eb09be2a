// Does a sweep's steps, here and on a farm alike. Each step leaves blobs that are a pure function of the plan and the
// data, so whoever finds one missing or damaged does its step again.
import {
  decodeChunk,
  encodeChunk,
  type GroupPart,
  groupsToChart,
  type Outcome,
  sliceChunk,
  type StoredReport,
} from '@calfarm/analysis';
import {
  type CellRange,
  chunksOf,
  groupRange,
  locateCell,
  outputOf,
  packInPieces,
  type Plan,
  roundAt,
  roundCells,
  storedChunksOf,
  unpack,
} from '@calfarm/core';
import { inOrder, mapBounded } from '../batches.ts';
import type { SweepOnThreads } from '../threads/sweep-on-threads.ts';
import { addFaults, refuseManyFaults } from './many-faults.ts';
import { addEffort, type Effort, type JobSize, noEffort } from './progress.ts';
import type { Scheduler, Step } from './scheduler.ts';

const AT_ONCE = { reads: 16, writes: 4 };

/** What is in a sweep's folder. Each name says all that the bytes depend on. */
export const BLOB_NAMES = {
  chunk: ({ first, end }: CellRange) => `chunk-${first}-${end}`,
  /** Of a job's range of a large group. */
  digest: ({ first, end }: CellRange) => `digest-${first}-${end}`,
  /** Of a job's whole groups, or of one group that a step of its own concluded. */
  outcomes: ({ first, end }: CellRange) => `outcomes-${first}-${end}`,
  /** The rows that `keep` chose of such a group. */
  kept: (group: number) => `kept-${group}`,
  /** The cells of the round that starts at a cell. */
  picks: (first: number) => `picks-${first}`,
  /** What a group's search knows. This alone is written over, and so says which round it belongs to. */
  search: (group: number) => `search-${group}`,
  summary: 'summary',
  /** The rest of the report. */
  charts: 'charts',
};

/** One sweep's folder in a store. */
export interface SweepBlobs {
  /** Null if it is missing or damaged. */
  read(name: string): Promise<Uint8Array | null>;
  /** With `isSpent` nobody else has a use for the pieces, so their memory may be freed. */
  write(name: string, pieces: Uint8Array[], isSpent?: boolean): Promise<void>;
  /** Is called around a step that is done again for a blob that is lost. */
  recompute?(name: string, step: () => Promise<unknown>): Promise<unknown>;
}

/** Part of a sweep is gone: it was deleted meanwhile, or its data was lost. */
export class MissingResultError extends Error {
  override readonly name = 'MissingResultError';
}

/** The results of a range, or with `keep` the rows kept of it. */
export interface ResultChunk extends CellRange {
  read(): Promise<Uint8Array>;
}

/** The blobs that a job leaves of a range that it has computed. */
export function blobsOf(plan: Plan, range: CellRange): string[] {
  const { isConcluded, hasDigest } = outputOf(plan, range);
  return [
    ...(isConcluded ? [BLOB_NAMES.outcomes(range)] : []),
    ...(hasDigest ? [BLOB_NAMES.digest(range)] : []),
    ...storedChunksOf(plan, range).map(BLOB_NAMES.chunk),
  ];
}

export class Executor {
  readonly plan: Plan;
  readonly #recomputing = new Map<string, Promise<unknown>>();

  constructor(
    readonly threads: SweepOnThreads,
    readonly scheduler: Scheduler,
    readonly blobs: SweepBlobs,
  ) {
    this.plan = threads.plan;
  }

  async run(step: Step, size: JobSize): Promise<Effort> {
    if (step.kind === 'cells') return this.#computeCells(step, size);
    if (step.kind === 'summary') await this.#concludeSweep();
    else if (step.cellsDone === this.plan.cellsPerGroup) return this.#concludeGroup(step.group);
    else await this.#pickRound(groupRange(this.plan, step.group).first + step.cellsDone);
    return noEffort();
  }

  /** The chunks of the results that a range has so far, in order. With `keep`, the range is of whole groups. */
  async *results(range: CellRange, isCompleted = false): AsyncGenerator<ResultChunk> {
    const { plan, scheduler } = this;
    for await (const computed of scheduler.computed(range)) {
      const { group, offset } = locateCell(plan, computed.first);
      if (plan.spec.keep && !outputOf(plan, computed).isConcluded) {
        if (offset === 0 && (isCompleted || (await scheduler.isConcluded(group))))
          yield { ...groupRange(plan, group), read: () => this.#readOfGroup(BLOB_NAMES.kept(group), group) };
        continue;
      }
      for (const chunk of storedChunksOf(plan, computed, range)) {
        const first = Math.max(chunk.first, range.first);
        const end = Math.min(chunk.end, range.end);
        const cut = (bytes: Uint8Array): Uint8Array =>
          plan.spec.keep || end - first === chunk.end - chunk.first
            ? bytes
            : encodeChunk(sliceChunk(decodeChunk(bytes), first - chunk.first, end - chunk.first));
        yield { first, end, read: () => this.readChunk(computed, chunk).then(cut) };
      }
    }
  }

  /** Where the computed cells from `first` on have their first gap. */
  async computedUpTo(first: number): Promise<number> {
    for await (const computed of this.scheduler.computed({ first, end: this.plan.cells })) {
      if (computed.first > first) break;
      first = computed.end;
    }
    return first;
  }

  /** The stored chunks that reach into a range, in order. */
  async *chunks(range: CellRange): AsyncGenerator<CellRange & { bytes: Uint8Array }> {
    for await (const computed of this.scheduler.computed(range))
      for (const chunk of storedChunksOf(this.plan, computed, range))
        yield { ...chunk, bytes: await this.readChunk(computed, chunk) };
  }

  readChunk(computed: CellRange, chunk: CellRange): Promise<Uint8Array> {
    return this.#readOfRange(BLOB_NAMES.chunk(chunk), computed);
  }

  readSummary(part: keyof StoredReport = 'summary'): Promise<Uint8Array> {
    return this.#read(BLOB_NAMES[part], 'summary', () => this.#concludeSweep());
  }

  async readReport(): Promise<StoredReport> {
    return { summary: await this.readSummary(), charts: await this.readSummary('charts') };
  }

  async chartGroup(group: number, drawsCharts: boolean): Promise<string> {
    return this.threads.chartGroup(group, await this.#partsOf(group), drawsCharts);
  }

  /** In a search that has rounds, the cells of the one that this cell is in. */
  async picksOf(index: number): Promise<Uint8Array | undefined> {
    if (!roundCells(this.plan)) return undefined;
    const { first } = roundAt(this.plan, index);
    return this.#read(BLOB_NAMES.picks(first), `round ${first}`, () => this.#pickRound(first));
  }

  /** Computes a range, or as much of it as `size` leaves time for. Writing overlaps the computing. */
  async #computeCells(range: CellRange, size?: JobSize): Promise<Effort> {
    const { plan, threads, blobs } = this;
    const picks = await this.picksOf(range.first);
    const outcomes: Outcome[] = [];
    const parts: GroupPart[] = [];
    const writes: Promise<void>[] = [];
    let effort = noEffort();
    try {
      for (const chunk of chunksOf(plan, range)) {
        const seconds = (size?.seconds ?? Infinity) - effort.cellSeconds - effort.groupSeconds;
        if (seconds <= 0) break;
        const wholeOnly = chunk.first > range.first;
        const computed = await threads.compute(chunk, { seconds, probing: size?.probing, wholeOnly, picks });
        effort = addEffort(effort, computed.effort);
        if (size && computed.fault)
          refuseManyFaults(plan, addFaults(size.faults, effort.faults), computed.fault);
        outcomes.push(...(computed.outcomes ?? []));
        if (computed.digest) await threads.addPart(parts, computed);
        if (computed.bytes) writes.push(blobs.write(BLOB_NAMES.chunk(computed), [computed.bytes], true));
        // Its failure is reported when it is awaited.
        writes.at(-1)?.catch(() => undefined);
        if (writes.length > AT_ONCE.writes) await writes.shift();
        if (computed.end < chunk.end) break;
      }
      const done = { first: range.first, end: range.first + effort.cells };
      if (outcomes.length > 0) await blobs.write(BLOB_NAMES.outcomes(done), packInPieces(outcomes));
      if (parts.length > 0)
        await blobs.write(BLOB_NAMES.digest(done), [(await threads.digest(parts)).digest as Uint8Array]);
      await Promise.all(writes);
      return effort;
    } finally {
      await Promise.allSettled(writes);
    }
  }

  /** Picks the cells of the round that starts at the cell `first`. */
  async #pickRound(first: number): Promise<void> {
    const { group, offset } = locateCell(this.plan, first);
    const batch = roundCells(this.plan) as number;
    const stored = offset > 0 && (await this.blobs.read(BLOB_NAMES.search(group)));
    const known = stored && unpack<{ offset: number; state: Uint8Array }>(stored);
    // Any other state is damaged, or a late copy's: the earlier rounds are then picked again.
    const earlier = known && known.offset < offset ? known : null;
    let state = earlier?.state;
    for (let at = earlier ? earlier.offset + batch : 0; ; at += batch) {
      const end = first - offset + at;
      const chunks: Uint8Array[] = [];
      if (state) for await (const { bytes } of this.chunks({ first: end - batch, end })) chunks.push(bytes);
      const round = await this.threads.pick(at, state ? { state, chunks } : null);
      state = round.state;
      if (at < offset) continue;
      await this.blobs.write(BLOB_NAMES.picks(first), [round.picks]);
      return this.blobs.write(BLOB_NAMES.search(group), packInPieces({ offset, state }));
    }
  }

  async #concludeGroup(group: number): Promise<Effort> {
    const parts = (await this.#partsOf(group)) as GroupPart[];
    const { outcome, kept, effort } = await this.threads.conclude(group, parts);
    if (kept) await this.blobs.write(BLOB_NAMES.kept(group), [kept]);
    await this.blobs.write(BLOB_NAMES.outcomes(groupRange(this.plan, group)), packInPieces([outcome]));
    return effort;
  }

  async #concludeSweep(): Promise<void> {
    const { plan } = this;
    const reads: (() => Promise<Uint8Array>)[] = [];
    for await (const computed of this.scheduler.computed({ first: 0, end: plan.cells })) {
      const { group, offset } = locateCell(plan, computed.first);
      if (outputOf(plan, computed).isConcluded)
        reads.push(() => this.#readOfRange(BLOB_NAMES.outcomes(computed), computed));
      else if (offset === 0)
        reads.push(() => this.#readOfGroup(BLOB_NAMES.outcomes(groupRange(plan, group)), group));
    }
    const outcomes = (await mapBounded(reads, AT_ONCE.reads, (read) => read())).flatMap(unpack<Outcome[]>);
    const charted = groupsToChart(plan, outcomes).map(
      async (group) => [group, await this.chartGroup(group, outcomes[group].drawsCharts)] as const,
    );
    const { summary, charts } = await this.threads.concludeSweep(
      outcomes,
      new Map(await Promise.all(charted)),
    );
    await Promise.all([
      this.blobs.write(BLOB_NAMES.summary, [summary]),
      this.blobs.write(BLOB_NAMES.charts, [charts]),
    ]);
  }

  /** Null for a group of which only the rows kept are stored. */
  async #partsOf(group: number): Promise<GroupPart[] | null> {
    const { plan } = this;
    const range = groupRange(plan, group);
    const reads: (() => Promise<GroupPart>)[] = [];
    for await (const computed of this.scheduler.computed(range)) {
      const { cells, hasDigest } = outputOf(plan, computed);
      if (cells === 'kept') return null;
      if (hasDigest) {
        const name = BLOB_NAMES.digest(computed);
        reads.push(async () => ({ ...computed, digest: await this.#readOfRange(name, computed) }));
      } else {
        for (const chunk of storedChunksOf(plan, computed, range))
          reads.push(async () => ({ ...chunk, bytes: await this.readChunk(computed, chunk) }));
      }
    }
    const parts: GroupPart[] = [];
    for await (const part of inOrder(reads, AT_ONCE.reads, (read) => read()))
      await this.threads.addPart(parts, part);
    return parts;
  }

  #readOfRange(name: string, computed: CellRange): Promise<Uint8Array> {
    return this.#read(name, `cells ${computed.first}`, () => this.#computeCells(computed));
  }

  #readOfGroup(name: string, group: number): Promise<Uint8Array> {
    return this.#read(name, `group ${group}`, () => this.#concludeGroup(group));
  }

  /** Readers that miss blobs of the same step wait for one run of it. */
  async #read(name: string, step: string, doStep: () => Promise<unknown>): Promise<Uint8Array> {
    const { blobs } = this;
    const found = await blobs.read(name);
    if (found) return found;
    if (!this.#recomputing.has(step)) {
      const running = blobs.recompute ? blobs.recompute(name, doStep) : doStep();
      this.#recomputing.set(
        step,
        running.finally(() => this.#recomputing.delete(step)),
      );
    }
    await this.#recomputing.get(step);
    const recomputed = await blobs.read(name);
    if (!recomputed) throw new MissingResultError(`The store does not keep ${name} of the sweep.`);
    return recomputed;
  }
}
