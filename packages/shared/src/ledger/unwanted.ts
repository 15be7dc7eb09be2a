// The store's folders that are to be deleted, each from a time on.
import type { Ledger } from './ledger.ts';
import { defineScript } from './script.ts';

// Out: some folders whose time has come.
const READ_DUE = defineScript(
  `return redis.call('ZRANGEBYSCORE', prefix .. 'unwanted', '-inf', now(), 'LIMIT', 0, 256)`,
);

// In: a delay in ms, then folders. Lists those that no sweep or holding names, unless they are listed.
const LIST_STRAYS = defineScript(`
local held, due = nil, now() + ARGV[1]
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
  if not isNamed(ARGV[i]) then redis.call('ZADD', prefix .. 'unwanted', 'NX', due, ARGV[i]) end
end`);

export function readDueFolders(ledger: Ledger): Promise<string[]> {
  return ledger.run(READ_DUE);
}

export async function forgetFolder(ledger: Ledger, folder: string): Promise<void> {
  await ledger.call((redis) => redis.zrem(ledger.keys.trash, folder));
}

export async function listStrays(ledger: Ledger, folders: string[], delayMs: number): Promise<void> {
  await ledger.run(LIST_STRAYS, [delayMs, ...folders]);
}
