// What several sweeps may share: uploads and parsed data. Each is known by its content, such as "input:HASH", and has
// a folder of its own for as long as something holds it. A folder's name is never used again, so deleting one cannot
// hit a later copy of the same content.
import type { Ledger } from './ledger.ts';
import { defineScript } from './script.ts';
import { UNWANTED } from './unwanted.ts';

/** Inputs that are stored end to end, as the one content "input:HASH". */
export interface Parcel {
  hash: string;
  inputs: [hash: string, length: number][];
}

/**
 * Lua. The hash `holdings` has "HOLDERS FOLDER" for each content. `canHold` and `hold` take the folder that the
 * caller wrote it to, or ''.
 */
export const HOLDINGS = `${UNWANTED}
local function holding(content)
  local holders, folder = string.match(redis.call('HGET', prefix .. 'holdings', content) or '0 ', '^(%d+) (.*)$')
  return tonumber(holders), folder
end

local function canHold(content, written)
  if select(2, holding(content)) ~= '' then return true end
  return written ~= '' and isSpared(written)
end

local function hold(content, written, more)
  local holders, folder = holding(content)
  if folder == '' then
    folder = written
    redis.call('ZREM', prefix .. 'unwanted', written)
  elseif written ~= folder then
    discardFolder(written)
  end
  redis.call('HSET', prefix .. 'holdings', content, (holders + more) .. ' ' .. folder)
end

local function letGo(content)
  local holders, folder = holding(content)
  if holders > 1 then return redis.call('HSET', prefix .. 'holdings', content, (holders - 1) .. ' ' .. folder) end
  redis.call('HDEL', prefix .. 'holdings', content)
  discardFolder(folder)
end`;

// In: pairs of a content and a new folder. Out: for each, that folder if the content has to be written, else ''.
const RESERVE = defineScript(
  HOLDINGS,
  `
local folders = {}
for i = 2, #ARGV, 2 do
  local isNew = select(2, holding(ARGV[i - 1])) == ''
  if isNew then spareFolder(ARGV[i]) end
  folders[i / 2] = isNew and ARGV[i] or ''
end
return folders`,
);

// In: a content.
const FIND = defineScript(HOLDINGS, 'return select(2, holding(ARGV[1]))');

// In: a content, the folder where it was found damaged.
const LOSE = defineScript(
  HOLDINGS,
  `
local holders, folder = holding(ARGV[1])
if folder ~= ARGV[2] then return end
redis.call('HSET', prefix .. 'holdings', ARGV[1], holders .. ' ')
discardFolder(folder)`,
);

export function reserveFolders(
  ledger: Ledger,
  wanted: [content: string, folder: string][],
): Promise<string[]> {
  return ledger.run(RESERVE, wanted.flat());
}

/** '' if nothing holds the content, or it was lost. */
export function findFolder(ledger: Ledger, content: string): Promise<string> {
  return ledger.run(FIND, [content]);
}

/** Its holders stay, and the next one to bring the content writes it again for all of them. */
export async function markLost(ledger: Ledger, content: string, folder: string): Promise<void> {
  await ledger.run(LOSE, [content, folder]);
}
