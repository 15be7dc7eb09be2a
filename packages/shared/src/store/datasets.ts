// Uploaded files. A sweep keeps its own parsed copy of what it needs, so a dataset can be deleted at any time.
import { readBlob, writeBlob } from './blobs.ts';
import { defineScript } from './script.ts';
import type { Store } from './store.ts';

export interface DatasetRecord {
  id: string;
  name: string | null;
  bytes: number;
}

// In: an id, a name or ''.
const CLAIM = defineScript(`
local key = prefix .. 'dataset:' .. ARGV[1]
if redis.call('EXISTS', key) == 0 then return redis.error_reply('TRYAGAIN the upload was lost') end
markFormat()
redis.call('PERSIST', key)
if ARGV[2] ~= '' then redis.call('HSET', key, 'name', ARGV[2]) end
redis.call('ZADD', prefix .. 'datasets', now(), ARGV[1])`);

// In: an id. Out: its name and length, or nil. Marks it as used, unless Redis is too full even for that.
const USE = defineScript(`
if not redis.call('ZSCORE', prefix .. 'datasets', ARGV[1]) then return false end
redis.pcall('ZADD', prefix .. 'datasets', now(), ARGV[1])
return redis.call('HMGET', prefix .. 'dataset:' .. ARGV[1], 'name', 'bytes')`);

// In: how many to skip, how many to give. Out: the id, name and length of each, the latest used first.
const LIST = defineScript(`
local found = {}
for i, id in ipairs(redis.call('ZREVRANGE', prefix .. 'datasets', ARGV[1], ARGV[1] + ARGV[2] - 1)) do
  found[i] = { id, unpack(redis.call('HMGET', prefix .. 'dataset:' .. id, 'name', 'bytes')) }
end
return found`);

// In: an id. Out: 1 if it existed.
const DELETE = defineScript(`
redis.call('ZREM', prefix .. 'datasets', ARGV[1])
return redis.call('UNLINK', prefix .. 'dataset:' .. ARGV[1])`);

export async function writeDataset(
  store: Store,
  id: string,
  bytes: Uint8Array,
  name: string | null,
): Promise<void> {
  await writeBlob(store, store.keys.dataset(id), bytes);
  await store.run(CLAIM, [id, name ?? '']);
}

export async function readDataset(
  store: Store,
  id: string,
): Promise<(DatasetRecord & { contents: Uint8Array }) | null> {
  const fields = await store.run<[string | null, string] | null>(USE, [id]);
  const contents = fields && (await readBlob(store, store.keys.dataset(id)));
  return contents && { id, name: fields[0], bytes: contents.length, contents };
}

export async function listDatasets(store: Store, skip: number, limit: number): Promise<DatasetRecord[]> {
  const found = await store.run<[string, string | null, string][]>(LIST, [skip, limit]);
  return found.map(([id, name, bytes]) => ({ id, name, bytes: Number(bytes) }));
}

export async function deleteDataset(store: Store, id: string): Promise<boolean> {
  return (await store.run<number>(DELETE, [id])) === 1;
}
