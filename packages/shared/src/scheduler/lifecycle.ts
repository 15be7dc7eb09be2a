// Creates, restarts, cancels, reopens and deletes a sweep, each in one atomic change.
import { dataSources, formatSome, type Plan, roundCells } from '@calfarm/core';
import { randomBytes } from 'node:crypto';
import { type Database, defineScript } from '../redis/database.ts';
import { sweepFolder } from '../redis/keys.ts';
import { REFERENCES } from '../store/contents.ts';
import type { Parcel } from '../store/parcels.ts';
import { type Admission, type Refusal, REFUSAL } from './admission.ts';
import { ADD_WORK, FINISH } from './redis-scheduler.ts';
import { SWEEPS_OF_CODE } from './sweep-records.ts';

export const SWEEP_ID = /^[0-9a-f]{16}$/;

export interface Idempotency {
  /** Hashes, so that a user's text never becomes part of a Redis key. */
  key: string;
  fingerprint: string;
}

export type Replay = { outcome: 'replayed'; id: string } | { outcome: 'key-reused' };
export type Creation = { outcome: 'created'; id: string } | { outcome: 'input-missing' } | Replay | Refusal;

const REPLAY = `
local function replay(key, fingerprint)
  local id = redis.call('HGET', prefix .. 'idempotency', key)
  if not id then return nil end
  if redis.call('HGET', sweepKey(id), 'fingerprint') ~= fingerprint then return cjson.encode({ outcome = 'key-reused' }) end
  return cjson.encode({ outcome = 'replayed', id = id })
end`;

// In: the key, the fingerprint. Out: JSON of a Replay, or nil.
const FIND_REPLAY = defineScript(REPLAY, 'return replay(ARGV[1], ARGV[2])');

/** Lua. `written` has pairs of a content and its folder. */
const SET_UP = `${REFERENCES}${ADD_WORK}${SWEEPS_OF_CODE}
local function lacksInput(written)
  for _, each in ipairs(written) do
    if not canRetain(each[1], each[2]) then return true end
  end
end

local function discardWritten(written)
  evenIfFull()
  for _, each in ipairs(written) do discardFolder(each[2]) end
end

local function setUp(id, fields, plan, written, parcels)
  local holds, fresh = {}, fields.fresh
  fields.fresh = nil
  for i, each in ipairs(written) do holds[i] = each[1] end
  redis.call('SET', sweepKey(id, 'plan'), plan)
  redis.call('SET', sweepKey(id, 'parcels'), parcels)
  redis.call('SET', sweepKey(id, 'holds'), table.concat(holds, ' '))
  for _, each in ipairs(written) do retain(each[1], each[2], 1) end
  for name, value in pairs(fields) do redis.call('HSET', sweepKey(id), name, value) end
  redis.call('HSET', sweepKey(id), 'state', 'queued', 'cellsDone', 0, 'window', 1, 'threads', 0)
  if fields.knownCells ~= '0' then redis.call('HSET', sweepKey(id), 'unchecked', 1) end
  if fresh == '1' then
    for _, other in ipairs(sweepsOfCode(string.match(fields.queue, '^[^~]*'))) do
      if other ~= id then redis.call('HSET', sweepKey(other), 'replaced', 1) end
    end
  end
  if fields.hasRounds == '1' then
    for group = fields.groups - 1, 0, -1 do addStep(id, 'group ' .. group .. ' 0') end
  else
    addFree(id, 0, tonumber(fields.cells))
  end
end`;

/** Lua: `dropWork(id)` forgets a sweep's steps and results. */
const DROP_WORK = `
local function dropWork(id)
  discardFolder(folderOf(id))
  for part in string.gmatch('free ready waiting begun attempts failures pieces groups concluded', '%a+') do
    redis.call('UNLINK', sweepKey(id, part))
  end
end

local function releaseAll(holds)
  for content in string.gmatch(holds or '', '%S+') do releaseContent(content) end
end`;

