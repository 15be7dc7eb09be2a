// Uploaded files. A sweep holds its own parsed copy of what it needs, so a dataset can be deleted at any time.
import { HOLDINGS } from './holdings.ts';
import type { Ledger } from './ledger.ts';
import { defineScript } from './script.ts';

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

// In: an id, the folder that it was written to, its length, a name or '', an owner or ''.
const ADD = defineScript(
  HOLDINGS,
  `
local content = 'dataset:' .. ARGV[1]
if not canHold(content, ARGV[2]) then return redis.error_reply('TRYAGAIN the upload was lost') end
hold(content, ARGV[2], redis.call('ZADD', prefix .. 'datasets', now(), ARGV[1]))
redis.call('HSET', prefix .. 'upload:' .. ARGV[1], 'bytes', ARGV[3])
redis.call('HSETNX', prefix .. 'upload:' .. ARGV[1], 'owner', ARGV[5])
if ARGV[4] ~= '' then redis.call('HSET', prefix .. 'upload:' .. ARGV[1], 'name', ARGV[4]) end`,
);

// In: an id. Out: its name and length, or nil. Marks it as used, unless Redis is too full even for that.
const USE = defineScript(
  HOLDINGS,
  `
if select(2, holding('dataset:' .. ARGV[1])) == '' then return false end
redis.pcall('ZADD', prefix .. 'datasets', now(), ARGV[1])
return redis.call('HMGET', prefix .. 'upload:' .. ARGV[1], 'name', 'bytes')`,
);

// In: how many to skip, how many to give. Out: the id, last use, name, length and owner of each, the latest used first.
const LIST = defineScript(`
local found = {}
for i, id in ipairs(redis.call('ZREVRANGE', prefix .. 'datasets', ARGV[1], ARGV[1] + ARGV[2] - 1)) do
  found[i] = { id, redis.call('ZSCORE', prefix .. 'datasets', id), unpack(redis.call('HMGET', prefix .. 'upload:' .. id, 'name', 'bytes', 'owner')) }
end
return found`);

// In: an id. Out: its owner or '', or nil.
const OWNER = defineScript(`
return redis.call('ZSCORE', prefix .. 'datasets', ARGV[1]) and (redis.call('HGET', prefix .. 'upload:' .. ARGV[1], 'owner') or '')`);

// Out: the number of datasets, their bytes, and the number of sweeps.
const COUNT = defineScript(`
local ids, bytes = redis.call('ZRANGE', prefix .. 'datasets', 0, -1), 0
for _, id in ipairs(ids) do bytes = bytes + (redis.call('HGET', prefix .. 'upload:' .. id, 'bytes') or 0) end
return { #ids, bytes, redis.call('ZCARD', prefix .. 'sweeps') }`);

// In: an id. Out: 1 if it existed.
const DISCARD = defineScript(
  HOLDINGS,
  `
if redis.call('ZREM', prefix .. 'datasets', ARGV[1]) == 0 then return 0 end
letGo('dataset:' .. ARGV[1])
return redis.call('DEL', prefix .. 'upload:' .. ARGV[1])`,
);

export async function addDataset(
  ledger: Ledger,
  { id, name, bytes }: DatasetRecord,
  folder: string,
  owner: string | null,
): Promise<void> {
  await ledger.run(ADD, [id, folder, bytes, name ?? '', owner ?? '']);
}

export async function useDataset(ledger: Ledger, id: string): Promise<DatasetRecord | null> {
  const fields = await ledger.run<[string | null, string] | null>(USE, [id]);
  return fields && { id, name: fields[0], bytes: Number(fields[1]) };
}

export async function listDatasets(ledger: Ledger, skip: number, limit: number): Promise<ListedDataset[]> {
  const found = await ledger.run<[string, string, string | null, string, string | null][]>(LIST, [
    skip,
    limit,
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
export function ownerOfDataset(ledger: Ledger, id: string): Promise<string | null> {
  return ledger.run(OWNER, [id]);
}

export async function countStored(
  ledger: Ledger,
): Promise<{ datasets: number; datasetBytes: number; sweeps: number }> {
  const [datasets, datasetBytes, sweeps] = await ledger.run<number[]>(COUNT);
  return { datasets, datasetBytes, sweeps };
}

export async function discardDataset(ledger: Ledger, id: string): Promise<boolean> {
  return (await ledger.run<number>(DISCARD, [id])) === 1;
}
