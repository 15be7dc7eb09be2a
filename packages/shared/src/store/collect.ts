// Deletes from the store what nothing names.
import { mapBounded } from '@calfarm/engine';
import type { Farm } from '../farm.ts';
import { sweepFolder } from '../ledger/keys.ts';
import { forgetFolder, listStrays, readDueFolders } from '../ledger/unwanted.ts';
import { pause } from '../repeat.ts';

// If Redis has lost its data, there is this long to restore it before the store is emptied too.
const STRAY_MS = 86_400_000;
const REMOVALS_AT_ONCE = 8;
const OURS = /^[a-z]+-[0-9a-f]+$/;

export async function collect({ ledger, blobs }: Farm): Promise<void> {
  for (let due = await readDueFolders(ledger); due.length > 0; due = await readDueFolders(ledger)) {
    await mapBounded(due, REMOVALS_AT_ONCE, (folder) =>
      blobs.remove(folder).then(() => forgetFolder(ledger, folder)),
    );
  }
}

/** Usually done on return. If the store is slow or down, the reconciler sees to it. */
export async function collectSoon(farm: Farm): Promise<void> {
  const done = new AbortController();
  void collect(farm)
    .catch(farm.logFault)
    .finally(() => done.abort());
  await pause(2000, done.signal);
}

/** For whoever wrote to a folder, and may have done so after it was deleted. */
export async function removeIfStray({ ledger, blobs }: Farm, folder: string): Promise<void> {
  // Listed too, in case this fails. The list alone could be cleared by one who deleted before the write.
  if ((await listStrays(ledger, [folder], 0)) === 0) return;
  await blobs.remove(folder);
  await forgetFolder(ledger, folder);
}

export const collectIfDeleted = (farm: Farm, id: string): Promise<void> =>
  removeIfStray(farm, sweepFolder(id));

/** Finds what a crash, or a write that Redis lost, has left behind. */
export async function findStrays({ ledger, blobs }: Farm): Promise<void> {
  await listStrays(
    ledger,
    (await blobs.folders()).filter((folder) => OURS.test(folder)),
    STRAY_MS,
  );
}
