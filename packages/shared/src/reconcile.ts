// Brings the queues and the store in line with the ledger. This is what repairs a crash between any two steps.
import type { Farm } from './farm.ts';
import { discardSweep } from './ledger/delete-sweep.ts';
import { REDIS_IS_FULL } from './ledger/ledger.ts';
import { moveSweep, retireQueues } from './ledger/queues.ts';
import { readSharers } from './ledger/read-sharers.ts';
import { refusesWrites } from './ledger/redis-health.ts';
import { refillWindow } from './ledger/refill-window.ts';
import { reportTrouble } from './ledger/trouble.ts';
import { listWorkers } from './ledger/workers.ts';
import { chooseNode, queueName, termsOf, threadsFor } from './queue/queue-names.ts';
import { pause, repeat } from './repeat.ts';
import { releaseUnusedCode } from './sent-code.ts';
import { collect, collectSoon, findStrays } from './store/collect.ts';

const RECONCILE_MS = 2000;
const TIDY_MS = 60_000;
const FIND_STRAYS_MS = 3_600_000;

// One job running and one waiting for each thread. More would only make a new sweep wait longer.
const JOBS_PER_THREAD = 2;

/** Sizes each active sweep's window from the live threads, and gives each open turn a job. */
export async function refillSweeps({ ledger, jobs }: Farm, onlyId?: string): Promise<void> {
  const [workers, active] = await Promise.all([listWorkers(ledger), readSharers(ledger, onlyId)]);
  for (const sweep of active) {
    const terms = termsOf(sweep.queue);
    const onBestNode = queueName({ ...terms, node: chooseNode(workers, terms) });
    if (onBestNode !== sweep.queue && (await moveSweep(ledger, sweep.id, sweep.queue, onBestNode)))
      sweep.queue = onBestNode;
    const threads = threadsFor(workers, termsOf(sweep.queue));
    const window = Math.max(1, Math.ceil((JOBS_PER_THREAD * threads) / sweep.sharers));
    await jobs.restore(sweep, await refillWindow(ledger, sweep.id, window, threads));
  }
}

/** False if there was no such sweep. */
export async function deleteSweep(farm: Farm, id: string): Promise<boolean> {
  const discarded = await discardSweep(farm.ledger, id);
  if (!discarded) return false;
  // A job that stays finds no sweep, and ends.
  await farm.jobs.remove({ id, ...discarded }, discarded.turns).catch(farm.logFault);
  await collectSoon(farm);
  return true;
}

/** Every API and worker runs this. A lease lets one of them work in each period; two at once would be harmless. */
export function keepReconciling(farm: Farm, signal: AbortSignal): void {
  const { ledger } = farm;
  // Apart from the rest, which a slow store must not hold up.
  let collecting: Promise<void> | null = null;
  const reconcile = async (): Promise<void> => {
    // Another process sees to it, so this one asks half as often.
    if (!(await ledger.lease('reconciling', RECONCILE_MS - 100))) return pause(RECONCILE_MS, signal);
    collecting ??= collect(farm)
      .catch(farm.logFault)
      .finally(() => (collecting = null));
    // Together, as waking Redis costs more than these commands do.
    await Promise.all([
      refusesWrites(ledger).then((isFull) => (isFull ? reportTrouble(farm, REDIS_IS_FULL) : undefined)),
      retireQueues(ledger),
      refillSweeps(farm),
    ]);
  };
  const tidy = async (): Promise<void> => {
    await releaseUnusedCode(ledger);
    if (await ledger.lease('strays', FIND_STRAYS_MS)) await findStrays(farm);
  };
  repeat(RECONCILE_MS, signal, reconcile, farm.logFault);
  repeat(TIDY_MS, signal, tidy, farm.logFault);
}
