// What workers say of themselves, and of what holds them up.
import { type Database, defineScript } from '../redis/database.ts';
import type { Logger } from '../service.ts';
import type { Abilities, StudyCode } from './queue-names.ts';

export const HEARTBEAT_MS = 2000;
const SILENCE_MS = 8000;

export interface WorkerRecord extends Abilities {
  id: string;
  host: string;
  busyThreads: number;
  cellsDone: number;
  studies: StudyCode[];
}

// In: a worker's id, its record. Stores "TIME RECORD". Out: 1 if the worker was not known, and the queues in use.
const ANNOUNCE = defineScript(`
evenIfFull()
local isNew = redis.call('HSET', prefix .. 'workers', ARGV[1], string.format('%d ', now()) .. ARGV[2])
return { isNew, redis.call('ZRANGE', prefix .. 'queues', 0, -1) }`);

// Out: the records of the live workers. Forgets the silent ones.
const LIST = defineScript(`
local live, fields, time = {}, redis.call('HGETALL', prefix .. 'workers'), now()
for i = 1, #fields, 2 do
  local space = string.find(fields[i + 1], ' ', 1, true)
  if time - string.sub(fields[i + 1], 1, space - 1) > ${SILENCE_MS} then
    redis.call('HDEL', prefix .. 'workers', fields[i])
  else
    live[#live + 1] = string.sub(fields[i + 1], space + 1)
  end
end
return live`);

/** Says whether the farm did not know this worker, and which queues have work. */
export async function announceWorker(
  db: Database,
  worker: WorkerRecord,
): Promise<{ isNew: boolean; queues: string[] }> {
  const [isNew, queues] = await db.run<[number, string[]]>(ANNOUNCE, [worker.id, JSON.stringify(worker)]);
  return { isNew: isNew === 1, queues };
}

export async function withdrawWorker(db: Database, id: string): Promise<void> {
  await db.call((redis) => redis.hdel(db.keys.workers, id));
}

export async function listWorkers(db: Database): Promise<WorkerRecord[]> {
  const workers = (await db.run<string[]>(LIST)).map((json) => JSON.parse(json) as WorkerRecord);
  return workers.sort((a, b) => (a.id < b.id ? -1 : 1));
}

// Why sweeps wait, for as long as somebody keeps saying so.

const LASTS_MS = 4500;

// In: the reason. Out: 1 if it is news.
const REPORT = defineScript(`
evenIfFull()
local known = redis.call('GET', prefix .. 'trouble')
redis.call('SET', prefix .. 'trouble', ARGV[1], 'PX', ${LASTS_MS})
return known ~= ARGV[1]`);

export async function reportTrouble(
  { db, logger }: { db: Database; logger: Logger },
  reason: string,
): Promise<void> {
  if (await db.run<1 | null>(REPORT, [reason])) logger.warn({ reason }, 'sweeps have to wait');
}

const READ = defineScript(`return redis.call('GET', prefix .. 'trouble')`);

/** Like every script, it fails on data of another format. */
export function readTrouble(db: Database): Promise<string | null> {
  return db.run(READ);
}
