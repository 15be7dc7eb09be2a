import { CellLimitError, InputError, messageOf, nameCell, type Plan } from '@calfarm/core';
import { measuredWork, sizeJob, type Step, StudyError } from '@calfarm/engine';
import {
  failSweep,
  type Farm,
  isActive,
  type Logger,
  pause,
  readSweep,
  recheckSweep,
  refillSweeps,
  removeIfStray,
  type Retry,
  stepText,
  type StoredSweep,
  StoreUnavailableError,
  type SweepOpener,
  type SweepRecord,
  UnavailableError,
} from '@calfarm/shared';
import type { WorkerMetrics } from './worker-metrics.ts';

const ATTEMPTS_AFTER_ERRORS = 3;
// Workers die for reasons of their own, so only a step that has outlasted this many is taken to be the cause.
const MAX_STARTS = 25;
const LOOK_FOR_CANCEL_MS = 10_000;
const MAX_REASON_LENGTH = 1000;
const RETRY_MS = 250;
// Another worker may be able to reach a store that this one cannot.
const WAIT_FOR_STORE_MS = 30_000;

class LostWorkersError extends Error {}

export interface JobContext {
  farm: Farm;
  /** That the job came from. */
  queue: string;
  study: string;
  openSweep: SweepOpener;
  metrics: WorkerMetrics;
  jobSeconds: number;
}

/** Does one job. It is safe to do any job twice: the scheduler decides what counts. Throws to have it tried again. */
export async function processJob(context: JobContext, id: string, job: number): Promise<void> {
  const { farm, study, metrics } = context;
  const record = await readSweep(farm.db, id);
  // A sweep that has moved to another queue is for other workers.
  if (!record || !isActive(record) || record.queue !== context.queue) return;
  const over = new AbortController();
  const retry = retryUntil(over.signal);
  const sweep = await context.openSweep(id, { signal: over.signal, retry, queue: record.queue });
  const size = sizeJob(sweep.plan, record, record.threads, longestSeconds(context, record));
  const begun = await sweep.scheduler.begin(job, size.cells);
  if (!begun) return;
  const { step, starts } = begun;
  const log = farm.logger.child({ sweep: id, step: stepText(step) });
  if (starts > 1) metrics.retries.inc({ study });
  void abortWhenSweepEnds(farm, id, over);
  let isCounted = false;
  try {
    if (starts > MAX_STARTS)
      throw new LostWorkersError(`${nameStep(sweep.plan, step)} lost its worker ${MAX_STARTS} times.`);
    if (record.isUnchecked && !(await recheckSweep(sweep, record.queue, over.signal))) return;
    const start = performance.now();
    const effort = await sweep.run(step, size);
    const seconds = (performance.now() - start) / 1000;
    isCounted = await retry(() => sweep.scheduler.commit(job, step, effort));
    log.debug({ ...effort, seconds, stored: isCounted }, 'did a step');
    if (step.kind === 'cells') metrics.countCells(study, isCounted ? effort.cells : null, seconds);
    if (step.kind === 'summary' && isCounted)
      log.info({ cells: record.cells, summarySeconds: seconds }, 'completed a sweep');
  } catch (error) {
    if (!over.signal.aborted) await handleFailure(context, sweep, job, error, log);
  } finally {
    over.abort();
    if (!isCounted) await removeIfStray(farm, sweep.folder).catch(farm.logFault);
  }
}

/** Jobs are longer on a large farm and in a vast sweep, so that there are not too many a second, or in all. */
function longestSeconds({ jobSeconds }: JobContext, sweep: SweepRecord): number {
  return jobSeconds * Math.max(1, Math.min(sweep.threads / 128, 5), measuredWork(sweep) / 40_000);
}

function nameStep(plan: Plan, step: Step): string {
  if (step.kind === 'cells') return `The chunk that starts at ${nameCell(plan, step.first)}`;
  return step.kind === 'summary'
    ? 'The summary'
    : `The group ${plan.groups[step.group].label ?? 'of all cells'}`;
}

async function abortWhenSweepEnds({ db, changes }: Farm, id: string, over: AbortController): Promise<void> {
  for (;;) {
    await changes.next(id, LOOK_FOR_CANCEL_MS, over.signal);
    if (over.signal.aborted) return;
    if ((await db.call((redis) => redis.sismember(db.keys.active, id)).catch(() => 1)) === 0) over.abort();
  }
}

/** Holds on to finished work through an outage. */
function retryUntil(signal: AbortSignal): Retry {
  return async (operation) => {
    for (const start = performance.now(); ;) {
      try {
        return await operation();
      } catch (error) {
        const hasWaited =
          error instanceof StoreUnavailableError && performance.now() - start > WAIT_FOR_STORE_MS;
        if (!(error instanceof UnavailableError) || hasWaited || signal.aborted) throw error;
        await pause(RETRY_MS, signal);
      }
    }
  };
}

async function handleFailure(
  { farm, metrics, study, queue }: JobContext,
  { id, scheduler }: StoredSweep,
  job: number,
  error: unknown,
  log: Logger,
): Promise<void> {
  if (error instanceof UnavailableError) {
    await scheduler.handBack(job);
    throw error;
  }
  const attemptsAllowed = error instanceof LostWorkersError ? 1 : ATTEMPTS_AFTER_ERRORS;
  // The study or a limit is the cause, so the step would fail again, and no result can come of the others.
  if ([CellLimitError, StudyError, InputError].some((kind) => error instanceof kind)) {
    await failSweep(farm.db, { id, queue }, messageOf(error).slice(0, MAX_REASON_LENGTH), true);
  } else if (!(await scheduler.fail(job, messageOf(error), attemptsAllowed))) {
    log.warn({ err: error }, 'a step failed and will be tried again');
    throw error;
  }
  metrics.failures.inc({ study });
  log.error({ err: error }, 'gave up a step');
  await refillSweeps(farm, id);
}
