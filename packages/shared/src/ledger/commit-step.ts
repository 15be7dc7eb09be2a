import { type Effort, PACE } from '@calfarm/engine';
import { ADVANCE } from './advance.ts';
import type { Turn } from './begin-step.ts';
import type { Ledger } from './ledger.ts';
import { defineScript } from './script.ts';
import { ADD_WORK } from './steps.ts';

// In: an id, a turn, its step, then the effort: cells, their seconds, groups, their seconds.
// Out: nil, or if this counted, the new turns.
const COMMIT = defineScript(
  ADVANCE,
  ADD_WORK,
  `
local id, turn, step = ARGV[1], ARGV[2], ARGV[3]
local cells, cellSeconds, groups, groupSeconds = tonumber(ARGV[4]), ARGV[5], tonumber(ARGV[6]), ARGV[7]
if not isActive(id) or redis.call('HGET', sweepKey(id, 'begun'), turn) ~= step then return false end
redis.call('HDEL', sweepKey(id, 'begun'), turn)
redis.call('HDEL', sweepKey(id, 'attempts'), 'started ' .. turn, 'threw ' .. turn)
if step == 'summary' then
  redis.call('DEL', sweepKey(id, 'concluded'))
  finish(id, 'completed')
  return {}
end

local f = redis.call('HMGET', sweepKey(id), 'cellsPerGroup', 'roundCells', 'groups', 'worked')
local perGroup, round = tonumber(f[1]), tonumber(f[2])
local kind, a, b = string.match(step, '^(%a+) (%d+) (%d+)$')
a, b = tonumber(a), tonumber(b)
if kind == 'cells' then
  redis.call('ZADD', sweepKey(id, 'pieces'), a, a + cells)
  redis.call('HINCRBY', sweepKey(id), 'cellsDone', cells)
  addFree(id, a + cells, b)
  if groups == 0 then
    local group = math.floor(a / perGroup)
    local done = redis.call('HINCRBY', sweepKey(id, 'groups'), group, cells)
    if done % round == 0 or done == perGroup then addStep(id, string.format('group %d %d', group, done)) end
  end
elseif b < perGroup then
  addFree(id, a * perGroup + b, a * perGroup + math.min(perGroup, b + round))
else
  redis.call('HDEL', sweepKey(id, 'groups'), a)
  redis.call('SETBIT', sweepKey(id, 'concluded'), a, 1)
end
if groups > 0 and redis.call('HINCRBY', sweepKey(id), 'groupsDone', groups) == tonumber(f[3]) then addStep(id, 'summary') end

local function measure(countField, secondsField, count, seconds)
  if count == 0 then return end
  local old = redis.call('HMGET', sweepKey(id), countField, secondsField)
  local oldCount, oldSeconds = old[1] or 0, old[2] or 0
  local kept = seconds * oldCount > ${PACE.surprise} * oldSeconds * count and 0 or ${PACE.memory}
  redis.call('HSET', sweepKey(id), countField, kept * oldCount + count, secondsField, kept * oldSeconds + seconds)
end
measure('paceCells', 'paceCellSeconds', cells, cellSeconds)
measure('paceGroups', 'paceGroupSeconds', groups, groupSeconds)
redis.call('HSET', sweepKey(id), 'worked', (f[4] or 0) + cellSeconds + groupSeconds)
return advance(id)`,
);

/**
 * Counts a step exactly once, however often and however late it is delivered. Its blobs must be in the store.
 * Cells that there was no time for are free again. Gives the turns that this opened, or null if it did not count.
 */
export function commitStep(
  ledger: Ledger,
  { sweep, turn }: Turn,
  step: string,
  effort: Effort,
): Promise<number[] | null> {
  const { cells, cellSeconds, groups, groupSeconds } = effort;
  return ledger.run(COMMIT, [sweep, turn, step, cells, cellSeconds, groups, groupSeconds]);
}
