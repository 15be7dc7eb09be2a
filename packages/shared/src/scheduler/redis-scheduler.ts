// A sweep's scheduler in Redis. Each script is one atomic change, and does what MemoryScheduler does. At most `window`
// jobs are open at a time, waiting or begun, and each open job has a BullMQ job that wakes a worker.
import type { CellRange } from '@calfarm/core';
import {
  type BegunStep,
  type Effort,
  MissingResultError,
  RECENT,
  type Scheduler,
  SHORTEST_JOB_SECONDS,
  type Step,
} from '@calfarm/engine';
import { NEW_QUEUE } from '../redis/changes.ts';
import { type Database, defineScript } from '../redis/database.ts';

export function stepText(step: Step): string {
  if (step.kind === 'cells') return `cells ${step.first} ${step.end}`;
  return step.kind === 'group' ? `group ${step.group} ${step.cellsDone}` : 'summary';
}

/** From "cells FIRST END", "group GROUP CELLS" or "summary". */
function parseStep(text: string): Step {
  const [kind, a, b] = text.split(' ');
  if (kind === 'cells') return { kind, first: Number(a), end: Number(b) };
  return kind === 'group' ? { kind, group: Number(a), cellsDone: Number(b) } : { kind: 'summary' };
}

/** Lua: `addStep(id, step)` makes a step ready to be taken, and `addFree(id, first, end)` does so for cells. */
export const ADD_WORK = `
local function addFree(id, first, last)
  if first == last then return end
  redis.call('ZADD', sweepKey(id, 'free'), first, last)
  increase(sweepKey(id), 'freeCells', last - first)
end

local function addStep(id, step)
  local first, last = string.match(step, '^cells (%d+) (%d+)$')
  if first then addFree(id, tonumber(first), tonumber(last)) else redis.call('LPUSH', sweepKey(id, 'ready'), step) end
end`;

// After this many the rest would probably fail alike, so no more are begun.
const MAX_FAILED_STEPS = 20;

/** Lua: `finish(id, state, reason)` ends an active sweep. */
export const FINISH = `
local function finish(id, state, reason)
  redis.call('SREM', prefix .. 'active', id)
  redis.call('ZADD', prefix .. 'finished', now(), id)
  redis.call('HSET', sweepKey(id), 'state', state, 'finishedAt', now(), 'error', reason or '')
  redis.call('DEL', sweepKey(id, 'attempts'), sweepKey(id, 'waiting'))
  redis.call('PUBLISH', prefix .. 'changes', id)
end

local function openJobs(id)
  local jobs = redis.call('SMEMBERS', sweepKey(id, 'waiting'))
  for _, job in ipairs(redis.call('HKEYS', sweepKey(id, 'begun'))) do jobs[#jobs + 1] = job end
  return jobs
end`;

/** Lua: `advance(id)` opens as many jobs as an active sweep has room and work for, or fails it. Gives the new jobs. */
const ADVANCE = `${FINISH}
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
  local cellJobs = math.ceil(math.min(free / f[4], math.max(1, free * cellSeconds / ${SHORTEST_JOB_SECONDS})))
  local work = failed < ${MAX_FAILED_STEPS} and cellJobs + redis.call('LLEN', sweepKey(id, 'ready')) or 0
  if work + begun == 0 then finish(id, 'failed', failureReason(id)) end
  local jobs = {}
  for i = 1, math.min(work, f[1] - begun) - waiting do
    jobs[i] = f[2] + i
    redis.call('SADD', sweepKey(id, 'waiting'), jobs[i])
  end
  if #jobs > 0 then redis.call('HSET', sweepKey(id), 'turns', jobs[#jobs]) end
  return jobs
end`;

