// Creates, cancels, reopens and deletes a sweep, each in one atomic change.
import { type Plan, roundCells } from '@calfarm/core';
import { randomBytes } from 'node:crypto';
import { type Database, defineScript } from '../redis/database.ts';
import { REFERENCES } from '../store/contents.ts';
import type { Parcel } from '../store/parcels.ts';
import { type Admission, type Refusal, REFUSAL } from './admission.ts';
import { ADD_WORK, FINISH } from './redis-scheduler.ts';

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

// In: JSON of the sweep's first fields, its plan, maxActiveSweeps, freeBytes, JSON of what was written for it, its parcels.
// Out: JSON of a Creation.
const CREATE = defineScript(
  REPLAY,
  REFUSAL,
  REFERENCES,
  ADD_WORK,
  `
local fields, written, holds = cjson.decode(ARGV[1]), cjson.decode(ARGV[5]), {}
local id = fields.id
local answer = replay(fields.idempotencyKey, fields.fingerprint) or refusal(fields.resultBytes, ARGV[3], ARGV[4])
for i, each in ipairs(written) do
  holds[i] = each[1]
  if not answer and not canRetain(each[1], each[2]) then answer = cjson.encode({ outcome = 'input-missing' }) end
end
if answer then
  evenIfFull()
  for _, each in ipairs(written) do discardFolder(each[2]) end
  return answer
end

redis.call('SET', sweepKey(id, 'plan'), ARGV[2])
redis.call('SET', sweepKey(id, 'parcels'), ARGV[6])
redis.call('SET', sweepKey(id, 'holds'), table.concat(holds, ' '))
for _, each in ipairs(written) do retain(each[1], each[2], 1) end
for name, value in pairs(fields) do redis.call('HSET', sweepKey(id), name, value) end
redis.call('HSET', sweepKey(id), 'state', 'queued', 'createdAt', now(), 'cellsDone', 0, 'window', 1, 'threads', 0)
if fields.hasRounds == '1' then
  for group = fields.groups - 1, 0, -1 do addStep(id, 'group ' .. group .. ' 0') end
else
  addFree(id, 0, tonumber(fields.cells))
end
redis.call('ZADD', prefix .. 'sweeps', redis.call('INCR', prefix .. 'sequence'), id)
redis.call('SADD', prefix .. 'active', id)
if fields.idempotencyKey ~= '' then redis.call('HSET', prefix .. 'idempotency', fields.idempotencyKey, id) end
return cjson.encode({ outcome = 'created', id = id })`,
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
  idempotency?: Idempotency;
}

/** The one step that makes a sweep exist. Its jobs come with the next refill. */
export async function createSweep(
  db: Database,
  sweep: NewSweep,
  { maxActiveSweeps, freeBytes }: Admission,
): Promise<Creation> {
  const { plan, idempotency } = sweep;
  const { spec, studyVersion, fingerprint } = plan;
  const fields = {
    ...fieldsOfPlan(plan),
    id: randomBytes(8).toString('hex'),
    name: spec.name?.toWellFormed() ?? '',
    study: spec.study,
    studyVersion: String(studyVersion),
    studyFingerprint: fingerprint ?? '',
    queue: sweep.queue,
    estimatedSeconds: String(plan.estimatedSeconds ?? ''),
    resultBytes: String(sweep.resultBytes),
    idempotencyKey: idempotency?.key ?? '',
    fingerprint: idempotency?.fingerprint ?? '',
  };
  const args = [
    JSON.stringify(fields),
    JSON.stringify(plan),
    maxActiveSweeps,
    freeBytes,
    JSON.stringify(sweep.written),
    JSON.stringify(sweep.parcels),
  ];
  return JSON.parse(await db.run<string>(CREATE, args)) as Creation;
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
redis.call('HDEL', sweepKey(id), 'error', 'startedAt', 'finishedAt')
redis.call('HSET', sweepKey(id), 'state', 'queued')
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
  `
local id = ARGV[1]
if redis.call('ZREM', prefix .. 'sweeps', id) == 0 then return false end
local fields, jobs = redis.call('HMGET', sweepKey(id), 'queue', 'idempotencyKey'), openJobs(id)
redis.call('SREM', prefix .. 'active', id)
redis.call('ZREM', prefix .. 'finished', id)
redis.call('HDEL', prefix .. 'idempotency', fields[2])
discardFolder('sweep-' .. id)
for content in string.gmatch(redis.call('GET', sweepKey(id, 'holds')) or '', '%S+') do releaseContent(content) end
redis.call('UNLINK', sweepKey(id))
for part in string.gmatch('plan parcels holds free ready waiting begun attempts failures pieces groups concluded', '%a+') do
  redis.call('UNLINK', sweepKey(id, part))
end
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
