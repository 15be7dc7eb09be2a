import type { SweepCounts } from '@calfarm/engine';
import { type Database, defineScript } from '../redis/database.ts';
import { termsOf } from './queue-names.ts';

export const SWEEP_STATES = ['queued', 'running', 'completed', 'failed', 'cancelled'] as const;
export type SweepState = (typeof SWEEP_STATES)[number];

/** Times are milliseconds on Redis's clock, the one clock that all processes share. */
export interface SweepRecord extends SweepCounts {
  id: string;
  name: string | null;
  study: string;
  /** Its files, in a few words. */
  data: string | null;
  studyVersion: number;
  /** Of an own study's code. */
  fingerprint: string | null;
  queue: string;
  /** The release whose workers compute it. Null for one before 0.6.0. */
  release: string | null;
  /** How often it has dropped its cells and started over. */
  restarts: number;
  /** Whether it has cells from before a retry, or from other sweeps, of which a few are yet to be computed again. */
  isUnchecked: boolean;
  /** The major version of Node that its own study is kept on. */
  node: number | null;
  /** Whether its code is in the store. */
  sent: boolean;
  owner: string | null;
  state: SweepState;
  knownCells: number;

  /** What holds up the whole farm. */
  trouble: string | null;
  /** The live worker threads that have its study, as of its last refill. */
  threads: number;
  /** Why one of the other workers cannot load its code. */
  workerFault: string | null;
  error: string | null;
  /** Whether it failed by its study or a limit, which a retry does not change. */
  failsAgain: boolean;
  /** How many of its jobs are on a worker's thread. */
  jobsBegun: number;
  /** When it was submitted or retried, or a job of it last ended. */
  movedAt: number;
  createdAt: number;
  startedAt: number | null;
  /** Above 0 after a retry. */
  cellsDoneAtStart: number;
  /** How long it ran before its latest retry. */
  earlierMs: number | null;
  finishedAt: number | null;
  readAt: number;
}

export const isActive = ({ state }: { state: SweepState }): boolean =>
  state === 'queued' || state === 'running';

const RECORDS = `
local function records(ids)
  local found, trouble = {}, redis.call('GET', prefix .. 'trouble') or nil
  for _, id in ipairs(ids) do
    local fields = redis.call('HGETALL', sweepKey(id))
    if #fields > 0 then
      local record = { readAt = string.format('%d', now()), trouble = trouble, jobsBegun = redis.call('HLEN', sweepKey(id, 'begun')) }
      for i = 1, #fields, 2 do record[fields[i]] = fields[i + 1] end
      found[#found + 1] = cjson.encode(record)
    end
  end
  return found
end`;

// In: an id. Out: its record as JSON, in a list of at most one.
const READ_ONE = defineScript(RECORDS, 'return records({ ARGV[1] })');

// Out: the active sweeps' records.
const READ_ACTIVE = defineScript(RECORDS, `return records(redis.call('SMEMBERS', prefix .. 'active'))`);

// In: the bound on the sequence number, a count. Out: the records, and the last one's number if more follow.
const READ_PAGE = defineScript(
  RECORDS,
  `
local ids = redis.call('ZREVRANGEBYSCORE', prefix .. 'sweeps', ARGV[1], '-inf', 'LIMIT', 0, ARGV[2] + 1)
if #ids <= tonumber(ARGV[2]) then return { records(ids), false } end
table.remove(ids)
return { records(ids), redis.call('ZSCORE', prefix .. 'sweeps', ids[#ids]) }`,
);

/** Lua: `sweepsOfCode(queue without an owner)` gives that code's sweeps among the farm's latest 500, newest first. */
export const SWEEPS_OF_CODE = `
local function sweepsOfCode(code)
  local ids = {}
  for _, id in ipairs(redis.call('ZREVRANGE', prefix .. 'sweeps', 0, 499)) do
    if string.match(redis.call('HGET', sweepKey(id), 'queue'), '^[^~]*') == code then ids[#ids + 1] = id end
  end
  return ids
end`;

// In: a queue without an owner. Out: the records of that code's latest few sweeps that have cells which may be reused.
const READ_RECENT = defineScript(
  RECORDS,
  SWEEPS_OF_CODE,
  `
local ids = {}
for _, id in ipairs(sweepsOfCode(ARGV[1])) do
  local fields = redis.call('HMGET', sweepKey(id), 'paceCells', 'replaced')
  if fields[1] and not fields[2] then ids[#ids + 1] = id end
  if #ids == 32 then break end
end
return records(ids)`,
);

