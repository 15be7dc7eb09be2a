// The store's folders that are to be deleted, each from a time on, and their collection.
import { mapBounded } from '@calfarm/engine';
import type { Farm } from '../farm.ts';
import { type Database, defineScript } from '../redis/database.ts';
import { pause } from '../timers.ts';

/** How long a folder that was written, and that nothing came to refer to, stays. */
const UNCLAIMED_MS = 3_600_000;

/** Lua. A folder is spared while it is being filled, and then either referred to or discarded. '' is no folder. */
export const GARBAGE = `
local function spareFolder(folder) redis.call('ZADD', prefix .. 'unwanted', now() + ${UNCLAIMED_MS}, folder) end
local function isSpared(folder) return tonumber(redis.call('ZSCORE', prefix .. 'unwanted', folder) or 0) > now() end
local function discardFolder(folder)
  if folder ~= '' then redis.call('ZADD', prefix .. 'unwanted', 0, folder) end
end`;

// Out: some folders whose time has come.
const READ_DUE = defineScript(
  `return redis.call('ZRANGEBYSCORE', prefix .. 'unwanted', '-inf', now(), 'LIMIT', 0, 256)`,
);

// In: a delay in ms, then folders. Lists those that no sweep or reference count names, unless they are listed.
// Out: how many are strays.
const LIST_STRAYS = defineScript(`
local held, due, strays = nil, now() + ARGV[1], 0
local function isNamed(folder)
  local id = string.match(folder, '^sweep%-(%x+)$')
  if id then
    id = string.sub(id, 1, 16)
    return redis.call('EXISTS', sweepKey(id)) == 1 and folderOf(id) == folder
  end
  if not held then
    held = {}
    for _, entry in ipairs(redis.call('HVALS', prefix .. 'holdings')) do held[string.match(entry, ' (.*)')] = true end
  end
  return held[folder]
end
evenIfFull()
for i = 2, #ARGV do
  if not isNamed(ARGV[i]) then
    redis.call('ZADD', prefix .. 'unwanted', 'NX', due, ARGV[i])
    strays = strays + 1
  end
end
return strays`);

function readDueFolders(db: Database): Promise<string[]> {
  return db.run(READ_DUE);
}

async function forgetFolder(db: Database, folder: string): Promise<void> {
  await db.call((redis) => redis.zrem(db.keys.garbage, folder));
}

function listStrays(db: Database, folders: string[], delayMs: number): Promise<number> {
  return db.run(LIST_STRAYS, [delayMs, ...folders]);
}

// If Redis has lost its data, there is this long to restore it before the store is emptied too.
const STRAY_MS = 86_400_000;
const REMOVALS_AT_ONCE = 8;
const OURS = /^[a-z]+-[0-9a-f]+$/;

export async function collect({ db, blobs }: Farm): Promise<void> {
  for (let due = await readDueFolders(db); due.length > 0; due = await readDueFolders(db)) {
    await mapBounded(due, REMOVALS_AT_ONCE, (folder) =>
      blobs.remove(folder).then(() => forgetFolder(db, folder)),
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
export async function removeIfStray({ db, blobs }: Farm, folder: string): Promise<void> {
  // Listed too, in case this fails. The list alone could be cleared by one who deleted before the write.
  if ((await listStrays(db, [folder], 0)) === 0) return;
  await blobs.remove(folder);
  await forgetFolder(db, folder);
}

/** Finds what a crash, or a write that Redis lost, has left behind. */
export async function findStrays({ db, blobs }: Farm): Promise<void> {
  await listStrays(
    db,
    (await blobs.folders()).filter((folder) => OURS.test(folder)),
    STRAY_MS,
  );
}
