import { ADVANCE } from './advance.ts';
import { defineScript } from './script.ts';
import type { Store } from './store.ts';

// In: an id, the window, the live threads. Out: every released step, old and new.
const REFILL = defineScript(
  ADVANCE,
  `
local id = ARGV[1]
if not isActive(id) then return {} end
local known = redis.call('HMGET', sweepKey(id), 'window', 'threads')
if known[1] ~= ARGV[2] or known[2] ~= ARGV[3] then redis.call('HSET', sweepKey(id), 'window', ARGV[2], 'threads', ARGV[3]) end
advance(id)
return redis.call('SMEMBERS', sweepKey(id, 'released'))`,
);

/** Resizes a sweep's window and gives all the steps that should have a job. */
export async function refillWindow(
  store: Store,
  id: string,
  window: number,
  threads: number,
): Promise<number[]> {
  return (await store.run<string[]>(REFILL, [id, window, threads])).map(Number).sort((a, b) => a - b);
}
