import fs from 'node:fs';
import { writeFile } from 'node:fs/promises';
import os from 'node:os';
import path from 'node:path';
import { InputError, messageOf } from '../errors.ts';

const OUTPUT_FILES = ['results.csv', 'groups.csv', 'summary.json', 'report.html'] as const;
export type OutputFile = (typeof OUTPUT_FILES)[number];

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

/** Two runs that end together must not leave some files of each. */
function withLock(lock: string, work: () => void): void {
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

  /** Fails at once if the folder cannot be written, rather than after the sweep. */
  constructor(readonly folder: string) {
    try {
      this.#made = fs.mkdirSync(path.resolve(folder), { recursive: true });
      const blocked = OUTPUT_FILES.find((name) =>
        fs.statSync(path.join(folder, name), { throwIfNoEntry: false })?.isDirectory(),
      );
      if (blocked) throw new Error(`${blocked} is a folder`);
      removeDeadDrafts(folder);
      this.#draft = fs.mkdtempSync(path.join(folder, `${DRAFT}${process.pid}-`));
    } catch (error) {
      throw new InputError(`Cannot write results into ${folder}: ${messageOf(error)}`);
    }
  }

  /** Where a file is until the commit. */
  draftOf(name: OutputFile): string {
    return path.join(this.#draft, name);
  }

  write(name: OutputFile, contents: string | AsyncIterable<Uint8Array>): Promise<void> {
    return writeFile(this.draftOf(name), contents);
  }

  /** Synchronous, so that no signal is handled between two of the files. */
  commit(): void {
    withLock(path.join(this.folder, '.committing'), () => {
      if (!fs.existsSync(this.draftOf('groups.csv'))) this.#removeEarlierGroups();
      for (const name of fs.readdirSync(this.#draft)) {
        fs.renameSync(path.join(this.#draft, name), path.join(this.folder, name));
      }
    });
    fs.rmdirSync(this.#draft);
  }

  /** An earlier sweep's groups.csv would pass for this one's. Somebody else's file of that name stays. */
  #removeEarlierGroups(): void {
    const [groups, summary] = ['groups.csv', 'summary.json'].map((name) => path.join(this.folder, name));
    if ([groups, summary].every(fs.existsSync) && fs.readFileSync(summary).includes('\n  "across": {'))
      fs.rmSync(groups);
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