// In: an id, a job, the cells wanted. Out: nil, or the job's step, how often it was begun, and any new jobs.
// It cuts cells as takeRange does.
const BEGIN = defineScript(
  ADVANCE,
  `
local id, job, wanted = ARGV[1], ARGV[2], tonumber(ARGV[3])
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
  increase(sweepKey(id), 'freeCells', first - last)
  return string.format('cells %d %d', first, last)
end

local step = redis.call('HGET', sweepKey(id, 'begun'), job)
if not step then
  if redis.call('SREM', sweepKey(id, 'waiting'), job) == 0 then return false end
  if redis.call('HLEN', sweepKey(id, 'failures')) >= ${MAX_FAILED_STEPS} then return false end
  step = redis.call('LPOP', sweepKey(id, 'ready')) or takeCells()
  if not step then return false end
  redis.call('HSET', sweepKey(id, 'begun'), job, step)
end
local f = redis.call('HMGET', sweepKey(id), 'state', 'cellsDone')
if f[1] == 'queued' then
  redis.call('HSET', sweepKey(id), 'state', 'running', 'startedAt', now(), 'cellsDoneAtStart', f[2], 'worked', 0)
end
return { step, increase(sweepKey(id, 'attempts'), 'started ' .. job, 1), advance(id) }`,
);

// In: an id, a job.
const HAND_BACK = defineScript(`
if redis.call('HEXISTS', sweepKey(ARGV[1], 'attempts'), 'started ' .. ARGV[2]) == 0 then return end
evenIfFull()
increase(sweepKey(ARGV[1], 'attempts'), 'started ' .. ARGV[2], -1)`);

// In: an id, a job, its step, then the effort: cells, their seconds, groups, their seconds, faults, their stops.
// Out: nil, or if this counted, the new jobs.
const COMMIT = defineScript(
  ADVANCE,
  ADD_WORK,
  `
local id, job, step = ARGV[1], ARGV[2], ARGV[3]
local cells, cellSeconds, groups, groupSeconds = tonumber(ARGV[4]), ARGV[5], tonumber(ARGV[6]), ARGV[7]
if not isActive(id) or redis.call('HGET', sweepKey(id, 'begun'), job) ~= step then return false end
redis.call('HDEL', sweepKey(id, 'begun'), job)
redis.call('HDEL', sweepKey(id, 'attempts'), 'started ' .. job, 'threw ' .. job)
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
  increase(sweepKey(id), 'cellsDone', cells)
  if ARGV[8] ~= '0' then
    increase(sweepKey(id), 'faults', ARGV[8])
    increase(sweepKey(id), 'stops', ARGV[9])
  end
  addFree(id, a + cells, b)
  if groups == 0 then
    local group = math.floor(a / perGroup)
    local done = increase(sweepKey(id, 'groups'), group, cells)
    if done % round == 0 or done == perGroup then addStep(id, string.format('group %d %d', group, done)) end
  end
elseif b < perGroup then
  addFree(id, a * perGroup + b, a * perGroup + math.min(perGroup, b + round))
else
  redis.call('HDEL', sweepKey(id, 'groups'), a)
  redis.call('SETBIT', sweepKey(id, 'concluded'), a, 1)
end
if groups > 0 and increase(sweepKey(id), 'groupsDone', groups) == tonumber(f[3]) then addStep(id, 'summary') end

local function measure(countField, secondsField, count, seconds)
  if count == 0 then return end
  local old = redis.call('HMGET', sweepKey(id), countField, secondsField)
  local oldCount, oldSeconds = old[1] or 0, old[2] or 0
  local kept = seconds * oldCount > ${RECENT.surprise} * oldSeconds * count and 0 or ${RECENT.memory}
  redis.call('HSET', sweepKey(id), countField, kept * oldCount + count, secondsField, kept * oldSeconds + seconds)
end
measure('paceCells', 'paceCellSeconds', cells, cellSeconds)
measure('paceGroups', 'paceGroupSeconds', groups, groupSeconds)
redis.call('HSET', sweepKey(id), 'worked', (f[4] or 0) + cellSeconds + groupSeconds, 'movedAt', now())
return advance(id)`,
);

// In: an id, a job, the reason, the attempts allowed. Out: 0 to try again, else 1.
const FAIL = defineScript(`
local id, job = ARGV[1], ARGV[2]
local step = isActive(id) and redis.call('HGET', sweepKey(id, 'begun'), job)
if not step then return 1 end
if increase(sweepKey(id, 'attempts'), 'threw ' .. job, 1) < tonumber(ARGV[4]) then return 0 end
redis.call('HSET', sweepKey(id, 'failures'), step, ARGV[3])
redis.call('HDEL', sweepKey(id, 'begun'), job)
return 1`);

const MAX_REASON_LENGTH = 1000;