function parseRecord(json: string): SweepRecord {
  const fields = JSON.parse(json) as Record<string, string>;
  const optional = (name: string): number | null => (fields[name] ? Number(fields[name]) : null);
  const { node, release, sent = false, owner } = termsOf(fields.queue);
  return {
    id: fields.id,
    name: fields.name || null,
    study: fields.study,
    data: fields.data || null,
    studyVersion: Number(fields.studyVersion),
    fingerprint: fields.studyFingerprint || null,
    queue: fields.queue,
    release: release ?? null,
    restarts: optional('restarts') ?? 0,
    isUnchecked: Boolean(fields.unchecked),
    node: node ?? null,
    sent,
    owner: owner || null,
    state: fields.state as SweepState,
    cells: Number(fields.cells),
    cellsDone: Number(fields.cellsDone),
    groups: Number(fields.groups),
    groupsDone: Number(fields.groupsDone),
    recent: {
      cells: optional('paceCells') ?? 0,
      cellSeconds: optional('paceCellSeconds') ?? 0,
      groups: optional('paceGroups') ?? 0,
      groupSeconds: optional('paceGroupSeconds') ?? 0,
    },
    freeCells: Number(fields.freeCells),
    knownCells: Number(fields.knownCells),
    worked: optional('worked') ?? 0,
    trouble: fields.trouble ?? null,
    estimatedSeconds: optional('estimatedSeconds'),
    threads: Number(fields.threads),
    workerFault: fields.workerFault || null,
    faults: { cells: optional('faults') ?? 0, stops: optional('stops') ?? 0 },
    error: fields.error || null,
    failsAgain: fields.failsAgain === '1',
    jobsBegun: Number(fields.jobsBegun),
    movedAt: optional('movedAt') ?? Number(fields.createdAt),
    createdAt: Number(fields.createdAt),
    startedAt: optional('startedAt'),
    cellsDoneAtStart: optional('cellsDoneAtStart') ?? 0,
    earlierMs: optional('earlierMs'),
    finishedAt: optional('finishedAt'),
    readAt: Number(fields.readAt),
  };
}

export async function readSweep(db: Database, id: string): Promise<SweepRecord | null> {
  return (await db.run<string[]>(READ_ONE, [id])).map(parseRecord).at(0) ?? null;
}

export async function readActiveSweeps(db: Database): Promise<SweepRecord[]> {
  return (await db.run<string[]>(READ_ACTIVE)).map(parseRecord);
}

export async function readRecentSweeps(db: Database, queue: string): Promise<SweepRecord[]> {
  return (await db.run<string[]>(READ_RECENT, [queue])).map(parseRecord);
}

/** Newest first. Pass a page's `next` as `cursor` for the one after it. */
export async function readSweepPage(
  db: Database,
  limit: number,
  cursor?: string,
): Promise<{ sweeps: SweepRecord[]; next: string | null }> {
  const [records, next] = await db.run<[string[], string | null]>(READ_PAGE, [
    cursor ? `(${cursor}` : '+inf',
    limit,
  ]);
  return { sweeps: records.map(parseRecord), next };
}

// In: an id, or '' for all. Out: for each such active sweep its id, its queue and the sweeps on that queue.
const READ_SHARERS = defineScript(`
local found, sharers = {}, {}
for _, id in ipairs(redis.call('SMEMBERS', prefix .. 'active')) do
  local queue = redis.call('HGET', sweepKey(id), 'queue')
  if queue then
    sharers[queue] = (sharers[queue] or 0) + 1
    if ARGV[1] == '' or ARGV[1] == id then found[#found + 1] = { id, queue } end
  end
end
for _, sweep in ipairs(found) do sweep[3] = sharers[sweep[2]] end
return found`);

export interface Sharer {
  id: string;
  queue: string;
  /** The active sweeps of its queue, itself included. */
  sharers: number;
}

/** Every submission asks this, so it reads far less of the other sweeps than their records. */
export async function readSharers(db: Database, onlyId = ''): Promise<Sharer[]> {
  const found = await db.run<[string, string, number][]>(READ_SHARERS, [onlyId]);
  return found.map(([id, queue, sharers]) => ({ id, queue, sharers }));
}

// In: an age in ms. Out: some sweeps that finished, and some datasets last used, longer ago than that.
const READ_EXPIRED = defineScript(`
local function older(index) return redis.call('ZRANGEBYSCORE', prefix .. index, '-inf', now() - ARGV[1], 'LIMIT', 0, 100) end
return { older('finished'), older('datasets') }`);

export async function readExpired(
  db: Database,
  ageMs: number,
): Promise<{ sweeps: string[]; datasets: string[] }> {
  const [sweeps, datasets] = await db.run<[string[], string[]]>(READ_EXPIRED, [Math.round(ageMs)]);
  return { sweeps, datasets };
}
