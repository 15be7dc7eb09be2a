// Format 1 kept every blob in a Redis key of its own, and cut sweeps into numbered chunks. Each move writes the blob
// and then, in one script, records it and deletes its key. So a migration can be killed, or run twice at once.
import type { CellRange, GroupPlan, Plan } from '@calfarm/core';
import { BLOB_NAMES, mapBounded } from '@calfarm/engine';
import type { Farm } from './farm.ts';
import { defineBareScript, type Script } from './redis/database.ts';
import { STORE_FORMAT, sweepFolder } from './redis/keys.ts';
import { fieldsOfPlan } from './scheduler/lifecycle.ts';
import { ADD_WORK } from './scheduler/redis-scheduler.ts';
import { CONTENT_BLOB } from './store/contents.ts';

/** The format while this runs. Releases of format 1 refuse it. */
export const MIGRATING = '2-from-1';

const MOVES_AT_ONCE = 8;
const VALUES_PER_CHUNK = 200_000;

interface OldPlan extends Pick<
  Plan,
  'spec' | 'studyVersion' | 'metrics' | 'mapAxes' | 'cellsPerGroup' | 'cells' | 'estimatedSeconds'
> {
  formatVersion: 1;
  groups: (Omit<GroupPlan, 'inputs'> & { input: string | null; firstChunk: number; cellsPerChunk: number })[];
  chunks: number;
}

const migrationScript = (...pieces: string[]): Script =>
  defineBareScript(`if format ~= '${MIGRATING}' then return end\nevenIfFull()`, ...pieces);

// In: a content, such as input:HASH, and its folder.
const MOVED_CONTENT = migrationScript(`
local kind, hash = string.match(ARGV[1], '^(%a+):(%x+)$')
local fields = redis.call('HMGET', prefix .. ARGV[1], 'bytes', 'name')
if redis.call('UNLINK', prefix .. ARGV[1]) == 0 then return end
local references = kind == 'input' and redis.call('HGET', prefix .. 'input-users', hash) or 1
redis.call('HSET', prefix .. 'holdings', ARGV[1], references .. ' ' .. ARGV[2])
if kind == 'dataset' then redis.call('HSET', prefix .. 'upload:' .. hash, 'bytes', fields[1]) end
if fields[2] then redis.call('HSET', prefix .. 'upload:' .. hash, 'name', fields[2]) end`);

// In: an id, a part of its keys, and for a chunk its first cell and its end.
const MOVED_BLOB = migrationScript(`
if redis.call('UNLINK', sweepKey(ARGV[1], ARGV[2])) == 1 and ARGV[3] then
  redis.call('ZADD', sweepKey(ARGV[1], 'pieces'), ARGV[3], ARGV[4])
end`);

// In: an id, its new plan, JSON of its new fields.
const CONVERT_SWEEP = migrationScript(
  ADD_WORK,
  `
local id, fields = ARGV[1], cjson.decode(ARGV[3])
local old = redis.call('HMGET', sweepKey(id), 'inputs', 'state')
if not old[1] then return end
redis.call('SET', sweepKey(id, 'plan'), ARGV[2])
redis.call('SET', sweepKey(id, 'holds'), (string.gsub(old[1], '%x+', 'input:%0')))
redis.call('HDEL', sweepKey(id), 'inputs', 'chunks', 'cursor')
for name, value in pairs(fields) do redis.call('HSET', sweepKey(id), name, value) end
for _, part in ipairs({ 'done', 'released', 'attempts', 'failures' }) do redis.call('UNLINK', sweepKey(id, part)) end
if old[2] == 'completed' then return redis.call('HSET', sweepKey(id), 'groupsDone', fields.groups) end

local perGroup, at, done = tonumber(fields.cellsPerGroup), 0, 0
local pieces = redis.call('ZRANGE', sweepKey(id, 'pieces'), 0, -1, 'WITHSCORES')
for i = 1, #pieces, 2 do
  local first, last = tonumber(pieces[i + 1]), tonumber(pieces[i])
  local group = math.floor(first / perGroup)
  addFree(id, at, first)
  if increase(sweepKey(id, 'groups'), group, last - first) == perGroup then
    addStep(id, string.format('group %d %d', group, perGroup))
  end
  at, done = last, done + last - first
end
addFree(id, at, tonumber(fields.cells))
redis.call('HSET', sweepKey(id), 'cellsDone', done)
-- Its speed is measured from its next start.
if old[2] == 'running' then redis.call('HSET', sweepKey(id), 'state', 'queued') end`,
);

