// What several sweeps may share: uploads, parsed data and code. Each is known by its content, such as "input:HASH", and
// has a reference count and, while that is above 0, a folder. A folder's name is never used again, so deleting one
// cannot hit a later copy of the same content.
import { mapBounded } from '@calfarm/engine';
import { randomBytes } from 'node:crypto';
import type { Farm } from '../farm.ts';
import { type Database, defineScript } from '../redis/database.ts';
import { GARBAGE } from './garbage.ts';

/**
 * Lua. The hash `holdings` has "REFERENCES FOLDER" for each content. `canRetain` and `retain` take the folder that the
 * caller wrote it to, or ''.
 */
export const REFERENCES = `${GARBAGE}
local function referencesTo(content)
  local references, folder = string.match(redis.call('HGET', prefix .. 'holdings', content) or '0 ', '^(%d+) (.*)$')
  return tonumber(references), folder
end

local function canRetain(content, written)
  if select(2, referencesTo(content)) ~= '' then return true end
  return written ~= '' and isSpared(written)
end

local function retain(content, written, more)
  local references, folder = referencesTo(content)
  if folder == '' then
    folder = written
    redis.call('ZREM', prefix .. 'unwanted', written)
  elseif written ~= folder then
    discardFolder(written)
  end
  redis.call('HSET', prefix .. 'holdings', content, (references + more) .. ' ' .. folder)
end

local function releaseContent(content)
  local references, folder = referencesTo(content)
  if references > 1 then return redis.call('HSET', prefix .. 'holdings', content, (references - 1) .. ' ' .. folder) end
  redis.call('HDEL', prefix .. 'holdings', content)
  discardFolder(folder)
end`;

// In: pairs of a content and a new folder. Out: for each, that folder if the content has to be written, else ''.
const RESERVE = defineScript(
  REFERENCES,
  `
local folders = {}
for i = 2, #ARGV, 2 do
  local isNew = select(2, referencesTo(ARGV[i - 1])) == ''
  if isNew then spareFolder(ARGV[i]) end
  folders[i / 2] = isNew and ARGV[i] or ''
end
return folders`,
);

// In: a content.
const FIND = defineScript(REFERENCES, 'return select(2, referencesTo(ARGV[1]))');

// In: a content, the folder where it was found damaged.
const LOSE = defineScript(
  REFERENCES,
  `
local references, folder = referencesTo(ARGV[1])
if folder ~= ARGV[2] then return end
redis.call('HSET', prefix .. 'holdings', ARGV[1], references .. ' ')
discardFolder(folder)`,
);

export function reserveFolders(db: Database, wanted: [content: string, folder: string][]): Promise<string[]> {
  return db.run(RESERVE, wanted.flat());
}

/** '' if nothing refers to the content, or it was lost. */
export function findFolder(db: Database, content: string): Promise<string> {
  return db.run(FIND, [content]);
}

/** Its references stay, and the next one to bring the content writes it again for all of them. */
async function markLost(db: Database, content: string, folder: string): Promise<void> {
  await db.run(LOSE, [content, folder]);
}

export const CONTENT_BLOB = 'bytes';
const WRITES_AT_ONCE = 16;

/** For each content, the folder that it was written to, or '' where the farm has it. A script must then retain them. */
export type Written = [content: string, folder: string][];

export const newFolder = (kind: string): string => `${kind}-${randomBytes(10).toString('hex')}`;

/** Whoever brings a content can put it back, if the store has lost it. */
async function markIfMissing({ db, blobs }: Farm, content: string): Promise<void> {
  const folder = await findFolder(db, content);
  if (folder && !(await blobs.readUnchecked(folder, CONTENT_BLOB, { start: 0, length: 1 })))
    await markLost(db, content, folder);
}

export async function writeContents(
  farm: Farm,
  contents: [content: string, pieces: Uint8Array[]][],
): Promise<Written> {
  const { db, blobs } = farm;
  if (contents.length === 0) return [];
  await mapBounded(contents, WRITES_AT_ONCE, ([content]) => markIfMissing(farm, content));
  const folders = await reserveFolders(
    db,
    contents.map(([content]) => [content, newFolder(content.split(':')[0])]),
  );
  return mapBounded(contents.entries(), WRITES_AT_ONCE, async ([i, [content, pieces]]) => {
    if (folders[i]) await blobs.write(folders[i], CONTENT_BLOB, pieces, true);
    return [content, folders[i]];
  });
}

/** Null if the farm does not have it, or no longer whole. */
export async function readContent(
  { db, blobs }: Farm,
  content: string,
  shared = false,
): Promise<Uint8Array | null> {
  const folder = await findFolder(db, content);
  const bytes = folder ? await blobs.read(folder, CONTENT_BLOB, shared) : null;
  if (folder && !bytes) await markLost(db, content, folder);
  return bytes;
}
