import { FINISH } from './advance.ts';
import { defineScript } from './script.ts';
import type { Store } from './store.ts';

// In: an id. Out: the steps that may still have jobs.
const CANCEL = defineScript(
  FINISH,
  `
local id = ARGV[1]
if not isActive(id) then return {} end
finish(id, 'cancelled')
return redis.call('SMEMBERS', sweepKey(id, 'released'))`,
);

/** Ends an active sweep and keeps its finished chunks. Gives the steps whose jobs are no longer wanted. */
export async function cancelSweep(store: Store, id: string): Promise<number[]> {
  return (await store.run<string[]>(CANCEL, [id])).map(Number);
}
