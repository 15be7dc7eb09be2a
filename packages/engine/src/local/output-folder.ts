import { type FileFormat, type GroupsTable, loadParquet, tableAsCsv } from '@calfarm/analysis';
import { InputError, messageOf, type Plan, type ResultsShape } from '@calfarm/core';
import fs from 'node:fs';
import { open, writeFile } from 'node:fs/promises';
import os from 'node:os';
import path from 'node:path';
import { foreignFiles, markAsWritten, type OutputFile, TABLE_FILES } from './own-files.ts';
import type { LocalRunOptions } from './run-locally.ts';

const DRAFT = `.unfinished-${os.hostname().replace(/\W/g, '')}-`;
// Far longer than a commit takes.
const STALE_LOCK_MS = 5000;

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}

/** Those of this machine's runs that were killed. */
function removeDeadDrafts(folder: string): void {
  for (const name of fs.readdirSync(folder).filter((each) => each.startsWith(DRAFT))) {
    if (!isRunning(parseInt(name.slice(DRAFT.length))))
      fs.rmSync(path.join(folder, name), { recursive: true, force: true });
  }
}

/** Two runs that end together must not leave some files of each, nor see the other's half moved. */
function withLock(folder: string, work: () => void): void {
  const lock = path.join(folder, '.committing');
  const pause = new Int32Array(new SharedArrayBuffer(4));
  for (
    const start = performance.now();
    performance.now() - start < STALE_LOCK_MS;
    Atomics.wait(pause, 0, 0, 5)
  ) {
    if (fs.mkdirSync(lock, { recursive: true })) break;
  }
  try {
    work();
  } finally {
    fs.rmSync(lock, { recursive: true, force: true });
  }
}

/** Files are written aside and moved into the folder only when all of them are whole. */
export class OutputFolder {
  readonly #draft: string;
  /** The outermost folder that had to be made, if any. */
  readonly #made: string | undefined;

  /** Fails at once if the folder cannot be written or has another's file in the way, rather than after the sweep. */
  constructor(
    readonly folder: string,
    readonly format: FileFormat = 'csv',
  ) {
    try {
      this.#made = fs.mkdirSync(path.resolve(folder), { recursive: true });
      withLock(folder, () => this.#refuseForeign([`results.${format}`, 'summary.json', 'report.html']));
      removeDeadDrafts(folder);
      this.#draft = fs.mkdtempSync(path.join(folder, `${DRAFT}${process.pid}-`));
    } catch (error) {
      if (error instanceof InputError) throw error;
      throw new InputError(`Cannot write results into ${folder}: ${messageOf(error)}`);
    }
  }

  /** Where a file is until the commit. */
  draftOf(name: OutputFile): string {
    return path.join(this.#draft, name);
  }

  write(name: OutputFile, contents: string | Uint8Array | AsyncIterable<Uint8Array>): Promise<void> {
    return writeFile(this.draftOf(name), contents);
  }

  /** Gives `run` the way to write the rows of the results, and completes their file after it. */
  async writeResults<T>(
    plan: ResultsShape,
    run: (writer: Pick<LocalRunOptions, 'writeCsv' | 'writeChunk'>) => Promise<T>,
  ): Promise<T> {
    if (plan.groups.length > 1) withLock(this.folder, () => this.#refuseForeign([`groups.${this.format}`]));
    const file = await open(this.draftOf(`results.${this.format}`), 'w');
    try {
      // appendFile would come back to this thread after every 512 kB, and wait there for a core.
      const append = async (bytes: Uint8Array): Promise<void> => {
        for (let done = 0; done < bytes.length;) done += (await file.write(bytes, done)).bytesWritten;
      };
      if (this.format === 'csv') return await run({ writeCsv: append });
      const { add, end } = (await loadParquet()).resultsAsParquet(plan, append);
      const result = await run({ writeChunk: add });
      await end();
      return result;
    } finally {
      await file.close();
    }
  }

  async writeGroups(plan: Pick<Plan, 'spec' | 'metrics'>, table: GroupsTable): Promise<void> {
    const contents =
      this.format === 'csv' ? tableAsCsv(table) : await (await loadParquet()).groupsAsParquet(plan, table);
    await this.write(`groups.${this.format}`, contents);
  }

  /** Synchronous, so that no signal is handled between two of the files. */
  commit(): void {
    withLock(this.folder, () => {
      const drafts = fs.readdirSync(this.#draft) as OutputFile[];
      this.#refuseForeign(drafts);
      // An earlier sweep's table would pass for this one's. Somebody else's file of that name stays.
      const others = TABLE_FILES.filter((name) => !drafts.includes(name));
      const foreign = foreignFiles(this.folder, others);
      for (const name of others)
        if (!foreign.includes(name)) fs.rmSync(path.join(this.folder, name), { force: true });
      for (const name of drafts) markAsWritten(this.draftOf(name));
      for (const name of drafts) fs.renameSync(this.draftOf(name), path.join(this.folder, name));
    });
    fs.rmdirSync(this.#draft);
  }

  #refuseForeign(names: readonly OutputFile[]): void {
    const [name] = foreignFiles(this.folder, names);
    if (!name) return;
    const file = path.join(this.folder, name);
    const fault = fs.statSync(file, { throwIfNoEntry: false })?.isDirectory()
      ? 'is a folder'
      : 'was not written by calfarm, or has been changed';
    throw new InputError(
      `Cannot write results into ${this.folder}: ${name} ${fault}. Move it away, or choose another folder.`,
    );
  }

  /** Forgets the files that were written so far. */
  clear(): void {
    for (const name of fs.readdirSync(this.#draft)) fs.rmSync(path.join(this.#draft, name));
  }

  /** Leaves things as they were found. */
  discard(): void {
    fs.rmSync(this.#draft, { recursive: true, force: true });
    if (!this.#made) return;
    for (
      let folder = path.resolve(this.folder);
      folder.startsWith(this.#made);
      folder = path.dirname(folder)
    ) {
      if (fs.readdirSync(folder).length > 0) return;
      fs.rmdirSync(folder);
    }
  }
}
