import { type Dataset, type FarmClient, FarmError, StreamedBody } from '@calfarm/client';
import { dataEntries, inputEntries, InputError, release } from '@calfarm/core';
import { type FileOnDisk, inBatches, mapBounded, type SpecWithFiles } from '@calfarm/engine';

const AT_ONCE = { batches: 4, files: 8 };
// Asking whether the farm has a file costs as much as sending a small one.
const SMALL_BYTES = 2 ** 20;
const PIECE_BYTES = 2 ** 18;
const BATCH = { bytes: 4 * 2 ** 20, items: 500 };

interface DataFile extends FileOnDisk {
  id: string;
  name?: string;
  /** Of its entry in the spec. */
  field?: string;
}

/** Small files share a batch, and any other has its own. */
function batchesOf(files: DataFile[]): DataFile[][] {
  const large = files.filter(({ length }) => length > SMALL_BYTES);
  const small = files.filter(({ length }) => length <= SMALL_BYTES);
  return [...large.map((file) => [file]), ...inBatches(small, ({ length }) => length, BATCH)];
}

function refuseIfChanged({ id, name, field }: DataFile, stored: Pick<Dataset, 'id'>): void {
  if (stored.id !== id) throw new InputError(`${name} has changed during this run. Run it again.`, field);
}

function* piecesOf({ length, read }: FileOnDisk): Generator<Uint8Array> {
  for (let start = 0; start < length; start += PIECE_BYTES)
    yield read(start, Math.min(PIECE_BYTES, length - start));
}

const isRefusal = (error: unknown): error is FarmError =>
  error instanceof FarmError && [400, 413].includes(error.status);

/** The API cannot know which of the spec's entries a file that it refuses belongs to. */
async function uploadOne(client: FarmClient, file: DataFile): Promise<void> {
  const { id, length, name, field } = file;
  if (length > SMALL_BYTES && (await client.json(`/v1/datasets/${id}?describe=false`).catch(() => null)))
    return;
  try {
    // No program has such a body, so it is not among the method's types.
    const body = new StreamedBody(length, () => piecesOf(file)) as unknown as Blob;
    refuseIfChanged(file, await client.upload(body, name, { describe: false }));
  } catch (error) {
    if (!isRefusal(error)) throw error;
    throw new InputError(`${name}: ${error.message.replace(/^data: /, '')}`, field);
  }
}

async function uploadTogether(client: FarmClient, files: DataFile[]): Promise<void> {
  const batch = files.map(({ name, length, read }) => ({ name, bytes: read(0, length) }));
  const stored = await client.uploadMany(batch);
  for (const { bytes } of batch) release(bytes);
  files.forEach((file, i) => refuseIfChanged(file, stored[i]));
}

async function uploadBatch(client: FarmClient, files: DataFile[]): Promise<void> {
  try {
    // Only a batch may hold an empty file, which the plan then names and leaves out.
    if (files.length > 1 || files[0].length === 0) return await uploadTogether(client, files);
  } catch (error) {
    if (!isRefusal(error)) throw error;
    // The API takes less at once, or one file is at fault.
  }
  await mapBounded(files, AT_ONCE.files, (file) => uploadOne(client, file));
}

export async function uploadFiles(
  client: FarmClient,
  { document, datasets }: SpecWithFiles<FileOnDisk>,
): Promise<void> {
  const entries = new Map(
    [...inputEntries(document), ...dataEntries(document)].map((entry) => [entry.keys.dataset, entry]),
  );
  const files = [...datasets].map(([id, file]) => {
    const entry = entries.get(id);
    return { ...file, id, name: entry && String(entry.keys.name).slice(0, 200), field: entry?.field };
  });
  await mapBounded(batchesOf(files), AT_ONCE.batches, (batch) => uploadBatch(client, batch));
}
