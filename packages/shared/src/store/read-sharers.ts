import { defineScript } from './script.ts';
import type { Store } from './store.ts';

// In: an id, or '' for all. Out: for each such active sweep its id, queue, chunks and the sweeps on that queue.
const READ = defineScript(`
local found, sharers = {}, {}
for _, id in ipairs(redis.call('SMEMBERS', prefix .. 'active')) do
  local queue, chunks = unpack(redis.call('HMGET', sweepKey(id), 'queue', 'chunks'))
  if queue then
    sharers[queue] = (sharers[queue] or 0) + 1
    if ARGV[1] == '' or ARGV[1] == id then found[#found + 1] = { id, queue, tonumber(chunks) } end
  end
end
for _, sweep in ipairs(found) do sweep[4] = sharers[sweep[2]] end
return found`);

export interface Sharer {
  id: string;
  queue: string;
  chunks: number;
  /** The active sweeps of its queue, itself included. */
  sharers: number;
}

/** Every submission asks this, so it reads far less of the other sweeps than their records. */
export async function readSharers(store: Store, onlyId = ''): Promise<Sharer[]> {
  const found = await store.run<[string, string, number, number][]>(READ, [onlyId]);
  return found.map(([id, queue, chunks, sharers]) => ({ id, queue, chunks, sharers }));
}
