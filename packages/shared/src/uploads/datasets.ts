// A blob costs far more than a small file's bytes do, so files that come together are stored as one parcel.
import { sha256 } from '@calfarm/core';
import { mapBounded } from '@calfarm/engine';
import { groupBy } from '@calfarm/tables';
import type { Farm } from '../farm.ts';
import { UnavailableError } from '../redis/database.ts';
import { CONTENT_BLOB, findFolder, readContent, writeContents } from '../store/contents.ts';
import { collectSoon } from '../store/garbage.ts';
import {
  addDatasets,
  type DatasetRecord,
  discardDataset,
  type PlacedDataset,
  useDatasets,
} from './dataset-records.ts';

const READS_AT_ONCE = 8;
const WRITE_TRIES = 5;

export interface Upload extends DatasetRecord {
  pieces: Uint8Array[];
}

async function tryWriting(farm: Farm, uploads: Upload[], owner: string | null): Promise<boolean> {
  const lacking = new Map(uploads.map((upload) => [upload.id, upload]));
  const distinct = [...lacking.values()];
  for (const { id } of await useDatasets(farm.db, [...lacking.keys()])) lacking.delete(id);
  const ids = [...lacking.keys()];
  const content = ids.length > 1 ? `uploads:${sha256(ids.join())}` : `dataset:${ids[0]}`;
  const pieces = [...lacking.values()].flatMap((upload) => upload.pieces);
  const [written = ['', '']] = await writeContents(farm, ids.length > 0 ? [[content, pieces]] : []);
  let end = 0;
  const placed = distinct.map((upload) =>
    lacking.has(upload.id) ? { ...upload, start: (end += upload.bytes) - upload.bytes } : upload,
  );
  return addDatasets(farm.db, placed, written, owner);
}

export async function writeDatasets(farm: Farm, uploads: Upload[], owner: string | null): Promise<void> {
  for (let tries = 0; tries < WRITE_TRIES; tries++) if (await tryWriting(farm, uploads, owner)) return;
  throw new UnavailableError('Files of the upload were deleted while it was stored. Send it again.');
}

/** Files that follow one another in a blob. */
function runsOf(placed: PlacedDataset[]): PlacedDataset[][] {
  const runs: PlacedDataset[][] = [];
  for (const files of groupBy(placed, ({ content }) => content)) {
    files.sort((a, b) => a.start - b.start);
    files.forEach((file, i) => {
      if (i === 0 || file.start > files[i - 1].start + files[i - 1].bytes) runs.push([]);
      runs[runs.length - 1].push(file);
    });
  }
  return runs;
}

async function readRun(farm: Farm, run: PlacedDataset[]): Promise<[id: string, bytes: Uint8Array][]> {
  const [{ id, content, start: first }] = run;
  if (content === `dataset:${id}`) {
    const whole = await readContent(farm, content);
    return whole ? [[id, whole]] : [];
  }
  // A spec may name a few files of each of many parcels. The checksum is of all of a parcel, so the ids stand in for it.
  const folder = await findFolder(farm.db, content);
  const length = run.reduce((total, { bytes }) => total + bytes, 0);
  const span = folder && (await farm.blobs.readUnchecked(folder, CONTENT_BLOB, { start: first, length }));
  const files = run.map(({ id, bytes, start }): [string, Uint8Array] => [
    id,
    new Uint8Array(span ? span.subarray(start - first, start - first + bytes) : []),
  ]);

  if (files.every(([id, bytes]) => sha256(bytes) === id)) return files;
  // Reading all of it has it marked as lost.
  await readContent(farm, content);
  return [];
}

/** The bytes of those that the farm has whole, by id, each in a buffer of its own. */
export async function readDatasets(farm: Farm, ids: string[]): Promise<Map<string, Uint8Array>> {
  const runs = runsOf(await useDatasets(farm.db, [...new Set(ids)]));
  return new Map((await mapBounded(runs, READS_AT_ONCE, (run) => readRun(farm, run))).flat());
}

/** False if there was no such dataset. */
export async function deleteDataset(farm: Farm, id: string): Promise<boolean> {
  const existed = await discardDataset(farm.db, id);
  await collectSoon(farm);
  return existed;
}
