// A sweep's steps, and the blobs that they leave. A blob is a pure function of the plan and the data, so whoever
// finds one missing or damaged does its step again.
import { hasManyGroups, type Outcome, type Part } from '@calfarm/analysis';
import {
  type CellRange,
  chunksOf,
  isWhole,
  locateCell,
  packInPieces,
  type Plan,
  release,
  roundCells,
  unpack,
} from '@calfarm/core';
import {
  addEffort,
  type Effort,
  inOrder,
  type JobSize,
  noEffort,
  type Round,
  type SweepOnThreads,
} from '@calfarm/engine';
import type { Farm } from '../farm.ts';
import { sweepFolder } from '../ledger/keys.ts';
import { MissingResultError, readPieces } from '../ledger/read-pieces.ts';
import { collectIfDeleted } from '../store/collect.ts';
import { BLOB_NAMES } from './blob-names.ts';

const AT_ONCE = { reads: 16, writes: 4 };

/** Runs an operation on the store or on Redis. A worker's waits for outages to end. */
export type Patience = <T>(operation: () => Promise<T>) => Promise<T>;

export class StoredSweep {
  readonly plan: Plan;
  readonly folder: string;
  readonly #mending = new Map<string, Promise<unknown>>();

  constructor(
    readonly farm: Farm,
    readonly id: string,
    readonly threads: SweepOnThreads,
    private readonly patiently: Patience = (operation) => operation(),
  ) {
    this.plan = threads.plan;
    this.folder = sweepFolder(id);
  }

  groupRange(group: number): CellRange {
    return { first: group * this.plan.cellsPerGroup, end: (group + 1) * this.plan.cellsPerGroup };
  }

  pieces(range: CellRange): AsyncGenerator<CellRange> {
    return readPieces(this.farm.ledger, this.id, range);
  }

