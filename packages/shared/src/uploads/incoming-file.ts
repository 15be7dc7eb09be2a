// An upload is written as it arrives where the store allows that, so that a large one takes no more memory than a small.
import { releaseIfWhole } from '@calfarm/core';
import type { Farm } from '../farm.ts';
import { UnavailableError } from '../redis/database.ts';
import type { Appender } from '../store/blobs.ts';
import { CONTENT_BLOB, newFolder, reserveFolders } from '../store/contents.ts';
import { removeIfStray } from '../store/garbage.ts';
import { addDatasets, type DatasetRecord } from './dataset-records.ts';
import { writeDatasets } from './datasets.ts';

const BATCH_BYTES = 2 ** 20;

export class IncomingFile {
  readonly #folder = newFolder('dataset');
  readonly #append: Appender | null;
  #held: Uint8Array[] = [];
  #heldBytes = 0;
  #writing?: Promise<void>;

  /** With `holdsWhole`, nothing is written before `keep`. */
  constructor(
    private readonly farm: Farm,
    { holdsWhole }: { holdsWhole: boolean },
  ) {
    this.#append = holdsWhole ? null : farm.blobs.appender(this.#folder, CONTENT_BLOB);
  }

  /** The pieces that are not written yet. */
  get held(): Uint8Array[] {
    return this.#held;
  }

  /** It uses up the piece. Only `keep` tells of a fault, as many clients hear no answer until they have sent all. */
  async add(piece: Uint8Array): Promise<void> {
    this.#held.push(piece);
    if ((this.#heldBytes += piece.length) < BATCH_BYTES || !this.#append) return;
    await this.#settled();
    this.#writeHeld(this.#append, false);
  }

  async keep(record: DatasetRecord, owner: string | null): Promise<void> {
    const { farm } = this;
    if (!this.#append || !this.#writing) {
      await writeDatasets(farm, [{ ...record, pieces: this.#held }], owner);
      return this.#held.forEach(releaseIfWhole);
    }
    this.#writeHeld(this.#append, true);
    await this.#writing;
    if (
      !(await addDatasets(farm.db, [{ ...record, start: 0 }], [`dataset:${record.id}`, this.#folder], owner))
    )
      throw new UnavailableError('The upload was deleted while it was stored. Send it again.');
  }

  /** Deletes what was written, unless the farm has come to hold it. */
  async discard(): Promise<void> {
    await this.#settled();
    if (this.#writing) await removeIfStray(this.farm, this.#folder).catch(this.farm.logFault);
  }

  #settled(): Promise<void> | undefined {
    return this.#writing?.catch(() => undefined);
  }

  #writeHeld(append: Appender, isLast: boolean): void {
    const pieces = this.#held;
    [this.#held, this.#heldBytes] = [[], 0];
    // Its content is not known yet, and nothing holds the empty one.
    this.#writing = (this.#writing ?? reserveFolders(this.farm.db, [['', this.#folder]]))
      .then(() =>
        append(pieces, isLast).catch((error: unknown) => {
          // At once: the disk may be full, and the client slow.
          void this.discard();
          throw error;
        }),
      )
      .finally(() => pieces.forEach(releaseIfWhole));
    void this.#settled();
  }
}
