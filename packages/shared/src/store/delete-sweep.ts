// A sweep vanishes in one step and leaves a note in the trash. Its chunks then go in batches, so that Redis is
// never blocked, and anyone can finish the job after a crash.
import { defineScript } from './script.ts';
import type { Store } from './store.ts';

const CHUNKS_PER_BATCH = 1000;

export interface Trash {
  id: string;
  queue: string;
  chunks: number;
  /** The steps that may still have jobs. */
  released: number[];
}

// In: an id. Out: its note, or nil. The first write frees memory, so Redis allows the script even when full.
const DISCARD = defineScript(`
local id = ARGV[1]
if redis.call('ZREM', prefix .. 'sweeps', id) == 0 then return false end
local fields = redis.call('HMGET', sweepKey(id), 'queue', 'chunks', 'inputs', 'idempotencyKey')
local released = table.concat(redis.call('SMEMBERS', sweepKey(id, 'released')), ',')
local note = '{"id":"' .. id .. '","queue":"' .. fields[1] .. '","chunks":' .. fields[2] .. ',"released":[' .. released .. ']}'
redis.call('HSET', prefix .. 'trash', id, note)
redis.call('SREM', prefix .. 'active', id)
redis.call('ZREM', prefix .. 'finished', id)
redis.call('HDEL', prefix .. 'idempotency', fields[4])
for hash in string.gmatch(fields[3], '%x+') do
  if redis.call('HINCRBY', prefix .. 'input-users', hash, -1) <= 0 then
    redis.call('HDEL', prefix .. 'input-users', hash)
    redis.call('UNLINK', prefix .. 'input:' .. hash)
  end
end
redis.call('UNLINK', sweepKey(id))
for _, part in ipairs({ 'plan', 'done', 'released', 'attempts', 'failures', 'summary', 'report' }) do
  redis.call('UNLINK', sweepKey(id, part))
end
redis.call('PUBLISH', prefix .. 'changes', id)
return note`);

export async function discardSweep(store: Store, id: string): Promise<Trash | null> {
  const note = await store.run<string | null>(DISCARD, [id]);
  return note === null ? null : (JSON.parse(note) as Trash);
}

export async function readTrash(store: Store): Promise<Trash[]> {
  return (await store.call((redis) => redis.hvals(store.keys.trash))).map(
    (note) => JSON.parse(note) as Trash,
  );
}

export async function purgeChunks(store: Store, { id, chunks }: Trash): Promise<void> {
  for (let first = 0; first < chunks; first += CHUNKS_PER_BATCH) {
    const length = Math.min(CHUNKS_PER_BATCH, chunks - first);
    const keys = Array.from({ length }, (_, i) => store.keys.sweep(id, `chunk:${first + i}`));
    await store.call((redis) => redis.unlink(keys));
  }
  await store.call((redis) => redis.hdel(store.keys.trash, id));
}
