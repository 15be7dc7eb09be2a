// What local runs have computed, in a hidden folder beside their results: a folder for each plan, and in it a file
// for each chunk. Losing any of it costs only time, so a fault here never stops a run.
import { type CellRange, pack, type Plan, sha256, unpack } from '@calfarm/core';
import { randomUUID } from 'node:crypto';
import fs from 'node:fs/promises';
import path from 'node:path';
import { crc32 } from 'node:zlib';
import type { ComputedChunk } from '../evaluate/compute-chunk.ts';
import { addEffort, noEffort } from '../plan/pace.ts';
import { type Candidate, cellSecondsOf, isSlowerThanReading, isWorthReusing } from '../reuse/earlier.ts';

const FOLDER = '.calfarm';
// Cheap cells are written only once a run has gone on for this long, and only to resume it.
const LONG_RUN_MS = 3000;

// Of the earlier plans, this many of the latest stay, and as many of those that took longest.
const KEPT_PLANS = 2;

type Heading = Pick<Candidate, 'plan' | 'cellSeconds'>;
export type Entry = Omit<ComputedChunk, 'effort'>;

/** The file of this code is named by the hash of all of calfarm's. An own study may depend on Node's version too. */
const programOf = ({ fingerprint }: Plan): string =>
  `${import.meta.url} ${fingerprint ? process.versions.node.split('.')[0] : ''}`;

const nameOf = (plan: Plan): string => sha256(programOf(plan) + JSON.stringify(plan)).slice(0, 16);

const fileOf = ({ first, end }: CellRange): string => `${first}-${end}`;

/** The checksum covers the file's place too, so one from elsewhere does not pass. */
const checksum = (file: string, bytes: Uint8Array): Buffer =>
  Buffer.from(Uint32Array.of(crc32(bytes, crc32(file.split(path.sep).slice(-2).join('/')))).buffer);

async function rangesIn(folder: string): Promise<CellRange[]> {
  const names = await fs.readdir(folder).catch(() => []);
  const ranges = names.filter((name) => /^\d+-\d+$/.test(name)).map((name) => name.split('-').map(Number));
  return ranges.map(([first, end]) => ({ first, end })).sort((a, b) => a.first - b.first || b.end - a.end);
}

export class Journal {
  /** What an earlier run of this very plan left, in order, without overlaps. */
  resumable: CellRange[] = [];
  readonly #root: string;
  readonly #folder: string;
  readonly #start = performance.now();
  #effort = noEffort();
  #begun: Promise<void> | undefined;
  #hasDamage = false;
  #cellSeconds = 0;

  constructor(
    outputFolder: string,
    private readonly plan: Plan,
    private readonly onNote?: (text: string) => void,
  ) {
    this.#root = path.resolve(outputFolder, FOLDER);
    this.#folder = path.join(this.#root, nameOf(plan));
  }

