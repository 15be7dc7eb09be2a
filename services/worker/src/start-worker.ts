import { randomBytes } from 'node:crypto';
import os from 'node:os';
import {
  announceWorker,
  connectPatiently,
  HEARTBEAT_MS,
  keepReconciling,
  pause,
  queueName,
  refillSweeps,
  repeat,
  sweepOpener,
  withdrawWorker,
  type Farm,
  type StepJob,
  type WorkerSettings,
} from '@calfarm/shared';
import { VERSION, type Study, type TaskRunner } from '@calfarm/sweep';
import { Worker } from 'bullmq';
import type { Registry } from 'prom-client';
import { processStep } from './process-step.ts';
import { createWorkerMetrics } from './worker-metrics.ts';

export interface WorkerOptions {
  farm: Farm;
  pool: TaskRunner;
  studies: readonly Pick<Study, 'name' | 'version'>[];
  registry: Registry;
  settings: WorkerSettings;
}

export interface RunningWorker {
  /** Takes no new job and lets the running ones finish, for at most `drainSeconds`. */
  drain(): Promise<void>;
}

export function startWorker({ farm, pool, studies, registry, settings }: WorkerOptions): RunningWorker {
  const { store, logger } = farm;
  const id = `${os.hostname()}-${process.pid}-${randomBytes(2).toString('hex')}`;
  const metrics = createWorkerMetrics(
    registry,
    studies.map(({ name }) => name),
    pool,
  );
  const openSweep = sweepOpener(store, pool);
  const connection = connectPatiently(farm.address).setMaxListeners(0);
  const lockDuration = Math.ceil(settings.lockSeconds * 1000);

  const consumers = studies.map((study) => {
    const context = { farm, queue: queueName(study), study: study.name, openSweep, metrics };
    const consumer = new Worker<StepJob>(context.queue, (job) => processStep(context, job.data), {
      connection,
      prefix: store.keys.queues,
      concurrency: pool.threads,
      // Work resumes within a lock and two of these intervals.
      lockDuration,
      stalledInterval: Math.ceil(lockDuration / 4),
      // The store counts a step's starts, and gives up with a reason.
      maxStalledCount: Number.MAX_SAFE_INTEGER,
      runRetryDelay: 500,
    });
    consumer.on('stalled', (job) => {
      metrics.stalls.inc({ study: study.name });
      logger.warn({ sweep: job.split('-')[0], job }, 'took back a job from a silent worker');
    });
    // Lost connections and locks, both of which mend themselves.
    consumer.on('error', (error) => logger.debug({ err: error }, 'the queue reported an error'));
    return consumer;
  });

  const stopping = new AbortController();
  const announce = async (): Promise<void> => {
    const cellsDone = (await metrics.cellsDone.get()).values.reduce((total, { value }) => total + value, 0);
    const { threads, busyThreads } = pool;
    const offered = studies.map(({ name, version }) => ({ name, version }));
    const isNew = await announceWorker(store, {
      id,
      host: os.hostname(),
      version: VERSION,
      threads,
      busyThreads,
      cellsDone,
      studies: offered,
    });
    if (isNew) await refillSweeps(farm);
  };
  repeat(HEARTBEAT_MS, stopping.signal, announce, farm.logFault);
  keepReconciling(farm, stopping.signal);
  logger.info({ worker: id, threads: pool.threads }, 'the worker is taking jobs');

  return {
    async drain() {
      stopping.abort();
      const closed = Promise.allSettled([
        withdrawWorker(store, id),
        ...consumers.map((consumer) => consumer.close()),
      ]);
      // close() waits for Redis, which may never come back.
      const drained = await Promise.race([
        closed.then(() => true),
        pause(settings.drainSeconds * 1000).then(() => false),
      ]);
      if (!drained) logger.warn('stopped before every job had finished; other workers will take them');
      connection.disconnect();
    },
  };
}
