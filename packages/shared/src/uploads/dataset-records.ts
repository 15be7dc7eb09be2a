// Uploaded files. A sweep holds its own parsed copy of what it needs, so a dataset can be deleted at any time.
import { type Database, defineScript } from '../redis/database.ts';
import { REFERENCES } from '../store/contents.ts';

export interface DatasetRecord {
  id: string;
  name: string | null;
  bytes: number;
}

export interface ListedDataset extends DatasetRecord {
  /** Who uploaded it first. */
  owner: string | null;
  usedAt: number;
}

export interface PlacedDataset extends DatasetRecord {
  /** What holds its bytes: "dataset:ID", or "uploads:HASH" for a parcel of files that came together. */
  content: string;
  start: number;
}

// So that no script holds Redis up for long.
const IDS_A_CALL = 1000;

// A file has its owner's name for it, except to someone who has uploaded it under another.
const DATASETS = `${REFERENCES}
local function upload(id) return prefix .. 'upload:' .. id end
local function contentOf(id) return redis.call('HGET', upload(id), 'parcel') or 'dataset:' .. id end
local function isStored(id) return select(2, referencesTo(contentOf(id))) ~= '' end
local function nameFor(id, user) return redis.call('HGET', upload(id), 'name:' .. user) or redis.call('HGET', upload(id), 'name') end`;

// In: a content and the folder that it was written to, an owner or '', and for each file its id, its length, a name
// or '', and its start in that content, or '' if the farm had the file. Out: 0, and nothing is added, if a file has
// gone meanwhile.
const ADD = defineScript(
  DATASETS,
  `
local content, folder, length = ARGV[1], ARGV[2], 0
for i = 4, #ARGV, 4 do
  if ARGV[i + 3] ~= '' then length = length + ARGV[i + 1] end
  if not (isStored(ARGV[i]) or ARGV[i + 3] ~= '' and canRetain(content, folder)) then
    discardFolder(folder)
    return 0
  end
end
local time, lost, placed = now(), {}, {}
for i = 4, #ARGV, 4 do
  local id, name, start = ARGV[i], ARGV[i + 2], ARGV[i + 3]
  local isNew = redis.call('ZADD', prefix .. 'datasets', time, id) == 1
  if start ~= '' and (isNew or not isStored(id)) then
    if not isNew then table.insert(lost, contentOf(id)) end
    table.insert(placed, id)
    if content == 'dataset:' .. id then redis.call('HDEL', upload(id), 'parcel', 'parcelBytes', 'start')
    else redis.call('HSET', upload(id), 'parcel', content, 'parcelBytes', length, 'start', start) end
  end
  redis.call('HSET', upload(id), 'bytes', ARGV[i + 1])
  redis.call('HSETNX', upload(id), 'owner', ARGV[3])
  local nameField = redis.call('HGET', upload(id), 'owner') == ARGV[3] and 'name' or 'name:' .. ARGV[3]
  if name ~= '' then redis.call('HSET', upload(id), nameField, name) end
end
if content == '' then return 1 end
-- Held once more and let go, so that it is deleted if another upload was first with every file.
retain(content, folder, #placed + 1)
releaseContent(content)
for _, each in ipairs(lost) do releaseContent(each) end
return 1`,
);

// In: a user or '', ids. Out: the id, content, name, length and start of those that are stored. Marks them as used,
// unless Redis is too full even for that.
const USE = defineScript(
  DATASETS,
  `
local time, found, user = now(), {}, table.remove(ARGV, 1)
for _, id in ipairs(ARGV) do
  if isStored(id) then
    redis.pcall('ZADD', prefix .. 'datasets', time, id)
    table.insert(found, { id, contentOf(id), nameFor(id, user), unpack(redis.call('HMGET', upload(id), 'bytes', 'start')) })
  end
end
return found`,
);

