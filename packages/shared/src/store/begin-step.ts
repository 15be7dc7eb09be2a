import { defineScript } from './script.ts';
import type { Store } from './store.ts';

// In: an id, a step. Out: how often the step has been started, or 0 if it is not wanted.
const BEGIN = defineScript(`
local id, step = ARGV[1], ARGV[2]
if not isActive(id) or redis.call('SISMEMBER', sweepKey(id, 'released'), step) == 0 then return 0 end
local fields = redis.call('HMGET', sweepKey(id), 'state', 'cellsDone')
if fields[1] == 'queued' then
  redis.call('HSET', sweepKey(id), 'state', 'running', 'startedAt', now(), 'cellsDoneAtStart', fields[2])
end
return redis.call('HINCRBY', sweepKey(id, 'attempts'), 'started ' .. step, 1)`);

/** How often the step has been started, counting this time. 0 if it is done, or its sweep has ended. */
export function beginStep(store: Store, id: string, step: number): Promise<number> {
  return store.run<number>(BEGIN, [id, step]);
}
