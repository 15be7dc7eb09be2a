// Large farms on a small machine: the real worker code, with threads that compute a trifle and then wait.
import { type CellRange, DEFAULT_LIMITS, describeStudy } from '@calfarm/core';
import { InlineRunner, type TaskRunner } from '@calfarm/engine';
import {
  createLogger,
  DEFAULT_KEY_PREFIX,
  DEFAULT_WORKER_SETTINGS,
  FarmThreads,
  joinFarm,
  pause,
} from '@calfarm/shared';
import { studies } from '@calfarm/studies';
import { startWorker } from '@calfarm/worker';
import { Registry } from 'prom-client';
import { formatPair, formatSeconds, type Ratio } from '../comparison.ts';
import { gridSpec, priceFile, secondsOf, Workbench } from '../workbench.ts';
import { cpuSeconds, startFarm } from './bench-farm.ts';

const THREADS_PER_WORKER = 8;
const SECONDS_PER_THREAD = 40;
const CELL_SECONDS = 0.05;
const RUN = 2;

function pretendThreads(): TaskRunner {
  const real = new InlineRunner(studies);
  const compute = async (request: { range: CellRange; seconds: number }): Promise<unknown> => {
    const { range, seconds } = request;
    range.end = Math.min(range.end, range.first + RUN * Math.ceil(seconds / CELL_SECONDS / RUN));
    const cellSeconds = (range.end - range.first) * CELL_SECONDS;
    const waiting = pause(1000 * cellSeconds);
    const computed = await real.run('compute', { ...request, seconds: Infinity } as never);
    await waiting;
    return { ...computed, effort: { ...computed.effort, cellSeconds } };
  };
  const run: TaskRunner['run'] = (name, request) =>
    name === 'compute' ? (compute(request as never) as never) : real.run(name, request);
  return { threads: THREADS_PER_WORKER, busyThreads: 0, run };
}

async function measure(bench: Workbench, threads: number): Promise<Ratio[]> {
  const { client, redisUrl, store, pids } = await startFarm(bench, []);
  const pool = pretendThreads();
  const logger = createLogger('bench', 'silent');
  const stops = [];
  for (let started = 0; started < threads; started += THREADS_PER_WORKER) {
    const registry = new Registry();
    const farm = await joinFarm({
      redisUrl,
      store,
      keyPrefix: DEFAULT_KEY_PREFIX,
      commandTimeoutMs: 15_000,
      logger,
      registry,
    });
    const code = {
      builtIn: pool,
      studies: studies.map(describeStudy),
      own: new Map(),
      sentEntry: null,
      limits: DEFAULT_LIMITS,
    };
    const runners = new FarmThreads(farm, code);
    const { drain } = startWorker({ farm, runners, registry, settings: DEFAULT_WORKER_SETTINGS });
    stops.push(() => drain().then(farm.close));
  }
  const work = threads * SECONDS_PER_THREAD;
  const { params } = gridSpec(1, RUN);
  const spec = {
    study: 'ou-kalman',
    data: { dataset: (await client.upload(Buffer.from(priceFile(60)))).id },
    params: { ...params, holdout: 10, costBps: { from: 0, to: 1, count: work / CELL_SECONDS / RUN } },
  };
  const before = cpuSeconds(pids.redis);
  const ownBefore = cpuSeconds('self');
  const elapsed = await secondsOf(async () => {
    const { error } = await client.wait((await client.submit(spec)).id);
    if (error) throw new Error(error);
  });
  const redis = cpuSeconds(pids.redis) - before;
  const own = cpuSeconds('self') - ownBefore;
  await Promise.all(stops.map((stop) => stop()));
  return [
    {
      what: `share of ${threads} pretend threads busy`,
      against: 'all of them, from the submission to the end',
      ratio: SECONDS_PER_THREAD / elapsed,
      detail: `${SECONDS_PER_THREAD} s of work each in ${formatSeconds(elapsed)}; the one process of all the workers took ${formatSeconds(own)} of CPU`,
    },
    {
      what: 'cores that one Redis core feeds there',
      against: "Redis's CPU time",
      ratio: work / redis,
      goal: { atLeast: 1000 },
      detail: formatPair(work, redis),
    },
  ];
}

const onThreads = (threads: number) => (): Promise<Ratio[]> =>
  Workbench.use((bench) => measure(bench, threads));

export const [threads64, threads256, threads1024] = [64, 256, 1024].map(onThreads);
