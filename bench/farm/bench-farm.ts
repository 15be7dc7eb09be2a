// A real farm for comparisons, with the CPU time of its parts. That is read from Linux's /proc.
import { once } from 'node:events';
import fs from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';
import { FarmClient } from '@calfarm/client';
import { CALFARM, type Workbench } from '../workbench.ts';

const TICKS_PER_SECOND = 100;

/** With `field` 13, of the process's children that have ended. */
export function cpuSeconds(pid: number | 'self', field = 11): number {
  const fields = fs.readFileSync(`/proc/${pid}/stat`, 'utf8').split(') ')[1].split(' ');
  return (Number(fields[field]) + Number(fields[field + 1])) / TICKS_PER_SECOND;
}

export const cpuOfCommands = (): number => cpuSeconds('self', 13);

export interface BenchFarm {
  client: FarmClient;
  redisUrl: string;
  store: string;
  pids: { redis: number; workers: number[] };
}

async function freePort(): Promise<string> {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address() as AddressInfo;
  await once(probe.close(), 'close');
  return String(port);
}

/** A Redis with its append-only file on, a folder as the store, an API, and a worker for each number of threads. */
export async function startFarm(
  bench: Workbench,
  threads: number[],
  flags: string[] = [],
): Promise<BenchFarm> {
  const port = await freePort();
  const settings = ['--bind', '127.0.0.1', '--port', port, '--save', '', '--appendonly', 'yes'];
  const redis = await bench.start('redis-server', settings, 'Ready to accept');
  const redisUrl = `redis://127.0.0.1:${port}`;
  const store = bench.newFolder();
  const service = (ready: string, ...args: string[]): ReturnType<Workbench['start']> =>
    bench.start(process.execPath, [CALFARM, ...args, '--redis', redisUrl, '--store', store, ...flags], ready);
  const workers = [];
  for (const count of threads)
    workers.push((await service('taking jobs', 'worker', '--threads', String(count))).pid);
  const api = await service('listening', 'api', '--port', '0');
  const client = new FarmClient((JSON.parse(api.line) as { url: string }).url);
  return { client, redisUrl, store, pids: { redis: redis.pid, workers } };
}
