import { ADVANCE, MAX_FAILED_STEPS } from './advance.ts';
import type { Ledger } from './ledger.ts';
import { defineScript } from './script.ts';

// In: an id, a turn, the cells wanted. Out: nil, or the turn's step, how often it was begun, and any new turns.
// It cuts cells as takeRange does.
const BEGIN = defineScript(
  ADVANCE,
  `
local id, turn, wanted = ARGV[1], ARGV[2], tonumber(ARGV[3])
if not isActive(id) then return false end

local function takeCells()
  local free = redis.call('ZPOPMIN', sweepKey(id, 'free'))
  if #free == 0 then return nil end
  local first, freeEnd = tonumber(free[2]), tonumber(free[1])
  local f = redis.call('HMGET', sweepKey(id), 'cellsPerGroup', 'grain', 'wholeGroups')
  local perGroup = tonumber(f[1])
  local last = math.min(freeEnd, first - first % perGroup + perGroup, first + math.ceil(wanted / f[2]) * f[2])
  if f[3] == '1' and first % perGroup == 0 and freeEnd - first >= perGroup and 2 * wanted >= perGroup then
    last = first + perGroup * math.min(math.floor(wanted / perGroup + 0.5), math.floor((freeEnd - first) / perGroup))
  end
  if last < freeEnd then redis.call('ZADD', sweepKey(id, 'free'), last, freeEnd) end
  redis.call('HINCRBY', sweepKey(id), 'freeCells', first - last)
  return string.format('cells %d %d', first, last)
end

local step = redis.call('HGET', sweepKey(id, 'begun'), turn)
if not step then
  if redis.call('SREM', sweepKey(id, 'waiting'), turn) == 0 then return false end
  if redis.call('HLEN', sweepKey(id, 'failures')) >= ${MAX_FAILED_STEPS} then return false end
  step = redis.call('LPOP', sweepKey(id, 'ready')) or takeCells()
  if not step then return false end
  redis.call('HSET', sweepKey(id, 'begun'), turn, step)
end
local f = redis.call('HMGET', sweepKey(id), 'state', 'cellsDone')
if f[1] == 'queued' then
  redis.call('HSET', sweepKey(id), 'state', 'running', 'startedAt', now(), 'cellsDoneAtStart', f[2], 'worked', 0)
end
return { step, redis.call('HINCRBY', sweepKey(id, 'attempts'), 'started ' .. turn, 1), advance(id) }`,
);

// In: an id, a turn.
const HAND_BACK = defineScript(`
if redis.call('HEXISTS', sweepKey(ARGV[1], 'attempts'), 'started ' .. ARGV[2]) == 0 then return end
evenIfFull()
redis.call('HINCRBY', sweepKey(ARGV[1], 'attempts'), 'started ' .. ARGV[2], -1)`);

export interface Turn {
  sweep: string;
  turn: number;
}

/** The turn's step, which is the same when it is begun again. Null if it is done or not needed, or its sweep has ended. */
export async function beginStep(
  ledger: Ledger,
  { sweep, turn }: Turn,
  cellsWanted: number,
): Promise<{ step: string; starts: number; newTurns: number[] } | null> {
  const begun = await ledger.run<[string, number, number[]] | null>(BEGIN, [sweep, turn, cellsWanted]);
  return begun && { step: begun[0], starts: begun[1], newTurns: begun[2] };
}

/** A start that an outage ended is not held against the step. */
export async function handBackStep(ledger: Ledger, { sweep, turn }: Turn): Promise<void> {
  await ledger.run(HAND_BACK, [sweep, turn]);
}
