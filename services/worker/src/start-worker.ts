import { randomBytes } from 'node:crypto';
import os from 'node:os';
import {
  announceWorker,
  type Farm,
  HEARTBEAT_MS,
  keepReconciling,
  NEW_QUEUE,
  pause,
  queuesOf,
  REDIS_IS_FULL,
  refillSweeps,
  reportTrouble,
  type StudyCode,
  sweepOpener,
  withdrawWorker,
  type WorkerSettings,
} from '@calfarm/shared';
import { type TaskRunner, VERSION } from '@calfarm/sweep';
import type { Registry } from 'prom-client';
import { Consumers } from './consumers.ts';
import { processTurn } from './process-turn.ts';
import { createWorkerMetrics } from './worker-metrics.ts';

export interface WorkerOptions {
  farm: Farm;
  pool: TaskRunner;
  studies: readonly StudyCode[];
  registry: Registry;
  settings: WorkerSettings;
}

export interface RunningWorker {
  /** Takes no new job and lets the running ones finish, for at most `drainSeconds`. */
  drain(): Promise<void>;
}

/** What keeps this worker from storing its work. */
export function troubleOf({ ledger, blobs }: Farm): string | null {
  return performance.now() - ledger.fullAt < 2 * HEARTBEAT_MS ? REDIS_IS_FULL : blobs.trouble;
}

export function startWorker({ farm, pool, studies, registry, settings }: WorkerOptions): RunningWorker {
  const { ledger, logger } = farm;
  const id = `${os.hostname()}-${process.pid}-${randomBytes(2).toString('hex')}`;
  const offered = studies.map(({ name, version, fingerprint }) => ({ name, version, fingerprint }));
  const studyOfQueue = new Map(
    offered.flatMap((study) => queuesOf(study).map((queue) => [queue, study.name])),
  );
  const metrics = createWorkerMetrics(
    registry,
    offered.map(({ name }) => name),
    pool,
  );
  const context = { farm, openSweep: sweepOpener(farm, pool), metrics, jobSeconds: settings.jobSeconds };
  const consumers = new Consumers(farm, {
    threads: pool.threads,
    lockSeconds: settings.lockSeconds,
    process: (queue, turn) => processTurn({ ...context, study: studyOfQueue.get(queue) as string }, turn),
    onStall: (queue) => metrics.stalls.inc({ study: studyOfQueue.get(queue) }),
  });

  const stopping = new AbortController();
  const announce = async (): Promise<void> => {
    if (ledger.unsettled) return consumers.listenTo([]);
    const cellsDone = (await metrics.cellsDone.get()).values.reduce((total, { value }) => total + value, 0);
    const { threads, busyThreads } = pool;
    const record = {
      id,
      host: os.hostname(),
      version: VERSION,
      threads,
      busyThreads,
      cellsDone,
      studies: offered,
    };
    const { isNew, queues } = await announceWorker(ledger, record);
    if (!stopping.signal.aborted) consumers.listenTo(queues.filter((queue) => studyOfQueue.has(queue)));
    const trouble = troubleOf(farm);
    if (trouble) await reportTrouble(farm, trouble);
    if (isNew) await refillSweeps(farm);
  };
  void (async () => {
    while (!stopping.signal.aborted) {
      // Listening starts first, so that no new queue is missed.
      const next = farm.changes.next(NEW_QUEUE, HEARTBEAT_MS, stopping.signal);
      await announce().catch(farm.logFault);
      await next;
    }
  })();
  keepReconciling(farm, stopping.signal);
  logger.info({ worker: id, threads: pool.threads }, 'the worker is taking jobs');

  return {
    async drain() {
      stopping.abort();
      const drained = await Promise.race([
        Promise.allSettled([withdrawWorker(ledger, id), consumers.drain()]).then(() => true),
        pause(settings.drainSeconds * 1000).then(() => false),
      ]);
      if (!drained) logger.warn('stopped before every job had finished; other workers will take them');
      consumers.disconnect();
    },
  };
}
