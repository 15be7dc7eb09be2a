import {
  beginStep,
  commitChunk,
  commitReport,
  failStep,
  isActive,
  mapChunks,
  pause,
  readSweep,
  refillSweeps,
  required,
  StoreUnavailableError,
  type Farm,
  type Logger,
  type StepJob,
} from '@calfarm/shared';
import {
  CellLimitError,
  chunkRange,
  messageOf,
  nameCell,
  summarise,
  type Plan,
  type SweepOnThreads,
} from '@calfarm/sweep';
import type { WorkerMetrics } from './worker-metrics.ts';

const ATTEMPTS_AFTER_ERRORS = 3;
// Workers die for reasons of their own, so only a step that has outlasted this many is taken to be the cause.
const MAX_STARTS = 25;
const LOOK_FOR_CANCEL_MS = 500;
const RETRY_REDIS_MS = 250;

export interface StepContext {
  farm: Farm;
  queue: string;
  study: string;
  openSweep(id: string): Promise<SweepOnThreads>;
  metrics: WorkerMetrics;
}

interface Step extends StepContext, StepJob {
  log: Logger;
  /** Fires when the sweep is cancelled or deleted. */
  signal: AbortSignal;
}

/** Does one job. It is safe to do any job twice: the store decides what counts. Throws to have it tried again. */
export async function processStep(context: StepContext, job: StepJob): Promise<void> {
  const { farm, study, metrics } = context;
  const starts = await beginStep(farm.store, job.sweep, job.step);
  if (starts === 0) return;
  if (starts > 1) metrics.retries.inc({ study });
  const over = new AbortController();
  const step: Step = { ...context, ...job, log: farm.logger.child(job), signal: over.signal };
  void abortWhenSweepEnds(farm, job.sweep, over);
  try {
    const sweep = await context.openSweep(job.sweep);
    if (starts > MAX_STARTS)
      throw new CellLimitError(`${nameStep(sweep.plan, job.step)} lost its worker ${MAX_STARTS} times.`);
    await (job.step < sweep.plan.chunks ? computeChunk(step, sweep) : summariseSweep(step, sweep));
  } catch (error) {
    if (!over.signal.aborted) await handleFailure(step, error);
  } finally {
    over.abort();
  }
}

function nameStep(plan: Plan, step: number): string {
  if (step === plan.chunks) return 'The summary';
  const { group, offset } = chunkRange(plan, step);
  return `The chunk that starts at ${nameCell(plan, group * plan.cellsPerGroup + offset)}`;
}

async function abortWhenSweepEnds(
  { store, changes }: Farm,
  id: string,
  over: AbortController,
): Promise<void> {
  for (;;) {
    await changes.next(id, LOOK_FOR_CANCEL_MS, over.signal);
    if (over.signal.aborted) return;
    const sweep = await readSweep(store, id).catch(() => undefined);
    if (sweep === null || (sweep && !isActive(sweep))) over.abort();
  }
}

/** Holds on to finished work through an outage of Redis. */
async function whenRedisAllows<T>({ signal }: Step, commit: () => Promise<T>): Promise<T> {
  for (;;) {
    try {
      return await commit();
    } catch (error) {
      if (!(error instanceof StoreUnavailableError) || signal.aborted) throw error;
      await pause(RETRY_REDIS_MS, signal);
    }
  }
}

async function computeChunk(step: Step, sweep: SweepOnThreads): Promise<void> {
  const { farm, metrics, study, queue, signal } = step;
  const stopTimer = metrics.chunkSeconds.startTimer({ study });
  const { bytes } = await sweep.compute(step.step, { signal });
  const seconds = stopTimer();
  const cells = chunkRange(sweep.plan, step.step).count;
  const commit = { sweep: step.sweep, chunk: step.step, cells, bytes };
  const { stored, released } = await whenRedisAllows(step, () => commitChunk(farm.store, commit));
  if (stored) metrics.cellsDone.inc({ study }, cells);
  (stored ? metrics.chunksDone : metrics.chunksDiscarded).inc({ study });
  step.log.debug({ cells, seconds, stored }, 'computed a chunk');
  // If this fails, the reconciler adds the jobs.
  await farm.jobs.add({ id: step.sweep, queue, chunks: sweep.plan.chunks }, released).catch(farm.logFault);
}

async function summariseSweep(step: Step, sweep: SweepOnThreads): Promise<void> {
  const { store } = step.farm;
  const chunks = mapChunks(store, step.sweep, sweep.plan, (bytes, chunk) =>
    required(bytes, `Chunk ${chunk}`),
  );
  const report = await summarise(sweep, chunks, step.signal);
  const completed = await whenRedisAllows(step, () => commitReport(store, step.sweep, report));
  if (completed) step.log.info({ cells: sweep.plan.cells }, 'completed a sweep');
}

async function handleFailure(step: Step, error: unknown): Promise<void> {
  if (error instanceof StoreUnavailableError) throw error;
  const { farm, metrics, study, sweep } = step;
  const attemptsAllowed = error instanceof CellLimitError ? 1 : ATTEMPTS_AFTER_ERRORS;
  const givenUp = await failStep(farm.store, {
    sweep,
    step: step.step,
    reason: messageOf(error),
    attemptsAllowed,
  });
  if (!givenUp) {
    step.log.warn({ err: error }, 'a step failed and will be tried again');
    throw error;
  }
  metrics.failures.inc({ study });
  step.log.error({ err: error }, 'gave up a step');
  await refillSweeps(farm, sweep);
}
