// A blob costs far more than a small file's bytes do, so files that come together are stored as one parcel.
import { groupBy } from '@calfarm/market-data';
import { mapBounded, release, sha256 } from '@calfarm/sweep';
import type { Farm } from './farm.ts';
import { addDatasets, type DatasetRecord, discardDataset, useDatasets } from './ledger/datasets.ts';
import { UnavailableError } from './ledger/ledger.ts';
import { collectSoon } from './store/collect.ts';
import { readContent, writeContents } from './store/contents.ts';

const READS_AT_ONCE = 8;
const WRITE_TRIES = 5;

export interface Upload extends DatasetRecord {
  pieces: Uint8Array[];
}

async function tryWriting(farm: Farm, uploads: Upload[], owner: string | null): Promise<boolean> {
  const lacking = new Map(uploads.map((upload) => [upload.id, upload]));
  const distinct = [...lacking.values()];
  for (const { id } of await useDatasets(farm.ledger, [...lacking.keys()])) lacking.delete(id);
  const ids = [...lacking.keys()];
  const content = ids.length > 1 ? `uploads:${sha256(ids.join())}` : `dataset:${ids[0]}`;
  const pieces = [...lacking.values()].flatMap((upload) => upload.pieces);
  const [written = ['', '']] = await writeContents(farm, ids.length > 0 ? [[content, pieces]] : []);
  let end = 0;
  const placed = distinct.map((upload) =>
    lacking.has(upload.id) ? { ...upload, start: (end += upload.bytes) - upload.bytes } : upload,
  );
  return addDatasets(farm.ledger, placed, written, owner);
}

export async function writeDatasets(farm: Farm, uploads: Upload[], owner: string | null): Promise<void> {
  for (let tries = 0; tries < WRITE_TRIES; tries++) if (await tryWriting(farm, uploads, owner)) return;
  throw new UnavailableError('Files of the upload were deleted while it was stored. Send it again.');
}

/** The bytes of those that the farm has whole, by id, each in a buffer of its own. */
export async function readDatasets(farm: Farm, ids: string[]): Promise<Map<string, Uint8Array>> {
  const placed = await useDatasets(farm.ledger, [...new Set(ids)]);
  const byContent = groupBy(placed, ({ content }) => content);
  const found = new Map<string, Uint8Array>();
  await mapBounded(byContent, READS_AT_ONCE, async (datasets) => {
    const whole = await readContent(farm, datasets[0].content);
    if (!whole) return;
    // Copied, so that a few small files do not keep many parcels in memory.
    const isParcel = whole.length > datasets[0].bytes;
    for (const { id, bytes, start } of datasets)
      found.set(id, isParcel ? new Uint8Array(whole.subarray(start, start + bytes)) : whole);
    if (isParcel) release(whole);
  });
  return found;
}

/** False if there was no such dataset. */
export async function deleteDataset(farm: Farm, id: string): Promise<boolean> {
  const existed = await discardDataset(farm.ledger, id);
  await collectSoon(farm);
  return existed;
}