const FINISH = migrationScript(`
redis.call('DEL', prefix .. 'input-users', prefix .. 'trash', prefix .. 'workers')
redis.call('SET', prefix .. 'format', '${STORE_FORMAT}')`);

async function moveContent({ db, blobs }: Farm, content: string): Promise<void> {
  const key = db.keys.prefix + content;
  const length = Number(await db.call((redis) => redis.hget(key, 'bytes')));
  const parts: Buffer[] = [];
  for (let read = 0; read < length; read += parts[parts.length - 1].length) {
    const part = await db.call((redis) => redis.hgetBuffer(key, String(parts.length)));
    if (!part) return;
    parts.push(part);
  }
  if (length === 0) return;
  const folder = content.replace(':', '-');
  await blobs.write(folder, CONTENT_BLOB, Buffer.concat(parts), true);
  await db.run(MOVED_CONTENT, [content, folder]);
}

function convertPlan({ groups, chunks, ...old }: OldPlan): Plan {
  const chunkCells = Math.max(1, Math.floor(VALUES_PER_CHUNK / Object.keys(old.metrics).length));
  return {
    ...old,
    formatVersion: 2,
    fingerprint: null,
    where: [],
    selection: null,
    groups: groups.map(({ label, input, defaults }) => ({ label, inputs: input ? [input] : [], defaults })),
    leftOut: [],
    // Its chunks came without digests or outcomes.
    cutting: { grain: 1, chunkCells, wholeGroups: false, digests: false },
  };
}

async function moveSweep({ db, blobs }: Farm, id: string): Promise<void> {
  const old = JSON.parse(
    (await db.call((redis) => redis.get(db.keys.sweep(id, 'plan')))) ?? 'null',
  ) as OldPlan | null;
  if (old?.formatVersion !== 1) return;
  const moves: [part: string, name: string, range?: CellRange][] = [
    ['summary', BLOB_NAMES.summary],
    ['report', BLOB_NAMES.charts],
  ];
  old.groups.forEach(({ firstChunk, cellsPerChunk }, group) => {
    const start = group * old.cellsPerGroup;
    const end = (group + 1) * old.cellsPerGroup;
    for (let chunk = firstChunk, first = start; first < end; chunk++, first += cellsPerChunk) {
      const range = { first, end: Math.min(end, first + cellsPerChunk) };
      moves.push([`chunk:${chunk}`, BLOB_NAMES.chunk(range), range]);
    }
  });
  await mapBounded(moves, MOVES_AT_ONCE, async ([part, name, range]) => {
    const bytes = await db.call((redis) => redis.getBuffer(`${db.keys.prefix}sweep:${id}:${part}`));
    if (!bytes) return;
    await blobs.write(sweepFolder(id), name, bytes, true);
    await db.run(MOVED_BLOB, [id, part, ...(range ? [range.first, range.end] : [])]);
  });
  const plan = convertPlan(old);
  await db.run(CONVERT_SWEEP, [id, JSON.stringify(plan), JSON.stringify(fieldsOfPlan(plan))]);
}

export async function migrateFromFormat1(farm: Farm): Promise<void> {
  const { db } = farm;
  const { prefix } = db.keys;
  const [sweeps, datasets, inputs, deleted] = await db.call((redis) =>
    Promise.all([
      redis.zrange(`${prefix}sweeps`, '0', '-1'),
      redis.zrange(`${prefix}datasets`, '0', '-1'),
      redis.hkeys(`${prefix}input-users`),
      redis.hkeys(`${prefix}trash`),
    ]),
  );
  for (const id of deleted)
    await mapBounded(await db.scan(`${prefix}sweep:${id}:*`), MOVES_AT_ONCE, (key) =>
      db.call((redis) => redis.unlink(key)),
    );
  for (const id of sweeps) await moveSweep(farm, id);
  await mapBounded(inputs, MOVES_AT_ONCE, (hash) => moveContent(farm, `input:${hash}`));
  for (const id of datasets) await moveContent(farm, `dataset:${id}`);
  await db.run(FINISH);
}
