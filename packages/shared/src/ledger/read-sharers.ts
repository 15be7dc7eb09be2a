import { defineScript } from './script.ts';
import type { Ledger } from './ledger.ts';

// In: an id, or '' for all. Out: for each such active sweep its id, its queue and the sweeps on that queue.
const READ = defineScript(`
local found, sharers = {}, {}
for _, id in ipairs(redis.call('SMEMBERS', prefix .. 'active')) do
  local queue = redis.call('HGET', sweepKey(id), 'queue')
  if queue then
    sharers[queue] = (sharers[queue] or 0) + 1
    if ARGV[1] == '' or ARGV[1] == id then found[#found + 1] = { id, queue } end
  end
end
for _, sweep in ipairs(found) do sweep[3] = sharers[sweep[2]] end
return found`);

export interface Sharer {
  id: string;
  queue: string;
  /** The active sweeps of its queue, itself included. */
  sharers: number;
}

/** Every submission asks this, so it reads far less of the other sweeps than their records. */
export async function readSharers(ledger: Ledger, onlyId = ''): Promise<Sharer[]> {
  const found = await ledger.run<[string, string, number][]>(READ, [onlyId]);
  return found.map(([id, queue, sharers]) => ({ id, queue, sharers }));
}
