// How a sweep moves on. Its steps are its chunks, numbered from 0, and then its summary, numbered `chunks`.
// A step is released when it should have a job. At most `window` are released at a time.

// After this many the rest would probably fail alike, so no more are released.
const MAX_FAILED_CHUNKS = 20;

/** Lua: `finish(id, state, reason)` ends an active sweep. */
export const FINISH = `
local function finish(id, state, reason)
  redis.call('SREM', prefix .. 'active', id)
  redis.call('ZADD', prefix .. 'finished', now(), id)
  redis.call('HSET', sweepKey(id), 'state', state, 'finishedAt', now(), 'error', reason or '')
  redis.call('DEL', sweepKey(id, 'attempts'))
  redis.call('PUBLISH', prefix .. 'changes', id)
end`;

/** Lua: `advance(id)` refills an active sweep's window, or fails it, and returns the newly released steps. */
export const ADVANCE = `${FINISH}
local function failureReason(id)
  local failures = redis.call('HVALS', sweepKey(id, 'failures'))
  local others = #failures - 1
  if others == 0 then return failures[1] end
  return failures[1] .. ' (' .. others .. ' more of its chunks failed.)'
end

local function advance(id)
  local released, done = sweepKey(id, 'released'), sweepKey(id, 'done')
  local fields = redis.call('HMGET', sweepKey(id), 'chunks', 'cursor', 'window')
  local chunks, cursor, window = tonumber(fields[1]), tonumber(fields[2]), tonumber(fields[3])
  local open, failed = redis.call('SCARD', released), redis.call('HLEN', sweepKey(id, 'failures'))
  local steps = {}
  while open < window and cursor < chunks and failed < ${MAX_FAILED_CHUNKS} do
    if redis.call('GETBIT', done, cursor) == 1 then
      cursor = math.max(cursor + 1, redis.call('BITPOS', done, 0, math.floor(cursor / 8)))
    else
      redis.call('SADD', released, cursor)
      steps[#steps + 1] = cursor
      cursor, open = cursor + 1, open + 1
    end
  end
  if cursor ~= tonumber(fields[2]) then redis.call('HSET', sweepKey(id), 'cursor', cursor) end
  if open > 0 then return steps end
  if failed > 0 then
    finish(id, 'failed', failureReason(id))
    return {}
  end
  redis.call('SADD', released, chunks)
  return { chunks }
end`;
