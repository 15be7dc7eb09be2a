import { VERSION } from '@calfarm/core';
import { FairGate, runnerFor } from '@calfarm/engine';
import {
  announceWorker,
  canTake,
  doReadJob,
  type Farm,
  type FarmThreads,
  HEARTBEAT_MS,
  keepReconciling,
  NEW_QUEUE,
  pause,
  READ_QUEUE,
  REDIS_IS_FULL,
  refillSweeps,
  reportTrouble,
  sweepOpener,
  termsOf,
  withdrawWorker,
  type WorkerSettings,
} from '@calfarm/shared';
import { randomBytes } from 'node:crypto';
import { setMaxListeners } from 'node:events';
import os from 'node:os';
import type { Registry } from 'prom-client';
import { Consumers } from './consumers.ts';
import { processJob } from './process-job.ts';
import { SentCodeTrials } from './sent-code-trials.ts';
import { createWorkerMetrics } from './worker-metrics.ts';

// In metrics, where the names of sent studies would have no bound.
const SENT_STUDIES = '(sent)';

// A job that takes longer is held by a slow cell, and other owners then get their share of the cores beside it.
const PATIENCE_MS = 5000;

export interface WorkerOptions {
  farm: Farm;
  runners: FarmThreads;
  registry: Registry;
  settings: WorkerSettings;
}

export interface RunningWorker {
  /** Why it cannot do all that it was started for. */
  fault(): string | null;
  /** Takes no new job and lets the running ones finish, for at most `drainSeconds`. */
  drain(): Promise<void>;
}

/** What keeps this worker from storing its work. */
function troubleOf({ db, blobs }: Farm): string | null {
  return performance.now() - db.fullAt < 2 * HEARTBEAT_MS ? REDIS_IS_FULL : blobs.trouble;
}

export function startWorker({ farm, runners, registry, settings }: WorkerOptions): RunningWorker {
  const { db, logger } = farm;
  const { threads, allowsCode } = runners;
  const id = `${os.hostname()}-${process.pid}-${randomBytes(2).toString('hex')}`;
  const studies = runners.studies.map(({ name, version, fingerprint }) => ({ name, version, fingerprint }));
  const labels = [...studies.map(({ name }) => name), ...(allowsCode ? [SENT_STUDIES] : [])];
  const metrics = createWorkerMetrics(registry, labels, runners);
  const labelOf = (queue: string): string => {
    const { name, fingerprint } = termsOf(queue);
    return !fingerprint || runners.isOwn(fingerprint) ? name : SENT_STUDIES;
  };
  const openSweep = sweepOpener(farm, (plan, sweep) => runnerFor(sweep, runners.runnerOfPlan(plan)));
  const context = { farm, openSweep, metrics, jobSeconds: settings.jobSeconds };
  const stopping = new AbortController();
  setMaxListeners(0, stopping.signal);
  // Each owner has queues of their own, all of which hand over jobs. Here the owners take turns.
  const gate = new FairGate(threads, PATIENCE_MS);
  const consumers = new Consumers(farm, {
    threads,
    lockSeconds: settings.lockSeconds,
    process(queue, data) {
      const work = (): Promise<void> =>
        'sweep' in data
          ? processJob({ ...context, queue, study: labelOf(queue) }, data.sweep, data.turn)
          : doReadJob(farm, runners.builtIn, data);
      return gate.run(queue === READ_QUEUE ? queue : (termsOf(queue).owner ?? ''), work, stopping.signal);
    },
    onStall(queue) {
      if (queue !== READ_QUEUE) metrics.stalls.inc({ study: labelOf(queue) });
    },
  });

  const trials = new SentCodeTrials(runners, logger, () => void announce().catch(farm.logFault));

  const announce = async (): Promise<void> => {
    if (stopping.signal.aborted) return;
    if (db.unsettled) return consumers.listenTo([]);
    const cellsDone = (await metrics.cellsDone.get()).values.reduce((total, { value }) => total + value, 0);
    const record = {
      id,
      host: os.hostname(),
      version: VERSION,
      node: process.versions.node,
      allowsCode,
      faults: trials.faults,
      threads,
      busyThreads: runners.busyThreads,
      cellsDone,
      studies: studies.filter(({ fingerprint = '' }) => !runners.faults.has(fingerprint)),
    };
    const { isNew, queues } = await announceWorker(db, record);
    const codeOf = (queue: string): string => (queue !== READ_QUEUE && termsOf(queue).fingerprint) || '';
    const open = queues.filter(
      (queue) => queue === READ_QUEUE || canTake({ ...record, faults: {} }, termsOf(queue)),
    );
    trials.update(open.map(codeOf).filter((code) => code && !runners.isOwn(code)));
    if (!stopping.signal.aborted)
      consumers.listenTo(open.filter((queue) => !trials.holdsBack(codeOf(queue))));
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
  logger.info({ worker: id, threads }, 'the worker is taking jobs');

  return {
    fault() {
      if (!db.connected) return 'Redis is not connected';
      return db.unsettled ?? troubleOf(farm) ?? [...runners.faults.values()].at(0) ?? null;
    },
    async drain() {
      stopping.abort();
      const drained = await Promise.race([
        Promise.allSettled([withdrawWorker(db, id), consumers.drain()]).then(() => true),
        pause(settings.drainSeconds * 1000).then(() => false),
      ]);
      if (!drained) logger.warn('stopped before every job had finished; other workers will take them');
      consumers.disconnect();
    },
  };
}
