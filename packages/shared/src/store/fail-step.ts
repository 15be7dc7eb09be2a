import { defineScript } from './script.ts';
import type { Store } from './store.ts';

// In: an id, a step, the reason, the attempts allowed. Out: 0 to try again, else 1.
const FAIL = defineScript(
  `
local id, step = ARGV[1], ARGV[2]
if not isActive(id) or redis.call('SISMEMBER', sweepKey(id, 'released'), step) == 0 then return 1 end
if redis.call('HINCRBY', sweepKey(id, 'attempts'), 'threw ' .. step, 1) < tonumber(ARGV[4]) then return 0 end
redis.call('HSET', sweepKey(id, 'failures'), step, ARGV[3])
redis.call('SREM', sweepKey(id, 'released'), step)
return 1`,
);

const MAX_REASON_LENGTH = 1000;

export interface StepFailure {
  sweep: string;
  step: number;
  reason: string;
  attemptsAllowed: number;
}

/** False if the step should be tried again. Else it is given up, and the sweep fails once its other chunks are done. */
export async function failStep(
  store: Store,
  { sweep, step, reason, attemptsAllowed }: StepFailure,
): Promise<boolean> {
  return (
    (await store.run<number>(FAIL, [sweep, step, reason.slice(0, MAX_REASON_LENGTH), attemptsAllowed])) === 1
  );
}
