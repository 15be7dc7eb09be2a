// A local run's blobs. They are in memory, and those of slow cells and long runs also in a hidden folder beside the
// results, which has a folder for each plan. Losing any of that costs only time, so a fault there never stops a run.
import {
  type CellRange,
  locateCell,
  outputOf,
  pack,
  type Plan,
  release,
  roundCells,
  sha256,
  unpack,
} from '@calfarm/core';
import fs from 'node:fs/promises';
import path from 'node:path';
import { BLOB_NAMES, blobsOf, type SweepBlobs } from '../steps/executor.ts';
import { addEffort, type Effort, noEffort } from '../steps/progress.ts';
import { type Candidate, cellSecondsOf, isSlowerThanReading, isWorthReusing } from '../steps/reuse.ts';
import type { Scheduler } from '../steps/scheduler.ts';
import { folderStore } from '../store/folder-store.ts';
import { seal, type Store, unseal } from '../store/store.ts';

const FOLDER = '.calfarm';
const HEADING = 'plan';
// Cheap cells are written only once a run has gone on for this long, and only to resume it.
const LONG_RUN_MS = 3000;
// Of the earlier plans, this many of the latest stay, and as many of those that took longest.
const KEPT_PLANS = 2;
// Up to this much, blobs stay in memory that only the charts of a few groups may yet need.
const HELD_BYTES = 32 * 2 ** 20;

type Heading = Pick<Candidate, 'plan' | 'cellSeconds'>;

/** The file of this code is named by the hash of all of calfarm's. An own study may depend on Node's version too. */
const programOf = ({ fingerprint }: Plan): string =>
  `${import.meta.url} ${fingerprint ? process.versions.node.split('.')[0] : ''}`;

const nameOf = (plan: Plan): string => sha256(programOf(plan) + JSON.stringify(plan)).slice(0, 16);

function rangeOf(blob: string): CellRange | null {
  const [, first, end] = /^[a-z]+-(\d+)-(\d+)$/.exec(blob) ?? [];
  return first ? { first: Number(first), end: Number(end) } : null;
}

const ignore = (): undefined => undefined;

export class Checkpoint implements SweepBlobs {
  /** What an earlier run of this very plan computed, in order. */
  ranges: CellRange[] = [];
  readonly #name: string;
  readonly #disk: Store | null;
  readonly #memory = new Map<string, Uint8Array>();
  readonly #saved = new Set<string>();
  readonly #start = performance.now();
  #heldBytes = 0;
  #effort = noEffort();
  #cellSeconds = 0;
  #begun?: Promise<void>;
  #hasDamage = false;

  private constructor(
    private readonly plan: Plan,
    /** Empty for a run that writes nothing. */
    private readonly root: string,
    private readonly onNote?: (text: string) => void,
  ) {
    this.#name = nameOf(plan);
    this.#disk = root ? folderStore(root) : null;
  }