// In: JSON of the sweep's first fields, its plan, JSON of what was written for it, its parcels, maxActiveSweeps, freeBytes.
// Out: JSON of a Creation.
const CREATE = defineScript(
  REPLAY,
  REFUSAL,
  SET_UP,
  `
local fields, written = cjson.decode(ARGV[1]), cjson.decode(ARGV[3])
local id = fields.id
local answer = replay(fields.idempotencyKey, fields.fingerprint) or refusal(fields.resultBytes, ARGV[5], ARGV[6])
  or lacksInput(written) and cjson.encode({ outcome = 'input-missing' })
if answer then
  discardWritten(written)
  return answer
end

setUp(id, fields, ARGV[2], written, ARGV[4])
redis.call('HSET', sweepKey(id), 'createdAt', now())
redis.call('ZADD', prefix .. 'sweeps', redis.call('INCR', prefix .. 'sequence'), id)
redis.call('SADD', prefix .. 'active', id)
if fields.idempotencyKey ~= '' then redis.call('HSET', prefix .. 'idempotency', fields.idempotencyKey, id) end
return cjson.encode({ outcome = 'created', id = id })`,
);

// In: as for CREATE up to the parcels, then the queue that it is on. Out: 1 if it started over.
// Its jobs go on being numbered, and its folder is new, so nothing counts that a job of the old plan still does.
const RESTART = defineScript(
  SET_UP,
  DROP_WORK,
  `
local fields, written = cjson.decode(ARGV[1]), cjson.decode(ARGV[3])
local id = fields.id
if not isActive(id) or redis.call('HGET', sweepKey(id), 'queue') ~= ARGV[5] or lacksInput(written) then
  discardWritten(written)
  return 0
end

evenIfFull()
local holds = redis.call('GET', sweepKey(id, 'holds'))
dropWork(id)
redis.call('HDEL', sweepKey(id), 'unchecked', 'replaced', 'startedAt', 'cellsDoneAtStart', 'worked', 'paceCells', 'paceCellSeconds', 'paceGroups', 'paceGroupSeconds', 'faults', 'stops')
fields.turns = nil
increase(sweepKey(id), 'restarts', 1)
setUp(id, fields, ARGV[2], written, ARGV[4])
releaseAll(holds)
redis.call('PUBLISH', prefix .. 'changes', id)
return 1`,
);

export async function findReplay(db: Database, { key, fingerprint }: Idempotency): Promise<Replay | null> {
  const answer = await db.run<string | null>(FIND_REPLAY, [key, fingerprint]);
  return answer === null ? null : (JSON.parse(answer) as Replay);
}

/** What the scripts need of a plan, and the counts that start at 0. */
export function fieldsOfPlan(plan: Plan): Record<string, string> {
  const { cells, cellsPerGroup, groups, cutting } = plan;
  const numbers = {
    cells,
    cellsPerGroup,
    groups: groups.length,
    grain: cutting.grain,
    wholeGroups: Number(cutting.wholeGroups),
    hasRounds: Number(roundCells(plan) !== undefined),
    roundCells: roundCells(plan) ?? cellsPerGroup,
    knownCells: plan.known?.cells ?? 0,
    groupsDone: 0,
    freeCells: 0,
    turns: 0,
  };
  return Object.fromEntries(Object.entries(numbers).map(([name, value]) => [name, String(value)]));
}

export interface NewSweep {
  plan: Plan;
  queue: string;
  /** Its inputs and any code that was sent, which must be in the store. */
  written: [content: string, folder: string][];
  parcels: Parcel[];
  resultBytes: number;
  /** Its cells take the place of those of all earlier sweeps of its code, which are then no longer reused. */
  fresh?: boolean;
  idempotency?: Idempotency;
}

/** What both scripts that set a sweep up take first. */
function setUpArguments(sweep: NewSweep, more: Record<string, string>): string[] {
  const { plan, written, parcels } = sweep;
  const { spec, studyVersion, fingerprint } = plan;
  const files = dataSources(spec).map(({ name, symbol }) =>
    symbol ? `${name} (${symbol as string})` : name,
  );
  const fields = {
    ...fieldsOfPlan(plan),
    name: spec.name?.toWellFormed() ?? '',
    study: spec.study,
    data: formatSome([...new Set(files)], 3).toWellFormed(),
    studyVersion: String(studyVersion),
    studyFingerprint: fingerprint ?? '',
    queue: sweep.queue,
    estimatedSeconds: String(plan.estimatedSeconds ?? ''),
    resultBytes: String(sweep.resultBytes),
    fresh: sweep.fresh ? '1' : '0',
    ...more,
  };
  return [fields, plan, written, parcels].map((each) => JSON.stringify(each));
}

