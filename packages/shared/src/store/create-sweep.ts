import { randomBytes } from 'node:crypto';
import type { Plan } from '@calfarm/sweep';
import { queueName } from '../queue/jobs.ts';
import { REFUSAL, resultBytes, type Admission, type Refusal } from './admission.ts';
import { defineScript } from './script.ts';
import type { Store } from './store.ts';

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

// In: JSON of the sweep's first fields, its plan, maxActiveSweeps, freeBytes. Out: JSON of a Creation.
const CREATE = defineScript(
  REPLAY,
  REFUSAL,
  `
local fields = cjson.decode(ARGV[1])
local id = fields.id
local answer = replay(fields.idempotencyKey, fields.fingerprint) or refusal(fields.resultBytes, ARGV[3], ARGV[4])
if answer then return answer end
for hash in string.gmatch(fields.inputs, '%x+') do
  if redis.call('EXISTS', prefix .. 'input:' .. hash) == 0 then return cjson.encode({ outcome = 'input-missing' }) end
end

markFormat()
for hash in string.gmatch(fields.inputs, '%x+') do
  redis.call('PERSIST', prefix .. 'input:' .. hash)
  redis.call('HINCRBY', prefix .. 'input-users', hash, 1)
end
for name, value in pairs(fields) do redis.call('HSET', sweepKey(id), name, value) end
redis.call('HSET', sweepKey(id), 'state', 'queued', 'createdAt', now(), 'cellsDone', 0, 'cursor', 0, 'window', 1, 'threads', 0)
redis.call('SET', sweepKey(id, 'plan'), ARGV[2])
redis.call('ZADD', prefix .. 'sweeps', redis.call('INCR', prefix .. 'sequence'), id)
redis.call('SADD', prefix .. 'active', id)
if fields.idempotencyKey ~= '' then redis.call('HSET', prefix .. 'idempotency', fields.idempotencyKey, id) end
return cjson.encode({ outcome = 'created', id = id })`,
);

export async function findReplay(store: Store, { key, fingerprint }: Idempotency): Promise<Replay | null> {
  const answer = await store.run<string | null>(FIND_REPLAY, [key, fingerprint]);
  return answer === null ? null : (JSON.parse(answer) as Replay);
}

/** The one step that makes a sweep exist. Its inputs must be stored; its jobs come with the next refill. */
export async function createSweep(
  store: Store,
  plan: Plan,
  admission: Admission,
  idempotency?: Idempotency,
): Promise<Creation> {
  const fields = {
    id: randomBytes(8).toString('hex'),
    name: plan.spec.name?.toWellFormed() ?? '',
    study: plan.spec.study,
    studyVersion: String(plan.studyVersion),
    queue: queueName({ name: plan.spec.study, version: plan.studyVersion }),
    cells: String(plan.cells),
    chunks: String(plan.chunks),
    estimatedSeconds: String(plan.estimatedSeconds ?? ''),
    resultBytes: String(resultBytes(plan)),
    inputs: [...new Set(plan.groups.flatMap(({ input }) => input ?? []))].join(' '),
    idempotencyKey: idempotency?.key ?? '',
    fingerprint: idempotency?.fingerprint ?? '',
  };
  const args = [JSON.stringify(fields), JSON.stringify(plan), admission.maxActiveSweeps, admission.freeBytes];
  return JSON.parse(await store.run<string>(CREATE, args)) as Creation;
}