  static async open(
    plan: Plan,
    { folder, fresh, onNote }: { folder?: string; fresh?: boolean; onNote?: (text: string) => void },
  ): Promise<Checkpoint> {
    const root = folder === undefined ? '' : path.resolve(folder, FOLDER);
    const checkpoint = new Checkpoint(plan, root, onNote);
    if (fresh)
      for (const name of [checkpoint.#name, ...(await checkpoint.#otherFolders())])
        await checkpoint.#disk?.remove(name).catch(ignore);
    if (root && !fresh) checkpoint.ranges = await checkpoint.#rangesIn(checkpoint.#name);
    for (const range of checkpoint.ranges)
      for (const name of blobsOf(plan, range)) checkpoint.#saved.add(name);
    return checkpoint;
  }

  async read(name: string): Promise<Uint8Array | null> {
    const loaded =
      !this.#memory.has(name) && this.#saved.has(name) ? await this.#load(this.#name, name) : null;
    return this.#memory.get(name) ?? loaded;
  }

  async write(name: string, pieces: Uint8Array[]): Promise<void> {
    this.#forget(name);
    const bytes = pieces.length > 1 ? Buffer.concat(pieces) : pieces[0];
    this.#memory.set(name, bytes);
    this.#heldBytes += bytes.length;
    // It was found damaged, and has been recomputed.
    if (this.#saved.has(name)) await this.#put(name, bytes);
  }

  /** After a job has computed cells from `first` on. `running` is the plan with what it reuses. */
  async save(first: number, effort: Effort, running: Plan): Promise<void> {
    this.#effort = addEffort(this.#effort, effort);
    this.#cellSeconds = cellSecondsOf(running, this.#effort);
    const isCheap = !isSlowerThanReading(cellSecondsOf(running, effort));
    if (!this.#disk || (isCheap && performance.now() - this.#start < LONG_RUN_MS)) return;
    await (this.#begun ??= this.#disk.prepare().then(() => this.#saveHeading(), ignore));
    for (const name of blobsOf(this.plan, { first, end: first + effort.cells }))
      await this.#put(name, this.#memory.get(name) as Uint8Array);
  }

  /** After a chunk's rows are written. Lets the oldest chunks and digests go, of those that no group waits for. */
  async freeMemory(chunk: CellRange, scheduler: Scheduler): Promise<void> {
    // A group that has digests needs its chunks only to pick a search's next round.
    const spent = this.#memory.get(BLOB_NAMES.chunk(chunk));
    if (spent && outputOf(this.plan, chunk).hasDigest && !roundCells(this.plan)) {
      this.#forget(BLOB_NAMES.chunk(chunk));
      release(spent);
    }
    for (const name of this.#memory.keys()) {
      if (this.#heldBytes <= HELD_BYTES) return;
      const range = rangeOf(name);
      if (!range || range.end > chunk.end || name === BLOB_NAMES.outcomes(range)) continue;
      const isDigested = outputOf(this.plan, range).hasDigest && name === BLOB_NAMES.chunk(range);
      if (isDigested || (await scheduler.isConcluded(locateCell(this.plan, range.first).group)))
        this.#forget(name);
    }
  }

  /** The folder's other plans, newest first. One that another program wrote is null. */
  async others(): Promise<(Candidate | null)[]> {
    const open = async (folder: string): Promise<Candidate | null> => {
      const heading = await this.#headingOf(folder);
      if (!heading || nameOf(heading.plan) !== folder) return null;
      return { ...heading, computed: await this.#rangesIn(folder), read: (name) => this.#load(folder, name) };
    };
    return Promise.all((await this.#otherFolders()).map(open));
  }

  /** Keeps this run for later ones, if its code is pure and its cells are worth reading, and a few others. */
  async finish(): Promise<void> {
    if (!this.#disk) return;
    const isWorthKeeping =
      this.plan.pure && (this.#effort.cells === 0 || isWorthReusing(this.#cellSeconds, this.plan.cells));
    if (isWorthKeeping && this.#begun) await this.#saveHeading();
    const others = await this.#otherFolders();
    const headings = await Promise.all(others.map((folder) => this.#headingOf(folder)));
    const work = headings.map((heading) => (heading ? heading.plan.cells * heading.cellSeconds : 0));
    const longest = [...others.keys()].sort((a, b) => work[b] - work[a]).slice(0, KEPT_PLANS);
    const garbage = others.filter((_, i) => i >= KEPT_PLANS && !longest.includes(i));
    for (const folder of isWorthKeeping ? garbage : [...garbage, this.#name])
      await this.#disk.remove(folder).catch(ignore);
    await fs.rmdir(this.root).catch(ignore);
  }

  #forget(name: string): void {
    this.#heldBytes -= this.#memory.get(name)?.length ?? 0;
    this.#memory.delete(name);
  }

  /** A job's blobs lie within the range of its first, which `save` writes before the rest. */
  async #rangesIn(folder: string): Promise<CellRange[]> {
    const names = await fs.readdir(path.join(this.root, folder)).catch(() => []);
    const ranges: CellRange[] = [];
    const found = names.flatMap((name) => rangeOf(name) ?? []);
    for (const range of found.sort((a, b) => a.first - b.first || b.end - a.end))
      if (range.first >= (ranges.at(-1)?.end ?? 0)) ranges.push(range);
    return ranges;
  }

  /** Newest first. */
  async #otherFolders(): Promise<string[]> {
    const names = (await this.#disk?.folders().catch(ignore)) ?? [];
    const folders = names.filter((name) => /^[0-9a-f]{16}$/.test(name) && name !== this.#name);
    const stats = await Promise.all(folders.map((name) => fs.stat(path.join(this.root, name)).catch(ignore)));
    const timeOf = (i: number): number => stats[i]?.mtimeMs ?? 0;
    return [...folders.keys()].sort((a, b) => timeOf(b) - timeOf(a)).map((i) => folders[i]);
  }

  #saveHeading(): Promise<void> {
    return this.#put(HEADING, pack({ plan: this.plan, cellSeconds: this.#cellSeconds } satisfies Heading));
  }

  async #headingOf(folder: string): Promise<Heading | null> {
    const stored = await this.#disk?.read(folder, HEADING).catch(ignore);
    const bytes = stored && unseal(stored);
    return bytes ? unpack<Heading>(bytes) : null;
  }

  async #put(name: string, bytes: Uint8Array): Promise<void> {
    await this.#disk?.write(this.#name, name, seal([bytes]), false).then(() => this.#saved.add(name), ignore);
  }

  async #load(folder: string, name: string): Promise<Uint8Array | null> {
    const stored = await this.#disk?.read(folder, name).catch(ignore);
    if (!stored) return null;
    const bytes = unseal(stored);
    if (!bytes && !this.#hasDamage)
      this.onNote?.(`Some earlier results in ${this.root} are damaged, and are not used.`);
    this.#hasDamage ||= !bytes;
    return bytes;
  }
}
