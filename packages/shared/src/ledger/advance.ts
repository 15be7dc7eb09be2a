// How a sweep moves on. A job is a turn: the right to take one step, which is chosen only when a worker begins it.
// At most `window` turns are open at a time, waiting or begun.
import { SHORTEST_JOB_SECONDS } from '@calfarm/engine';

// After this many the rest would probably fail alike, so no more are begun.
export const MAX_FAILED_STEPS = 20;

/** Lua: `finish(id, state, reason)` ends an active sweep. */
export const FINISH = `
local function finish(id, state, reason)
  redis.call('SREM', prefix .. 'active', id)
  redis.call('ZADD', prefix .. 'finished', now(), id)
  redis.call('HSET', sweepKey(id), 'state', state, 'finishedAt', now(), 'error', reason or '')
  redis.call('DEL', sweepKey(id, 'attempts'), sweepKey(id, 'waiting'))
  redis.call('PUBLISH', prefix .. 'changes', id)
end

local function openTurns(id)
  local turns = redis.call('SMEMBERS', sweepKey(id, 'waiting'))
  for _, turn in ipairs(redis.call('HKEYS', sweepKey(id, 'begun'))) do turns[#turns + 1] = turn end
  return turns
end`;

/** Lua: `advance(id)` opens as many turns as an active sweep has room and work for, or fails it. Gives the new turns. */
export const ADVANCE = `${FINISH}
local function failureReason(id)
  local failures = redis.call('HVALS', sweepKey(id, 'failures'))
  local others = #failures - 1
  if others == 0 then return failures[1] end
  return failures[1] .. ' (' .. others .. ' more of its chunks failed.)'
end

local function advance(id)
  local f = redis.call('HMGET', sweepKey(id), 'window', 'turns', 'freeCells', 'grain', 'paceCells', 'paceCellSeconds', 'estimatedSeconds', 'cells')
  local free, waiting = tonumber(f[3]), redis.call('SCARD', sweepKey(id, 'waiting'))
  local begun, failed = redis.call('HLEN', sweepKey(id, 'begun')), redis.call('HLEN', sweepKey(id, 'failures'))
  local cellSeconds = f[5] and f[6] / f[5] or f[7] ~= '' and f[7] / f[8] or 1
  local jobs = math.ceil(math.min(free / f[4], math.max(1, free * cellSeconds / ${SHORTEST_JOB_SECONDS})))
  local work = failed < ${MAX_FAILED_STEPS} and jobs + redis.call('LLEN', sweepKey(id, 'ready')) or 0
  if work + begun == 0 then finish(id, 'failed', failureReason(id)) end
  local turns = {}
  for i = 1, math.min(work, f[1] - begun) - waiting do
    turns[i] = f[2] + i
    redis.call('SADD', sweepKey(id, 'waiting'), turns[i])
  end
  if #turns > 0 then redis.call('HSET', sweepKey(id), 'turns', turns[#turns]) end
  return turns
end`;