// In: an id, the window, the live threads, why a worker cannot load its code. Out: every open job, old and new.
const REFILL = defineScript(
  ADVANCE,
  `
local id = ARGV[1]
if not isActive(id) then return {} end
local known = redis.call('HMGET', sweepKey(id), 'window', 'threads', 'queue', 'unchecked', 'workerFault')
if (known[5] or '') ~= ARGV[4] then redis.call('HSET', sweepKey(id), 'workerFault', ARGV[4]) end
-- Its first job checks its old cells, and the others wait for that.
if known[4] then ARGV[2] = '1' end
if redis.call('ZADD', prefix .. 'queues', now(), known[3]) == 1 then redis.call('PUBLISH', prefix .. 'changes', '${NEW_QUEUE}') end
if known[1] ~= ARGV[2] or known[2] ~= ARGV[3] then redis.call('HSET', sweepKey(id), 'window', ARGV[2], 'threads', ARGV[3]) end
advance(id)
return openJobs(id)`,
);

const PAGE = 1000;

export const sweepIsGone = (): MissingResultError =>
  new MissingResultError('The sweep is no longer in Redis.');

// In: an id, the first cell, the end. Out: the ends and starts of a page of the computed ranges that reach into that, or nil.
const READ_COMPUTED = defineScript(`
if redis.call('EXISTS', sweepKey(ARGV[1])) == 0 then return false end
local pieces = sweepKey(ARGV[1], 'pieces')
local before = redis.call('ZREVRANGEBYSCORE', pieces, ARGV[2], 0, 'WITHSCORES', 'LIMIT', 0, 1)
local from = #before > 0 and tonumber(before[1]) > tonumber(ARGV[2]) and before[2] or ARGV[2]
return redis.call('ZRANGEBYSCORE', pieces, from, '(' .. ARGV[3], 'WITHSCORES', 'LIMIT', 0, ${PAGE})`);

export class RedisScheduler implements Scheduler {
  /** `onOpened` hears of the jobs that a change has opened. */
  constructor(
    private readonly db: Database,
    private readonly id: string,
    private readonly onOpened: (jobs: number[]) => Promise<void> = () => Promise.resolve(),
  ) {}

  /** Resizes the window, and gives all the open jobs. */
  async refill(window: number, threads: number, workerFault = ''): Promise<number[]> {
    return (await this.db.run<string[]>(REFILL, [this.id, window, threads, workerFault]))
      .map(Number)
      .sort((a, b) => a - b);
  }

  async begin(job: number, cells: number): Promise<BegunStep | null> {
    const begun = await this.db.run<[string, number, number[]] | null>(BEGIN, [this.id, job, cells]);
    if (!begun) return null;
    const [step, starts, opened] = begun;
    void this.onOpened(opened);
    return { step: parseStep(step), starts };
  }

  async commit(
    job: number,
    step: Step,
    { cells, cellSeconds, groups, groupSeconds, faults }: Effort,
  ): Promise<boolean> {
    const args = [this.id, job, stepText(step), cells, cellSeconds, groups, groupSeconds];
    args.push(faults?.cells ?? 0, faults?.stops ?? 0);
    const opened = await this.db.run<number[] | null>(COMMIT, args);
    if (opened) await this.onOpened(opened);
    return opened !== null;
  }

  /** A start that an outage ended is not held against the step. */
  async handBack(job: number): Promise<void> {
    await this.db.run(HAND_BACK, [this.id, job]);
  }

  /** False if the step should be tried again. Else it is given up, and the sweep fails once its other steps are done. */
  async fail(job: number, reason: string, attemptsAllowed: number): Promise<boolean> {
    return (
      (await this.db.run(FAIL, [this.id, job, reason.slice(0, MAX_REASON_LENGTH), attemptsAllowed])) === 1
    );
  }

  async *computed({ first, end }: CellRange): AsyncGenerator<CellRange> {
    for (let more = true; more;) {
      const page = await this.db.run<string[] | null>(READ_COMPUTED, [this.id, first, end]);
      if (!page) throw sweepIsGone();
      for (let i = 0; i < page.length; i += 2)
        yield { first: Number(page[i + 1]), end: (first = Number(page[i])) };
      more = page.length === 2 * PAGE;
    }
  }

  /** It is known only while the sweep is unfinished. */
  async isConcluded(group: number): Promise<boolean> {
    return (
      (await this.db.call((redis) => redis.getbit(this.db.keys.sweep(this.id, 'concluded'), group))) === 1
    );
  }
}
