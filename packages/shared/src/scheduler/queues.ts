// The queues that workers listen to, and the end of those that no sweep needs.
import { type Database, defineScript } from '../redis/database.ts';

// Workers go on listening for this long after a queue's last sweep, so that the next one starts at once. Sent code
// changes with every edit, so its queues do not linger.
const LINGERS_MS = 30_000;
/** A queue's keys stay until its workers have surely left it. */
export const QUEUE_KEYS_STAY_MS = 8000;

const RETIRE = defineScript(`
local used, time = {}, now()
for _, id in ipairs(redis.call('SMEMBERS', prefix .. 'active')) do used[redis.call('HGET', sweepKey(id), 'queue')] = true end
local listed = redis.call('ZRANGE', prefix .. 'queues', 0, -1, 'WITHSCORES')
for i = 1, #listed, 2 do
  local queue = listed[i]
  if not used[queue] and (string.find(queue, '~.*~sent$') or time - listed[i + 1] > ${LINGERS_MS}) then
    redis.call('ZREM', prefix .. 'queues', queue)
    redis.call('ZADD', prefix .. 'retired', time, queue)
  else
    used[queue] = true
  end
end

for _, queue in ipairs(redis.call('ZRANGEBYSCORE', prefix .. 'retired', '-inf', time - ${QUEUE_KEYS_STAY_MS})) do
  redis.call('ZREM', prefix .. 'retired', queue)
  if not used[queue] then
    local base = prefix .. 'queue:' .. queue .. ':'
    local lists = { redis.call('LRANGE', base .. 'wait', 0, -1), redis.call('LRANGE', base .. 'active', 0, -1), redis.call('ZRANGE', base .. 'delayed', 0, -1) }
    for _, jobs in ipairs(lists) do
      for _, job in ipairs(jobs) do redis.call('UNLINK', base .. job) end
    end
    for part in string.gmatch('wait active delayed stalled marker meta id events', '%a+') do redis.call('UNLINK', base .. part) end
  end
end`);

// In: a queue.
const NOTE = defineScript(`
evenIfFull()
redis.call('ZADD', prefix .. 'retired', now(), ARGV[1])`);

// In: an id, its queue, another. Out: 1 if it moved, which a sweep may only while it has no results.
const MOVE = defineScript(`
local id = ARGV[1]
local f = redis.call('HMGET', sweepKey(id), 'queue', 'state', 'cellsDone', 'knownCells')
if f[1] ~= ARGV[2] or f[2] ~= 'queued' or f[3] ~= '0' or (f[4] or '0') ~= '0' then return 0 end
redis.call('HSET', sweepKey(id), 'queue', ARGV[3])
return 1`);

export async function retireQueues(db: Database): Promise<void> {
  await db.run(RETIRE);
}

/** Opening a queue writes keys, which must go again even if no sweep uses it. */
export async function noteOpenedQueue(db: Database, queue: string): Promise<void> {
  await db.run(NOTE, [queue]);
}

export async function moveSweep(db: Database, id: string, from: string, to: string): Promise<boolean> {
  return (await db.run(MOVE, [id, from, to])) === 1;
}
