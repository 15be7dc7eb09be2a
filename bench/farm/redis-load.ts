// What a chunk costs Redis, with 200 workers that run the real worker code but only pretend to compute.
import { formatCount } from '@calfarm/cells';
import { FarmClient } from '@calfarm/client';
import {
  createLogger,
  DEFAULT_KEY_PREFIX,
  DEFAULT_WORKER_SETTINGS,
  joinFarm,
  pause,
  type Farm,
} from '@calfarm/shared';
import { studies } from '@calfarm/studies';
import type { TaskRunner } from '@calfarm/sweep';
import { startWorker, type RunningWorker } from '@calfarm/worker';
import { Registry } from 'prom-client';
import { formatSeconds, type Ratio } from '../comparison.ts';
import { gridSpec, priceFile, Workbench } from '../workbench.ts';

const WORKERS = 200;

// `chunkSeconds` is what the chunk takes a real core. Large ones are paced slower, so that this machine keeps up.
const LOADS = [
  { what: 'half-second chunks of 1 kB', bytes: 1024, chunkSeconds: 0.5, pace: 0.5, chunks: 4000 },
  {
    what: "ou-kalman's chunks on 1,000 rows, 28 ms and 1.6 MB",
    bytes: 1_584_018,
    chunkSeconds: 0.028,
    pace: 4,
    chunks: 400,
  },
];

async function redisTotals({ store }: Farm): Promise<{ seconds: number; traffic: number; memory: number }> {
  const info = await store.call((redis) => redis.info());
  const sum = (...names: string[]): number =>
    names.reduce((total, name) => total + Number(new RegExp(`^${name}:(\\S+)`, 'm').exec(info)?.[1]), 0);
  return {
    seconds: sum('used_cpu_sys', 'used_cpu_user'),
    traffic: sum('total_net_input_bytes', 'total_net_output_bytes'),
    memory: sum('used_memory_dataset'),
  };
}

async function measure(bench: Workbench, load: (typeof LOADS)[number]): Promise<Ratio> {
  const { url, redisUrl } = await bench.startFarm(0);
  const bytes = new Uint8Array(load.bytes);
  let computed = 0;
  const pretend = async (): Promise<{ bytes: Uint8Array }> => {
    await pause(1000 * load.pace * (0.5 + Math.random()));
    computed++;
    return { bytes };
  };
  const pool = { threads: 1, busyThreads: 1, run: pretend } as TaskRunner;
  const options = {
    redisUrl,
    keyPrefix: DEFAULT_KEY_PREFIX,
    commandTimeoutMs: 15_000,
    logger: createLogger('bench', 'silent'),
  };
  const workers: (RunningWorker & { farm: Farm })[] = [];
  for (let i = 0; i < WORKERS; i++) {
    const farm = await joinFarm(options);
    workers.push({
      farm,
      ...startWorker({ farm, pool, studies, registry: new Registry(), settings: DEFAULT_WORKER_SETTINGS }),
    });
  }
  // Nothing is computed, so the sweep only has to have more chunks than are measured.
  const client = new FarmClient(url);
  await client.submit({
    ...gridSpec(1000, 50_000),
    data: { dataset: (await client.upload(Buffer.from(priceFile(100_000)))).id },
  });
  const totalsAt = async (
    chunks: number,
  ): Promise<Awaited<ReturnType<typeof redisTotals>> & { chunks: number }> => {
    while (computed < chunks) await pause(20);
    return { chunks: computed, ...(await redisTotals(workers[0].farm)) };
  };
  const [before, after] = [await totalsAt(WORKERS), await totalsAt(WORKERS + load.chunks)];
  await Promise.all(workers.map(({ drain, farm }) => drain().then(farm.close)));

  const perChunk = (name: keyof typeof before): number =>
    (after[name] - before[name]) / (after.chunks - before.chunks);
  return {
    what: `cores that one Redis core feeds: ${load.what}`,
    against: "Redis's CPU time per chunk",
    ratio: load.chunkSeconds / perChunk('seconds'),
    detail: `${formatSeconds(perChunk('seconds'))} of CPU, ${formatCount(perChunk('traffic'))} bytes of traffic and ${formatCount(perChunk('memory'))} kept, per chunk`,
  };
}

export async function redisLoad(): Promise<Ratio[]> {
  const ratios = [];
  for (const load of LOADS) ratios.push(await Workbench.use((bench) => measure(bench, load)));
  return ratios;
}
