import { NEW_QUEUE } from '../changes.ts';
import { ADVANCE } from './advance.ts';
import { defineScript } from './script.ts';
import type { Ledger } from './ledger.ts';

// In: an id, the window, the live threads. Out: every open turn, old and new.
const REFILL = defineScript(
  ADVANCE,
  `
local id = ARGV[1]
if not isActive(id) then return {} end
local known = redis.call('HMGET', sweepKey(id), 'window', 'threads', 'queue')
if redis.call('ZADD', prefix .. 'queues', now(), known[3]) == 1 then redis.call('PUBLISH', prefix .. 'changes', '${NEW_QUEUE}') end
if known[1] ~= ARGV[2] or known[2] ~= ARGV[3] then redis.call('HSET', sweepKey(id), 'window', ARGV[2], 'threads', ARGV[3]) end
advance(id)
return openTurns(id)`,
);

/** Resizes a sweep's window and gives all the turns that should have a job. */
export async function refillWindow(
  ledger: Ledger,
  id: string,
  window: number,
  threads: number,
): Promise<number[]> {
  return (await ledger.run<string[]>(REFILL, [id, window, threads])).map(Number).sort((a, b) => a - b);
}
