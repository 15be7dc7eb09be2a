import type { Turn } from './begin-step.ts';
import type { Ledger } from './ledger.ts';
import { defineScript } from './script.ts';

// In: an id, a turn, the reason, the attempts allowed. Out: 0 to try again, else 1.
const FAIL = defineScript(`
local id, turn = ARGV[1], ARGV[2]
local step = isActive(id) and redis.call('HGET', sweepKey(id, 'begun'), turn)
if not step then return 1 end
if redis.call('HINCRBY', sweepKey(id, 'attempts'), 'threw ' .. turn, 1) < tonumber(ARGV[4]) then return 0 end
redis.call('HSET', sweepKey(id, 'failures'), step, ARGV[3])
redis.call('HDEL', sweepKey(id, 'begun'), turn)
return 1`);

const MAX_REASON_LENGTH = 1000;

/** False if the step should be tried again. Else it is given up, and the sweep fails once its other steps are done. */
export async function failStep(
  ledger: Ledger,
  { sweep, turn }: Turn,
  reason: string,
  attemptsAllowed: number,
): Promise<boolean> {
  return (
    (await ledger.run<number>(FAIL, [sweep, turn, reason.slice(0, MAX_REASON_LENGTH), attemptsAllowed])) === 1
  );
}
