// Brings the queues and the store in line with the scheduler. This is what repairs a crash between any two steps.
import type { Farm } from './farm.ts';
import { REDIS_IS_FULL } from './redis/database.ts';
import { refusesWrites } from './redis/redis-health.ts';
import { jobsOfSweep } from './scheduler/jobs.ts';
import { discardSweep } from './scheduler/lifecycle.ts';
import { chooseNode, queueName, termsOf, threadsFor } from './scheduler/queue-names.ts';
import { moveSweep, retireQueues } from './scheduler/queues.ts';
import { RedisScheduler } from './scheduler/redis-scheduler.ts';
import { readSharers } from './scheduler/sweep-records.ts';
import { listWorkers, reportTrouble } from './scheduler/workers.ts';
import { pause, repeat } from './timers.ts';
import { collect, collectSoon, findStrays } from './store/garbage.ts';
import { releaseUnusedCode } from './store/sent-code.ts';

const RECONCILE_MS = 2000;
const TIDY_MS = 60_000;
const FIND_STRAYS_MS = 3_600_000;

// One job running and one waiting for each thread. More would only make a new sweep wait longer.
const JOBS_PER_THREAD = 2;

/** Sizes each active sweep's window from the live threads, and gives each open job its BullMQ job. */
export async function refillSweeps({ db, jobs }: Farm, onlyId?: string): Promise<void> {
  const [workers, active] = await Promise.all([listWorkers(db), readSharers(db, onlyId)]);
  for (const sweep of active) {
    const terms = termsOf(sweep.queue);
    const onBestNode = queueName({ ...terms, node: chooseNode(workers, terms) });
    if (onBestNode !== sweep.queue && (await moveSweep(db, sweep.id, sweep.queue, onBestNode)))
      sweep.queue = onBestNode;
    const threads = threadsFor(workers, termsOf(sweep.queue));
    const window = Math.max(1, Math.ceil((JOBS_PER_THREAD * threads) / sweep.sharers));
    const fault = workers.map(({ faults }) => faults?.[terms.fingerprint ?? '']).find(Boolean);
    const open = await new RedisScheduler(db, sweep.id).refill(window, threads, fault);
    await jobs.restore(sweep.queue, jobsOfSweep(sweep.id, open));
  }
}

/** False if there was no such sweep. */
export async function deleteSweep(farm: Farm, id: string): Promise<boolean> {
  const discarded = await discardSweep(farm.db, id);
  if (!discarded) return false;
  // A job that stays finds no sweep, and ends.
  await farm.jobs.remove(discarded.queue, jobsOfSweep(id, discarded.jobs)).catch(farm.logFault);
  await collectSoon(farm);
  return true;
}

/** Every API and worker runs this. A lease lets one of them work in each period; two at once would be harmless. */
export function keepReconciling(farm: Farm, signal: AbortSignal): void {
  const { db } = farm;
  // Apart from the rest, which a slow store must not hold up.
  let collecting: Promise<void> | null = null;
  const reconcile = async (): Promise<void> => {
    // Another process sees to it, so this one asks half as often.
    if (!(await db.lease('reconciling', RECONCILE_MS - 100))) return pause(RECONCILE_MS, signal);
    collecting ??= collect(farm)
      .catch(farm.logFault)
      .finally(() => (collecting = null));
    // Together, as waking Redis costs more than these commands do.
    await Promise.all([
      refusesWrites(db).then((isFull) => (isFull ? reportTrouble(farm, REDIS_IS_FULL) : undefined)),
      retireQueues(db),
      refillSweeps(farm),
    ]);
  };
  const tidy = async (): Promise<void> => {
    await releaseUnusedCode(db);
    if (await db.lease('strays', FIND_STRAYS_MS)) await findStrays(farm);
  };
  repeat(RECONCILE_MS, signal, reconcile, farm.logFault);
  repeat(TIDY_MS, signal, tidy, farm.logFault);
}
