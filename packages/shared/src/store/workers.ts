import { defineScript } from './script.ts';
import type { Store } from './store.ts';

export const HEARTBEAT_MS = 1000;
const SILENCE_MS = 8000;

export interface WorkerRecord {
  id: string;
  host: string;
  version: string;
  threads: number;
  busyThreads: number;
  cellsDone: number;
  studies: { name: string; version: number }[];
}

// In: a worker's id, its record. Stores "TIME RECORD". Out: 1 if the worker was not known.
const ANNOUNCE = defineScript(`
return redis.call('HSET', prefix .. 'workers', ARGV[1], string.format('%d ', now()) .. ARGV[2])`);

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

/** True if the farm did not know this worker. */
export async function announceWorker(store: Store, worker: WorkerRecord): Promise<boolean> {
  return (await store.run<number>(ANNOUNCE, [worker.id, JSON.stringify(worker)])) === 1;
}

export async function withdrawWorker(store: Store, id: string): Promise<void> {
  await store.call((redis) => redis.hdel(store.keys.workers, id));
}

export async function listWorkers(store: Store): Promise<WorkerRecord[]> {
  const workers = (await store.run<string[]>(LIST)).map((json) => JSON.parse(json) as WorkerRecord);
  return workers.sort((a, b) => (a.id < b.id ? -1 : 1));
}