/** The one step that makes a sweep exist. Its jobs come with the next refill. */
export async function createSweep(
  db: Database,
  sweep: NewSweep,
  { maxActiveSweeps, freeBytes }: Admission,
): Promise<Creation> {
  const args = setUpArguments(sweep, {
    id: randomBytes(8).toString('hex'),
    idempotencyKey: sweep.idempotency?.key ?? '',
    fingerprint: sweep.idempotency?.fingerprint ?? '',
  });
  return JSON.parse(await db.run<string>(CREATE, [...args, maxActiveSweeps, freeBytes])) as Creation;
}

/** Gives an active sweep a new plan, and drops all that it has computed. False if it has ended or left that queue. */
export async function restartSweep(
  db: Database,
  { id, queue }: { id: string; queue: string },
  sweep: NewSweep,
): Promise<boolean> {
  const folder = sweepFolder(id) + randomBytes(4).toString('hex');
  return (await db.run(RESTART, [...setUpArguments(sweep, { id, folder }), queue])) === 1;
}

// In: an id, its queue, the reason, 1 if that would stay after a retry.
const FAIL = defineScript(
  FINISH,
  `
if not isActive(ARGV[1]) or redis.call('HGET', sweepKey(ARGV[1]), 'queue') ~= ARGV[2] then return end
redis.call('HSET', sweepKey(ARGV[1]), 'failsAgain', ARGV[4])
finish(ARGV[1], 'failed', ARGV[3])`,
);

/** Unless it has ended or left that queue. It keeps its finished chunks. */
export async function failSweep(
  db: Database,
  { id, queue }: { id: string; queue: string },
  reason: string,
  failsAgain = false,
): Promise<void> {
  await db.run(FAIL, [id, queue, reason, Number(failsAgain)]);
}

// In: an id. Out: its open jobs.
const CANCEL = defineScript(
  FINISH,
  `
local id = ARGV[1]
if not isActive(id) then return {} end
local jobs = openJobs(id)
finish(id, 'cancelled')
return jobs`,
);

/** Ends an active sweep and keeps its finished chunks. Gives the jobs that are no longer wanted. */
export async function cancelSweep(db: Database, id: string): Promise<number[]> {
  return (await db.run<string[]>(CANCEL, [id])).map(Number);
}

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
local ran = redis.call('HMGET', sweepKey(id), 'startedAt', 'finishedAt')
if ran[1] then redis.call('HINCRBY', sweepKey(id), 'earlierMs', ran[2] - ran[1]) end
redis.call('HDEL', sweepKey(id), 'error', 'failsAgain', 'startedAt', 'finishedAt')
redis.call('HSET', sweepKey(id), 'state', 'queued', 'unchecked', 1, 'movedAt', now())
redis.call('ZREM', prefix .. 'finished', id)
redis.call('SADD', prefix .. 'active', id)
redis.call('PUBLISH', prefix .. 'changes', id)
return false`,
);

/** Makes a failed or cancelled sweep active again. The next refill opens jobs for the steps that it lacks. */
export async function reopenSweep(db: Database, id: string, admission: Admission): Promise<Refusal | null> {
  const answer = await db.run<string | null>(REOPEN, [id, admission.maxActiveSweeps, admission.freeBytes]);
  return answer === null ? null : (JSON.parse(answer) as Refusal);
}

// A sweep vanishes in one step, and leaves its folders listed as garbage. Anyone can finish the job after a crash.

// In: an id. Out: its queue and open jobs, or nil. The first write frees memory, so a full Redis allows the script.
const DISCARD = defineScript(
  FINISH,
  REFERENCES,
  DROP_WORK,
  `
local id = ARGV[1]
if redis.call('ZREM', prefix .. 'sweeps', id) == 0 then return false end
local fields, jobs = redis.call('HMGET', sweepKey(id), 'queue', 'idempotencyKey'), openJobs(id)
redis.call('SREM', prefix .. 'active', id)
redis.call('ZREM', prefix .. 'finished', id)
redis.call('HDEL', prefix .. 'idempotency', fields[2])
dropWork(id)
releaseAll(redis.call('GET', sweepKey(id, 'holds')))
redis.call('UNLINK', sweepKey(id), sweepKey(id, 'plan'), sweepKey(id, 'parcels'), sweepKey(id, 'holds'))
redis.call('PUBLISH', prefix .. 'changes', id)
return { fields[1], jobs }`,
);

export async function discardSweep(
  db: Database,
  id: string,
): Promise<{ queue: string; jobs: number[] } | null> {
  const found = await db.run<[string, string[]] | null>(DISCARD, [id]);
  return found && { queue: found[0], jobs: found[1].map(Number) };
}
