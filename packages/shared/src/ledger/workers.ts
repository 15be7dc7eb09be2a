import type { Abilities, StudyCode } from '../queue/queue-names.ts';
import { defineScript } from './script.ts';
import type { Ledger } from './ledger.ts';

export const HEARTBEAT_MS = 2000;
const SILENCE_MS = 8000;

export interface WorkerRecord extends Abilities {
  id: string;
  host: string;
  version: string;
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
  ledger: Ledger,
  worker: WorkerRecord,
): Promise<{ isNew: boolean; queues: string[] }> {
  const [isNew, queues] = await ledger.run<[number, string[]]>(ANNOUNCE, [worker.id, JSON.stringify(worker)]);
  return { isNew: isNew === 1, queues };
}

export async function withdrawWorker(ledger: Ledger, id: string): Promise<void> {
  await ledger.call((redis) => redis.hdel(ledger.keys.workers, id));
}

export async function listWorkers(ledger: Ledger): Promise<WorkerRecord[]> {
  // A worker of an earlier release says neither.
  const unsaid = { node: '', allowsCode: false };
  const workers = (await ledger.run<string[]>(LIST)).map(
    (json) => ({ ...unsaid, ...JSON.parse(json) }) as WorkerRecord,
  );
  return workers.sort((a, b) => (a.id < b.id ? -1 : 1));
}
