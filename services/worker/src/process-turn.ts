import { CellLimitError, messageOf, nameCell, type Plan } from '@calfarm/core';
import { type Effort, type JobSize, noEffort, sizeJob, workLeft } from '@calfarm/engine';
import {
  beginStep,
  collectIfDeleted,
  commitStep,
  failStep,
  type Farm,
  handBackStep,
  isActive,
  type Logger,
  parseStep,
  type Patience,
  pause,
  readSweep,
  refillSweeps,
  type Step,
  type StoredSweep,
  StoreUnavailableError,
  type SweepOpener,
  type SweepRecord,
  type Turn,
  UnavailableError,
} from '@calfarm/shared';
import type { WorkerMetrics } from './worker-metrics.ts';

const ATTEMPTS_AFTER_ERRORS = 3;
// Workers die for reasons of their own, so only a step that has outlasted this many is taken to be the cause.
const MAX_STARTS = 25;
const LOOK_FOR_CANCEL_MS = 10_000;
const RETRY_MS = 250;
// Another worker may be able to reach a store that this one cannot.
const WAIT_FOR_STORE_MS = 30_000;

export interface TurnContext {
  farm: Farm;
  study: string;
  openSweep: SweepOpener;
  metrics: WorkerMetrics;
  jobSeconds: number;
}

/** Does one job. It is safe to do any job twice: the ledger decides what counts. Throws to have it tried again. */
export async function processTurn(context: TurnContext, turn: Turn): Promise<void> {
  const { farm, study, metrics } = context;
  const record = await readSweep(farm.ledger, turn.sweep);
  // A job of format 1 has no turn.
  if (!record || !isActive(record) || !turn.turn) return;
  const over = new AbortController();
  const patiently = patienceUntil(over.signal);
  const sweep = await context.openSweep(turn.sweep, over.signal, patiently);
  const size = sizeJob(sweep.plan, record, record.threads, context.jobSeconds * stretchOf(record));
  const begun = await beginStep(farm.ledger, turn, size.cells);
  if (!begun) return;
  // If this fails, the reconciler adds the jobs.
  const addJobs = (turns: number[]): Promise<void> => farm.jobs.add(record, turns).catch(farm.logFault);
  const [step, log] = [parseStep(begun.step), farm.logger.child({ sweep: turn.sweep, step: begun.step })];
  if (begun.starts > 1) metrics.retries.inc({ study });
  void addJobs(begun.newTurns);
  void abortWhenSweepEnds(farm, turn.sweep, over);
  let newTurns: number[] | null = null;
  try {
    if (begun.starts > MAX_STARTS)
      throw new CellLimitError(`${nameStep(sweep.plan, step)} lost its worker ${MAX_STARTS} times.`);
    const start = performance.now();
    const effort = await doStep(sweep, step, size);
    const seconds = (performance.now() - start) / 1000;
    newTurns = await patiently(() => commitStep(farm.ledger, turn, begun.step, effort));
    log.debug({ ...effort, seconds, stored: newTurns !== null }, 'did a step');
    if (step.kind === 'cells') metrics.countCells(study, newTurns ? effort.cells : null, seconds);
    if (step.kind === 'summary' && newTurns)
      log.info({ cells: record.cells, summarySeconds: seconds }, 'completed a sweep');
  } catch (error) {
    if (!over.signal.aborted) await handleFailure(context, turn, error, log);
  } finally {
    over.abort();
    await (newTurns ? addJobs(newTurns) : collectIfDeleted(farm, turn.sweep).catch(farm.logFault));
  }
}

/** Jobs are longer on a large farm and in a vast sweep, so that there are not too many a second, or in all. */
function stretchOf(sweep: SweepRecord): number {
  const work = sweep.pace.cells > 0 ? workLeft({ ...sweep, cellsDone: 0 }) : 0;
  return Math.max(1, Math.min(sweep.threads / 128, 5), work / 40_000);
}

async function doStep(sweep: StoredSweep, step: Step, size: JobSize): Promise<Effort> {
  if (step.kind === 'cells') return sweep.computePiece(step, size);
  if (step.kind === 'summary') await sweep.concludeSweep();
  else if (step.cellsDone === sweep.plan.cellsPerGroup) return sweep.concludeGroup(step.group);
  else await sweep.pickRound(sweep.groupRange(step.group).first + step.cellsDone);
  return noEffort();
}

function nameStep(plan: Plan, step: Step): string {
  if (step.kind === 'cells') return `The chunk that starts at ${nameCell(plan, step.first)}`;
  return step.kind === 'summary'
    ? 'The summary'
    : `The group ${plan.groups[step.group].label ?? 'of all cells'}`;
}

async function abortWhenSweepEnds(
  { ledger, changes }: Farm,
  id: string,
  over: AbortController,
): Promise<void> {
  for (;;) {
    await changes.next(id, LOOK_FOR_CANCEL_MS, over.signal);
    if (over.signal.aborted) return;
    if ((await ledger.call((redis) => redis.sismember(ledger.keys.active, id)).catch(() => 1)) === 0)
      over.abort();
  }
}

/** Holds on to finished work through an outage. */
function patienceUntil(signal: AbortSignal): Patience {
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
  { farm, metrics, study }: TurnContext,
  turn: Turn,
  error: unknown,
  log: Logger,
): Promise<void> {
  if (error instanceof UnavailableError) {
    await handBackStep(farm.ledger, turn);
    throw error;
  }
  const attemptsAllowed = error instanceof CellLimitError ? 1 : ATTEMPTS_AFTER_ERRORS;
  if (!(await failStep(farm.ledger, turn, messageOf(error), attemptsAllowed))) {
    log.warn({ err: error }, 'a step failed and will be tried again');
    throw error;
  }
  metrics.failures.inc({ study });
  log.error({ err: error }, 'gave up a step');
  await refillSweeps(farm, turn.sweep);
}
