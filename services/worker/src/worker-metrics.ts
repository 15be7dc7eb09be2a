import type { TaskRunner } from '@calfarm/engine';
import { Counter, Gauge, Histogram, type Registry } from 'prom-client';

/** The only label is the study, so the number of series is bounded. */
export interface WorkerMetrics {
  cellsDone: Counter<'study'>;
  retries: Counter<'study'>;
  failures: Counter<'study'>;
  stalls: Counter<'study'>;
  /** A job of cells has ended. `cells` is null if it did not count. */
  countCells(study: string, cells: number | null, seconds: number): void;
}

export function createWorkerMetrics(
  registry: Registry,
  studies: string[],
  pool: Pick<TaskRunner, 'threads' | 'busyThreads'>,
): WorkerMetrics {
  const registers = [registry];
  const labelNames = ['study'] as const;
  const counter = (name: string, help: string): Counter<'study'> => {
    const created = new Counter({ name: `calfarm_${name}_total`, help, labelNames, registers });
    // A series that starts at 0 shows its first increase.
    for (const study of studies) created.inc({ study }, 0);
    return created;
  };
  new Gauge({ name: 'calfarm_worker_threads', help: 'Threads that this worker computes on.', registers }).set(
    pool.threads,
  );
  new Gauge({
    name: 'calfarm_worker_busy_threads',
    help: 'Threads that are computing.',
    registers,
    collect() {
      this.set(pool.busyThreads);
    },
  });
  const chunkSeconds = new Histogram({
    name: 'calfarm_chunk_duration_seconds',
    help: 'Time to compute and store one job of cells, with any wait for a thread.',
    buckets: [0.01, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 10, 60, 600],
    labelNames,
    registers,
  });
  for (const study of studies) chunkSeconds.zero({ study });
  const cellsDone = counter('cells_done', 'Cells computed and stored.');
  const chunksDone = counter('chunks_done', 'Jobs of cells computed and stored.');
  const chunksDiscarded = counter(
    'chunks_discarded',
    'Jobs of cells computed when they were already stored or no longer wanted.',
  );
  return {
    cellsDone,
    retries: counter('chunk_retries', 'Chunks started again, after an error or the loss of a worker.'),
    failures: counter('chunk_failures', 'Chunks given up, which fails their sweep.'),
    stalls: counter('job_stalls', 'Jobs taken back from a worker that went silent.'),
    countCells(study, cells, seconds) {
      chunkSeconds.observe({ study }, seconds);
      (cells === null ? chunksDiscarded : chunksDone).inc({ study });
      cellsDone.inc({ study }, cells ?? 0);
    },
  };
}
