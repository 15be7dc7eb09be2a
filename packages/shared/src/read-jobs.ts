// Reading a submission's files: a job for each batch. The API waits for them, so that it can refuse bad data in its
// answer, and reads a batch itself if no worker has taken it by the time that it is needed.
import { VERSION } from '@calfarm/core';
import { readBatch, type ReadRequest, type TaskRunner } from '@calfarm/engine';
import type { Farm } from './farm.ts';
import { NEW_QUEUE } from './redis/changes.ts';
import { defineScript } from './redis/database.ts';
import type { JobData } from './scheduler/jobs.ts';
import { majorOf } from './scheduler/queue-names.ts';
import { CONTENT_BLOB, newFolder } from './store/contents.ts';
import { collect, GARBAGE, removeIfStray } from './store/garbage.ts';
import { readDatasets } from './uploads/datasets.ts';

/** Another release, or another Node with its time zones, could read a file differently. No study has such a name. */
export const READ_QUEUE = `_read.${VERSION}.node${majorOf(process.versions.node)}`;

// Each thread has to warm to the reader, which a few batches do not repay.
const LEAST_BATCHES = 4;
// A worker that holds a batch for longer is busy or gone.
const WAIT_MS = 2000;

type ReadJob = Extract<JobData, { batch: unknown }>;

// In: the jobs' folders.
const OPEN = defineScript(
  GARBAGE,
  `
for _, folder in ipairs(ARGV) do spareFolder(folder) end
if redis.call('ZADD', prefix .. 'queues', now(), '${READ_QUEUE}') == 1 then redis.call('PUBLISH', prefix .. 'changes', '${NEW_QUEUE}') end`,
);

// In: the same.
const DISCARD = defineScript(
  GARBAGE,
  'evenIfFull()\nfor _, folder in ipairs(ARGV) do discardFolder(folder) end',
);

// In: a folder. Out: 1 if the API still waits for it.
const ANNOUNCE = defineScript(
  GARBAGE,
  `
redis.call('PUBLISH', prefix .. 'changes', ARGV[1])
return isSpared(ARGV[1])`,
);

async function readUploads(
  farm: Farm,
  runner: TaskRunner,
  batch: ReadRequest,
  signal?: AbortSignal,
): Promise<Uint8Array> {
  const ids = batch.sources.map(({ dataset }) => dataset);
  return readBatch(runner, batch, await readDatasets(farm, ids), signal);
}

/** The API's side. It gives each batch's readings, in order. */
export async function* readOnFarm(
  farm: Farm,
  runner: TaskRunner,
  batches: ReadRequest[],
  signal: AbortSignal,
): AsyncGenerator<Uint8Array> {
  const { db, jobs, blobs, changes } = farm;
  // Without a store the readings would pass through Redis.
  if (!farm.storeLocation || batches.length < LEAST_BATCHES) {
    for (const batch of batches) yield await readUploads(farm, runner, batch, signal);
    return;
  }
  const left: ReadJob[] = batches.map((batch) => ({ folder: newFolder('read'), batch }));
  const folders = left.map(({ folder }) => folder);
  try {
    await db.run(OPEN, folders);
    await jobs.add(READ_QUEUE, left);
    for (let job; (job = left.shift());) {
      // Listening starts first, so that no announcement is missed.
      const announced = changes.next(job.folder, WAIT_MS, signal);
      if (!(await jobs.remove(READ_QUEUE, [job]))) await announced;
      yield (
        (await blobs.read(job.folder, CONTENT_BLOB)) ?? (await readUploads(farm, runner, job.batch, signal))
      );
      // Workers leave a queue that has not been listed for a while.
      await db.run(OPEN);
    }
  } finally {
    db.run(DISCARD, folders)
      .then(() => Promise.all([jobs.remove(READ_QUEUE, left), collect(farm)]))
      .catch(farm.logFault);
  }
}

/** A worker's side. If it fails, the API reads the batch, and tells the user of any fault in the files. */
export async function doReadJob(farm: Farm, runner: TaskRunner, { folder, batch }: ReadJob): Promise<void> {
  try {
    await farm.blobs.write(folder, CONTENT_BLOB, await readUploads(farm, runner, batch));
  } catch (error) {
    farm.logger.warn({ err: error }, 'left files for the API to read');
  }
  if (!(await farm.db.run(ANNOUNCE, [folder]))) await removeIfStray(farm, folder);
}
