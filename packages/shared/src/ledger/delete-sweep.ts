// A sweep vanishes in one step, and leaves its folders listed as unwanted. Anyone can finish the job after a crash.
import { FINISH } from './advance.ts';
import { HOLDINGS } from './holdings.ts';
import type { Ledger } from './ledger.ts';
import { defineScript } from './script.ts';

// In: an id. Out: its queue and open turns, or nil. The first write frees memory, so a full Redis allows the script.
const DISCARD = defineScript(
  FINISH,
  HOLDINGS,
  `
local id = ARGV[1]
if redis.call('ZREM', prefix .. 'sweeps', id) == 0 then return false end
local fields, turns = redis.call('HMGET', sweepKey(id), 'queue', 'idempotencyKey'), openTurns(id)
redis.call('SREM', prefix .. 'active', id)
redis.call('ZREM', prefix .. 'finished', id)
redis.call('HDEL', prefix .. 'idempotency', fields[2])
discardFolder('sweep-' .. id)
for content in string.gmatch(redis.call('GET', sweepKey(id, 'holds')) or '', '%S+') do letGo(content) end
redis.call('UNLINK', sweepKey(id))
for part in string.gmatch('plan parcels holds free ready waiting begun attempts failures pieces groups concluded', '%a+') do
  redis.call('UNLINK', sweepKey(id, part))
end
redis.call('PUBLISH', prefix .. 'changes', id)
return { fields[1], turns }`,
);

export async function discardSweep(
  ledger: Ledger,
  id: string,
): Promise<{ queue: string; turns: number[] } | null> {
  const found = await ledger.run<[string, string[]] | null>(DISCARD, [id]);
  return found && { queue: found[0], turns: found[1].map(Number) };
}