// In: how many to skip, how many to give, a user or ''. Out: the id, last use, name, length and owner of each, the
// latest used first.
const LIST = defineScript(
  DATASETS,
  `
local found = {}
for i, id in ipairs(redis.call('ZREVRANGE', prefix .. 'datasets', ARGV[1], ARGV[1] + ARGV[2] - 1)) do
  found[i] = { id, redis.call('ZSCORE', prefix .. 'datasets', id), nameFor(id, ARGV[3]), unpack(redis.call('HMGET', upload(id), 'bytes', 'owner')) }
end
return found`,
);

// In: an id. Out: its owner or '', or nil.
const OWNER = defineScript(`
return redis.call('ZSCORE', prefix .. 'datasets', ARGV[1]) and (redis.call('HGET', prefix .. 'upload:' .. ARGV[1], 'owner') or '')`);

// Out: the number of datasets, the bytes that they hold, and the number of sweeps.
const COUNT = defineScript(`
local ids, bytes, counted = redis.call('ZRANGE', prefix .. 'datasets', 0, -1), 0, {}
for _, id in ipairs(ids) do
  local own, parcel, parcelBytes = unpack(redis.call('HMGET', prefix .. 'upload:' .. id, 'bytes', 'parcel', 'parcelBytes'))
  if not counted[parcel or id] then bytes = bytes + (parcelBytes or own or 0) end
  counted[parcel or id] = true
end
return { #ids, bytes, redis.call('ZCARD', prefix .. 'sweeps') }`);

// In: an id. Out: 1 if it existed.
const DISCARD = defineScript(
  DATASETS,
  `
if redis.call('ZREM', prefix .. 'datasets', ARGV[1]) == 0 then return 0 end
releaseContent(contentOf(ARGV[1]))
return redis.call('DEL', upload(ARGV[1]))`,
);

/** A file has a `start` if it is in what was written. False if one has been deleted or lost meanwhile. */
export async function addDatasets(
  db: Database,
  files: (DatasetRecord & { start?: number })[],
  [content, folder]: [content: string, folder: string],
  owner: string | null,
): Promise<boolean> {
  const fields = files.flatMap(({ id, bytes, name, start }) => [id, bytes, name ?? '', start ?? '']);
  return (await db.run<number>(ADD, [content, folder, owner ?? '', ...fields])) === 1;
}

/** Those that the farm has, named as `user` knows them. */
export async function useDatasets(
  db: Database,
  ids: string[],
  user?: string | null,
): Promise<PlacedDataset[]> {
  const found: PlacedDataset[] = [];
  for (let at = 0; at < ids.length; at += IDS_A_CALL) {
    type Row = [string, string, string | null, string, string | null];
    const rows = await db.run<Row[]>(USE, [user ?? '', ...ids.slice(at, at + IDS_A_CALL)]);
    for (const [id, content, name, bytes, start] of rows)
      found.push({ id, name, bytes: Number(bytes), content, start: Number(start) });
  }
  return found;
}

export async function listDatasets(
  db: Database,
  skip: number,
  limit: number,
  user: string | null,
): Promise<ListedDataset[]> {
  const found = await db.run<[string, string, string | null, string, string | null][]>(LIST, [
    skip,
    limit,
    user ?? '',
  ]);
  return found.map(([id, usedAt, name, bytes, owner]) => ({
    id,
    name,
    bytes: Number(bytes),
    owner: owner || null,
    usedAt: Number(usedAt),
  }));
}

/** '' if it has none, and null if there is no such dataset. */
export function ownerOfDataset(db: Database, id: string): Promise<string | null> {
  return db.run(OWNER, [id]);
}

export async function countStored(
  db: Database,
): Promise<{ datasets: number; datasetBytes: number; sweeps: number }> {
  const [datasets, datasetBytes, sweeps] = await db.run<number[]>(COUNT);
  return { datasets, datasetBytes, sweeps };
}

export async function discardDataset(db: Database, id: string): Promise<boolean> {
  return (await db.run<number>(DISCARD, [id])) === 1;
}
