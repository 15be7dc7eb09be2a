import { workLeft } from '@calfarm/engine';
import { type Farm, listWorkers, readActiveSweeps, readRedisHealth, type SweepRecord } from '@calfarm/shared';
import type { RequestHandler } from 'express';
import { Counter, Gauge, Histogram, type Registry } from 'prom-client';

// What a sweep counts for at most while its study's cost is all that is known, which may be far off.
const UNMEASURED_SECONDS = 60;

function coreSecondsLeft(sweep: SweepRecord): number {
  const { recent, cells, cellsDone, startedAt, readAt } = sweep;
  if (recent.cells > 0) return workLeft(sweep);
  // The first jobs are short unless one cell is not, so their running on is a measurement too.
  const runningSeconds = (readAt - (startedAt ?? readAt)) / 1000;
  // It may also mean that their worker died, so it asks for no more than ten cells a thread.
  const slowCells =
    runningSeconds > 5 && !sweep.trouble ? Math.min(cells - cellsDone, 10 * sweep.threads) : 0;
  const atLeast = slowCells * runningSeconds;
  return Math.max(atLeast, Math.min(workLeft(sweep), UNMEASURED_SECONDS));
}

const FARM_GAUGES = {
  cells_remaining: 'Cells that active sweeps have yet to compute.',
  work_remaining_seconds:
    'The measured time on one core of the work that more workers could take: the signal to scale on.',
  sweeps_active: 'Sweeps that are queued or running.',
  sweeps_without_worker: 'Active sweeps whose study no live worker has.',
  sweeps_held_up: 'Active sweeps that wait for the store, or for room in Redis.',
  farm_workers: 'Live workers.',
  farm_threads: 'Threads of the live workers.',
  redis_used_bytes: 'Memory that Redis uses.',
  redis_capacity_bytes: 'Memory of Redis beyond which sweeps are refused.',
  redis_may_evict: '1 if the maxmemory-policy of Redis is not noeviction.',
  redis_append_only: '1 if the append-only file of Redis is on.',
  redis_managed_replicas:
    'Replicas of an ElastiCache server, which stand in for the append-only file. 0 on any other.',
};

type FarmReading = Record<keyof typeof FARM_GAUGES, number>;

async function readFarm({ db }: Farm): Promise<FarmReading> {
  const [active, workers, redis] = await Promise.all([
    readActiveSweeps(db),
    listWorkers(db),
    readRedisHealth(db),
  ]);
  const sum = <T>(items: T[], of: (item: T) => number): number =>
    items.reduce((total, item) => total + of(item), 0);
  // More workers like the live ones would not help a sweep that none of them can take. With none, nobody can tell.
  const takeable = active.filter(({ threads }) => threads > 0 || workers.length === 0);
  return {
    cells_remaining: sum(active, ({ cells, cellsDone }) => cells - cellsDone),
    work_remaining_seconds: sum(takeable, coreSecondsLeft),
    sweeps_active: active.length,
    sweeps_without_worker: active.filter(({ threads }) => threads === 0).length,
    sweeps_held_up: active.filter(({ trouble }) => trouble).length,
    farm_workers: workers.length,
    farm_threads: sum(workers, ({ threads }) => threads),
    redis_used_bytes: redis.usedBytes,
    redis_capacity_bytes: redis.capacityBytes,
    redis_may_evict: Number(redis.evictionPolicy !== 'noeviction'),
    redis_append_only: Number(redis.appendOnly),
    redis_managed_replicas: redis.managedReplicas ?? 0,
  };
}

/** Every API reports the same farm-wide values, so queries take their max and not their sum. */
export function registerFarmMetrics(registry: Registry, farm: Farm): void {
  // One reading serves all the gauges of a scrape.
  let reading: Promise<FarmReading | null> | null = null;
  const read = (): Promise<FarmReading | null> =>
    (reading ??= readFarm(farm)
      .catch(() => null)
      .finally(() => (reading = null)));
  const gauge = (
    name: string,
    help: string,
    valueOf: (farm: FarmReading | null) => number | undefined,
  ): Gauge =>
    new Gauge({
      name: `calfarm_${name}`,
      help,
      registers: [registry],
      async collect() {
        // An unknown value is left out: a 0 would tell an autoscaler that the work is done.
        const value = valueOf(await read());
        if (value === undefined) this.remove();
        else this.set(value);
      },
    });
  gauge('redis_up', '1 if Redis answers this API.', (known) => Number(known !== null));
  for (const [name, help] of Object.entries(FARM_GAUGES))
    gauge(name, help, (known) => known?.[name as keyof FarmReading]);
}

/** Labelled by the route's pattern and never by its URL, so that the number of series is bounded. */
export function measureRequests(registry: Registry): RequestHandler {
  const durations = new Histogram({
    name: 'calfarm_http_request_duration_seconds',
    help: 'Time from a request to the end of its answer.',
    labelNames: ['method', 'route', 'status'],
    buckets: [0.005, 0.025, 0.1, 0.25, 1, 2.5, 10, 60],
    registers: [registry],
  });
  // Unlike a series of the histogram, this starts at 0, so an alert sees the first error.
  const faults = new Counter({
    name: 'calfarm_http_internal_errors_total',
    help: 'Requests answered with 500.',
    registers: [registry],
  });
  return (request, response, next) => {
    const stopTimer = durations.startTimer();
    response.once('close', () => {
      if (response.statusCode === 500) faults.inc();
      const route = (request.route as { path?: string } | undefined)?.path;
      stopTimer({
        method: route ? request.method : 'other',
        route: route ?? 'other',
        status: response.statusCode,
      });
    });
    next();
  };
}