  /** Without this the run starts afresh. */
  async resume(): Promise<void> {
    for (const range of await rangesIn(this.#folder))
      if (range.first >= (this.resumable.at(-1)?.end ?? 0)) this.resumable.push(range);
  }

  /** What was computed before is no longer to be trusted. */
  async forget(): Promise<void> {
    await fs.rm(this.#root, { recursive: true, force: true }).catch(() => undefined);
  }

  /** The other plans, newest first. One that another program wrote is null. */
  async earlier(): Promise<(Candidate | null)[]> {
    const open = async (folder: string): Promise<Candidate | null> => {
      const heading = await this.#read<Heading>(path.join(folder, 'plan'));
      if (!heading || nameOf(heading.plan) !== path.basename(folder)) return null;
      const read = async (range: CellRange): Promise<Uint8Array | null> =>
        (await this.#read<Entry>(path.join(folder, fileOf(range))))?.bytes ?? null;
      const ranges = await rangesIn(folder);
      return { ...heading, chunks: () => ranges.map((range) => ({ ...range, read: () => read(range) })) };
    };
    return Promise.all((await this.#otherFolders()).map(open));
  }

  async read(range: CellRange): Promise<Entry | null> {
    // The run frees a chunk's buffer, which the rest of the entry must not share.
    const entry = await this.#read<Entry>(path.join(this.#folder, fileOf(range)));
    return entry && { ...entry, bytes: entry.bytes?.slice() };
  }

  /** `running` is the plan with what it reuses. */
  async add({ first, end, bytes, digest, outcomes, effort }: ComputedChunk, running: Plan): Promise<void> {
    this.#effort = addEffort(this.#effort, effort);
    this.#cellSeconds = cellSecondsOf(running, this.#effort);
    if (isSlowerThanReading(cellSecondsOf(running, effort)) || performance.now() - this.#start > LONG_RUN_MS)
      await this.#write({ first, end, bytes, digest, outcomes });
  }

  /** One digest takes the place of those that it covers. */
  async merge(entry: Entry): Promise<void> {
    await this.#write(entry);
    for (const range of await rangesIn(this.#folder)) {
      const isCovered =
        range.first >= entry.first && range.end <= entry.end && fileOf(range) !== fileOf(entry);
      if (isCovered) await fs.rm(path.join(this.#folder, fileOf(range))).catch(() => undefined);
    }
  }

  /** Keeps this run for later ones, if its cells are worth reading, and a few others. */
  async finish(): Promise<void> {
    const isWorthKeeping = this.#effort.cells === 0 || isWorthReusing(this.#cellSeconds, this.plan.cells);
    if (isWorthKeeping && this.#begun) await this.#put('plan', this.#heading());
    const others = await this.#otherFolders();
    const headings = await Promise.all(
      others.map((folder) => this.#read<Heading>(path.join(folder, 'plan'))),
    );
    const work = headings.map((heading) => (heading ? heading.plan.cells * heading.cellSeconds : 0));
    const longest = [...others.keys()].sort((a, b) => work[b] - work[a]).slice(0, KEPT_PLANS);
    const unwanted = others.filter((_, i) => i >= KEPT_PLANS && !longest.includes(i));
    for (const folder of isWorthKeeping ? unwanted : [...unwanted, this.#folder])
      await fs.rm(folder, { recursive: true, force: true }).catch(() => undefined);
    await fs.rmdir(this.#root).catch(() => undefined);
  }

  #heading(): Heading {
    return { plan: this.plan, cellSeconds: this.#cellSeconds };
  }

  /** Newest first. */
  async #otherFolders(): Promise<string[]> {
    const names = (await fs.readdir(this.#root).catch(() => [])).filter((name) =>
      /^[0-9a-f]{16}$/.test(name),
    );
    const folders = names
      .map((name) => path.join(this.#root, name))
      .filter((folder) => folder !== this.#folder);
    const times = await Promise.all(
      folders.map((folder) =>
        fs.stat(folder).then(
          ({ mtimeMs }) => mtimeMs,
          () => 0,
        ),
      ),
    );
    return [...folders.keys()].sort((a, b) => times[b] - times[a]).map((i) => folders[i]);
  }

  async #write(entry: Entry): Promise<void> {
    this.#begun ??= fs.mkdir(this.#folder, { recursive: true }).then(
      () => this.#put('plan', this.#heading()),
      () => undefined,
    );
    await this.#begun;
    await this.#put(fileOf(entry), entry);
  }

  async #put(name: string, data: unknown): Promise<void> {
    const [file, draft, bytes] = [
      path.join(this.#folder, name),
      path.join(this.#folder, randomUUID()),
      pack(data),
    ];
    await fs
      .writeFile(draft, [bytes, checksum(file, bytes)])
      .then(() => fs.rename(draft, file))
      .catch(() => fs.rm(draft).catch(() => undefined));
  }

  async #read<T>(file: string): Promise<T | null> {
    const stored = await fs.readFile(file).catch(() => null);
    if (!stored) return null;
    const bytes = stored.subarray(0, -4);
    if (checksum(file, bytes).equals(stored.subarray(-4)) && bytes.length > 0) return unpack<T>(bytes);
    if (!this.#hasDamage)
      this.onNote?.(`Some earlier results in ${this.#root} are damaged, and are not used.`);
    this.#hasDamage = true;
    return null;
  }
}
