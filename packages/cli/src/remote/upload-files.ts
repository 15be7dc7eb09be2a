import { type FarmClient, FarmError } from '@calfarm/client';
import { dataEntries, inBatches, InputError, mapBounded, type SpecWithFiles } from '@calfarm/sweep';

const AT_ONCE = { batches: 4, files: 8 };
// Asking whether the farm has a file costs as much as sending a small one.
const SMALL_BYTES = 2 ** 20;
const BATCH = { bytes: 4 * 2 ** 20, items: 500 };

interface DataFile {
  id: string;
  bytes: Uint8Array;
  name?: string;
  /** Of its entry in the spec. */
  field?: string;
}

/** Small files share a batch, and any other has its own. */
function batchesOf(files: DataFile[]): DataFile[][] {
  const large = files.filter(({ bytes }) => bytes.length > SMALL_BYTES);
  const small = files.filter(({ bytes }) => bytes.length <= SMALL_BYTES);
  return [...large.map((file) => [file]), ...inBatches(small, ({ bytes }) => bytes.length, BATCH)];
}

/** The API cannot know which of the spec's entries a file that it refuses belongs to. */
async function uploadOne(client: FarmClient, { id, bytes, name, field }: DataFile): Promise<void> {
  if (
    bytes.length > SMALL_BYTES &&
    (await client.json(`/v1/datasets/${id}?describe=false`).catch(() => null))
  )
    return;
  try {
    await client.upload(bytes, name, { describe: false });
  } catch (error) {
    if (!(error instanceof FarmError && [400, 413].includes(error.status))) throw error;
    throw new InputError(error.message.replace(/^data: /, ''), field);
  }
}

async function uploadBatch(client: FarmClient, files: DataFile[]): Promise<void> {
  try {
    if (files.length > 1) return void (await client.uploadMany(files));
  } catch (error) {
    if (!(error instanceof FarmError) || error.isPassing) throw error;
    // The API is from before 0.3.0, or takes less at once, or one file is at fault.
  }
  await mapBounded(files, AT_ONCE.files, (file) => uploadOne(client, file));
}

export async function uploadFiles(client: FarmClient, { document, datasets }: SpecWithFiles): Promise<void> {
  const entries = new Map(dataEntries(document).map((entry) => [entry.keys.dataset, entry]));
  const files = [...datasets].map(([id, bytes]) => {
    const entry = entries.get(id);
    return { id, bytes, name: entry && String(entry.keys.name).slice(0, 200), field: entry?.field };
  });
  await mapBounded(batchesOf(files), AT_ONCE.batches, (batch) => uploadBatch(client, batch));
}
