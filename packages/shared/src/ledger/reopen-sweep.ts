import { REFUSAL, type Admission, type Refusal } from './admission.ts';
import { defineScript } from './script.ts';
import { ADD_WORK } from './steps.ts';
import type { Ledger } from './ledger.ts';

// In: an id, maxActiveSweeps, freeBytes. Out: JSON of a Refusal, or nil.
const REOPEN = defineScript(
  REFUSAL,
  ADD_WORK,
  `
local id = ARGV[1]
local state = redis.call('HGET', sweepKey(id), 'state')
if state ~= 'failed' and state ~= 'cancelled' then return false end
local answer = refusal(bytesToCome(id), ARGV[2], ARGV[3])
if answer then return answer end
for _, step in ipairs(redis.call('HVALS', sweepKey(id, 'begun'))) do addStep(id, step) end
for _, step in ipairs(redis.call('HKEYS', sweepKey(id, 'failures'))) do addStep(id, step) end
redis.call('DEL', sweepKey(id, 'begun'), sweepKey(id, 'failures'))
redis.call('HDEL', sweepKey(id), 'error', 'startedAt', 'finishedAt')
redis.call('HSET', sweepKey(id), 'state', 'queued')
redis.call('ZREM', prefix .. 'finished', id)
redis.call('SADD', prefix .. 'active', id)
redis.call('PUBLISH', prefix .. 'changes', id)
return false`,
);

/** Makes a failed or cancelled sweep active again. The next refill opens turns for the steps that it lacks. */
export async function reopenSweep(ledger: Ledger, id: string, admission: Admission): Promise<Refusal | null> {
  const answer = await ledger.run<string | null>(REOPEN, [
    id,
    admission.maxActiveSweeps,
    admission.freeBytes,
  ]);
  return answer === null ? null : (JSON.parse(answer) as Refusal);
}
