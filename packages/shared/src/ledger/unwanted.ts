// The store's folders that are to be deleted, each from a time on.
import type { Ledger } from './ledger.ts';
import { defineScript } from './script.ts';

/** How long a folder that was written, and then held by nothing, stays. */
export const UNCLAIMED_MS = 3_600_000;

/** Lua. A folder is spared while it is being filled, and then either held or discarded. '' is no folder. */
export const UNWANTED = `
local function spareFolder(folder) redis.call('ZADD', prefix .. 'unwanted', now() + ${UNCLAIMED_MS}, folder) end
local function isSpared(folder) return tonumber(redis.call('ZSCORE', prefix .. 'unwanted', folder) or 0) > now() end
local function discardFolder(folder)
  if folder ~= '' then redis.call('ZADD', prefix .. 'unwanted', 0, folder) end
end`;

// Out: some folders whose time has come.
const READ_DUE = defineScript(
  `return redis.call('ZRANGEBYSCORE', prefix .. 'unwanted', '-inf', now(), 'LIMIT', 0, 256)`,
);

// In: a delay in ms, then folders. Lists those that no sweep or holding names, unless they are listed.
// Out: how many are strays.
const LIST_STRAYS = defineScript(`
local held, due, strays = nil, now() + ARGV[1], 0
local function isNamed(folder)
  local id = string.match(folder, '^sweep%-(%x+)$')
  if id then return redis.call('EXISTS', sweepKey(id)) == 1 end
  if not held then
    held = {}
    for _, holding in ipairs(redis.call('HVALS', prefix .. 'holdings')) do held[string.match(holding, ' (.*)')] = true end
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

export function readDueFolders(ledger: Ledger): Promise<string[]> {
  return ledger.run(READ_DUE);
}

export async function forgetFolder(ledger: Ledger, folder: string): Promise<void> {
  await ledger.call((redis) => redis.zrem(ledger.keys.trash, folder));
}

export function listStrays(ledger: Ledger, folders: string[], delayMs: number): Promise<number> {
  return ledger.run(LIST_STRAYS, [delayMs, ...folders]);
}
