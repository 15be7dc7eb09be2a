import fs from 'node:fs';
import { writeFile } from 'node:fs/promises';
import path from 'node:path';
import { InputError, messageOf } from '../errors.ts';

const OUTPUT_FILES = ['results.csv', 'groups.csv', 'summary.json', 'report.html'] as const;
export type OutputFile = (typeof OUTPUT_FILES)[number];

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
      this.#draft = fs.mkdtempSync(path.join(folder, '.unfinished-'));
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
    if (!fs.existsSync(this.draftOf('groups.csv'))) this.#removeEarlierGroups();
    for (const name of fs.readdirSync(this.#draft)) {
      fs.renameSync(path.join(this.#draft, name), path.join(this.folder, name));
    }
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
