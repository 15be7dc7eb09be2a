import type { Farm } from './farm.ts';
import { addDataset, type DatasetRecord, discardDataset, useDataset } from './ledger/datasets.ts';
import { lengthOf } from './store/blobs.ts';
import { collectSoon } from './store/collect.ts';
import { readContent, writeContents } from './store/contents.ts';

export async function writeDataset(
  farm: Farm,
  id: string,
  pieces: Uint8Array[],
  name: string | null,
  owner: string | null = null,
): Promise<void> {
  const [[, folder]] = await writeContents(farm, [[`dataset:${id}`, pieces]]);
  await addDataset(farm.ledger, { id, name, bytes: lengthOf(pieces) }, folder, owner);
}

export async function readDataset(
  farm: Farm,
  id: string,
): Promise<(DatasetRecord & { contents: Uint8Array }) | null> {
  const record = await useDataset(farm.ledger, id);
  const contents = record && (await readContent(farm, `dataset:${id}`));
  return contents && { ...record, contents };
}

/** False if there was no such dataset. */
export async function deleteDataset(farm: Farm, id: string): Promise<boolean> {
  const existed = await discardDataset(farm.ledger, id);
  await collectSoon(farm);
  return existed;
}