  /** Computes a range, or as much of it as `size` leaves time for. Writing overlaps the computing. */
  async computePiece(range: CellRange, size?: JobSize): Promise<Effort> {
    const { plan, threads } = this;
    const picks = await this.picksOf(range.first);
    const [outcomes, parts, writes]: [Outcome[], Part[], Promise<void>[]] = [[], [], []];
    let effort = noEffort();
    try {
      for (const chunk of chunksOf(plan, range)) {
        const seconds = (size?.seconds ?? Infinity) - effort.cellSeconds - effort.groupSeconds;
        if (seconds <= 0) break;
        const wholeOnly = chunk.first > range.first;
        const computed = await threads.compute(chunk, { seconds, probing: size?.probing, wholeOnly, picks });
        const { bytes } = computed;
        effort = addEffort(effort, computed.effort);
        outcomes.push(...(computed.outcomes ?? []));
        if (computed.digest) await threads.addPart(parts, computed);
        if (bytes) writes.push(this.#write(BLOB_NAMES.chunk(computed), bytes).then(() => release(bytes)));
        // Its failure is reported in its turn.
        writes.at(-1)?.catch(() => undefined);
        if (writes.length > AT_ONCE.writes) await writes.shift();
        if (computed.end < chunk.end) break;
      }
      const piece = { first: range.first, end: range.first + effort.cells };
      if (outcomes.length > 0) await this.#write(BLOB_NAMES.outcomes(piece), packInPieces(outcomes));
      if (parts.length > 0)
        await this.#write(BLOB_NAMES.digest(piece), (await threads.digest(parts)).digest as Uint8Array);
      await Promise.all(writes);
      return effort;
    } finally {
      await Promise.allSettled(writes);
    }
  }

  /** Picks the cells of the round that starts at the cell `first`. */
  async pickRound(first: number): Promise<void> {
    const { group, offset } = locateCell(this.plan, first);
    const batch = roundCells(this.plan) as number;
    const stored = offset > 0 && (await this.readIfStored(BLOB_NAMES.search(group)));
    const known = stored && unpack<{ offset: number; state: Uint8Array }>(stored);
    // Any other state is damaged, or a late copy's: the earlier rounds are then picked again.
    let [at, state] = known && known.offset < offset ? [known.offset + batch, known.state] : [0, null];
    for (; ; at += batch) {
      const end = first - offset + at;
      const chunks: Uint8Array[] = [];
      if (state) for await (const { bytes } of this.chunks({ first: end - batch, end })) chunks.push(bytes);
      const round: Round = await this.threads.pick(at, state && { state, chunks });
      state = round.state;
      if (at < offset) continue;
      await this.#write(BLOB_NAMES.picks(first), round.picks);
      return this.#write(BLOB_NAMES.search(group), packInPieces({ offset, state }));
    }
  }

  async concludeGroup(group: number): Promise<Effort> {
    const { outcome, kept, effort } = await this.threads.conclude(
      group,
      (await this.#partsOf(group)) as Part[],
    );
    if (kept) await this.#write(BLOB_NAMES.kept(group), kept);
    await this.#write(BLOB_NAMES.outcomes(this.groupRange(group)), packInPieces([outcome]));
    return effort;
  }

  async concludeSweep(): Promise<void> {
    const reads: (() => Promise<Uint8Array>)[] = [];
    for await (const piece of this.pieces({ first: 0, end: this.plan.cells })) {
      const { group, offset } = locateCell(this.plan, piece.first);
      if (isWhole(this.plan, piece)) reads.push(() => this.#readOfPiece(BLOB_NAMES.outcomes(piece), piece));
      else if (offset === 0)
        reads.push(() => this.readOfGroup(BLOB_NAMES.outcomes(this.groupRange(group)), group));
    }
    const outcomes: Outcome[] = [];
    for await (const bytes of inOrder(reads, AT_ONCE.reads, (read) => read()))
      outcomes.push(...unpack<Outcome[]>(bytes));
    // Redis has no room for what can be made again.
    const derives = this.farm.storeLocation !== undefined && hasManyGroups(this.plan);
    const blobs = await this.threads.concludeForStore(outcomes, (group) => this.#partsOf(group), derives);
    const names = Object.keys(blobs) as (keyof typeof blobs)[];
    await Promise.all(
      names.flatMap((name) => (blobs[name] ? this.#write(BLOB_NAMES[name], blobs[name]) : [])),
    );
  }

  async chartGroup(group: number, drawsCharts: boolean): Promise<string> {
    return this.threads.chartGroup(group, await this.#partsOf(group), drawsCharts);
  }

  readChunk(piece: CellRange, chunk: CellRange): Promise<Uint8Array> {
    return this.#readOfPiece(BLOB_NAMES.chunk(chunk), piece);
  }

  /** The stored chunks that reach into a range, in order. */
  async *chunks(range: CellRange): AsyncGenerator<CellRange & { bytes: Uint8Array }> {
    for await (const piece of this.pieces(range)) {
      for (const chunk of chunksOf(this.plan, piece))
        if (chunk.end > range.first && chunk.first < range.end)
          yield { ...chunk, bytes: await this.readChunk(piece, chunk) };
    }
  }

  readIfStored(name: string): Promise<Uint8Array | null> {
    return this.patiently(() => this.farm.blobs.read(this.folder, name));
  }

  readOfGroup(name: string, group: number): Promise<Uint8Array> {
    return this.#read(name, `group ${group}`, () => this.concludeGroup(group));
  }

  readOfSweep(name: string): Promise<Uint8Array> {
    return this.#read(name, 'summary', () => this.concludeSweep());
  }

  /** In a search that has rounds, the cells of the one that this cell is in. */
  async picksOf(index: number): Promise<Uint8Array | undefined> {
    const batch = roundCells(this.plan);
    if (!batch) return undefined;
    const first = index - (locateCell(this.plan, index).offset % batch);
    return this.#read(BLOB_NAMES.picks(first), `round ${first}`, () => this.pickRound(first));
  }

  /** Null for a group of which only the rows kept are stored. */
  async #partsOf(group: number): Promise<Part[] | null> {
    const { plan } = this;
    const range = this.groupRange(group);
    const reads: (() => Promise<Part>)[] = [];
    for await (const piece of this.pieces(range)) {
      if (plan.spec.keep && isWhole(plan, piece)) return null;
      if (plan.cutting.digests)
        reads.push(async () => ({
          ...piece,
          digest: await this.#readOfPiece(BLOB_NAMES.digest(piece), piece),
        }));
      else {
        const chunks = [...chunksOf(plan, piece)].filter(
          ({ first, end }) => end > range.first && first < range.end,
        );
        reads.push(
          ...chunks.map((chunk) => async () => ({ ...chunk, bytes: await this.readChunk(piece, chunk) })),
        );
      }
    }
    const parts: Part[] = [];
    for await (const part of inOrder(reads, AT_ONCE.reads, (read) => read()))
      await this.threads.addPart(parts, part);
    return parts;
  }

  #readOfPiece(name: string, piece: CellRange): Promise<Uint8Array> {
    return this.#read(name, `cells ${piece.first}`, () => this.computePiece(piece));
  }

  async #read(name: string, step: string, doStep: () => Promise<unknown>): Promise<Uint8Array> {
    const { farm, id } = this;
    const found = await this.readIfStored(name);
    if (found) return found;
    const mend = async (): Promise<void> => {
      // This fails if the sweep has been deleted.
      await this.pieces({ first: 0, end: 0 }).next();
      farm.logger.warn({ sweep: id, blob: name }, 'computing a missing or damaged blob again');
      farm.blobs.mended.inc();
      await doStep().finally(() => collectIfDeleted(farm, id));
    };
    if (!this.#mending.has(step))
      this.#mending.set(
        step,
        mend().finally(() => this.#mending.delete(step)),
      );
    await this.#mending.get(step);
    return (
      (await this.readIfStored(name)) ??
      Promise.reject(new MissingResultError(`The store does not keep ${name} of the sweep.`))
    );
  }

  #write(name: string, bytes: Uint8Array | Uint8Array[]): Promise<void> {
    return this.patiently(() => this.farm.blobs.write(this.folder, name, bytes));
  }
}
