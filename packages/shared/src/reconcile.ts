// Brings the queues in line with the store. This is what repairs a crash between any two steps.
import type { Farm } from './farm.ts';
import { queueName } from './queue/jobs.ts';
import { repeat } from './repeat.ts';
import { discardSweep, purgeChunks, readTrash, type Trash } from './store/delete-sweep.ts';
import { readSharers } from './store/read-sharers.ts';
import { refillWindow } from './store/refill-window.ts';
import { listWorkers } from './store/workers.ts';

const RECONCILE_MS = 2000;

// One job running and one waiting for each thread. More would only make a new sweep wait longer.
const JOBS_PER_THREAD = 2;

/** Sizes each active sweep's window from the live threads, and gives each released step a job. */
export async function refillSweeps({ store, jobs }: Farm, onlyId?: string): Promise<void> {
  const [workers, active] = await Promise.all([listWorkers(store), readSharers(store, onlyId)]);
  const threadsByQueue = new Map<string, number>();
  for (const { studies, threads } of workers) {
    for (const queue of studies.map(queueName))
      threadsByQueue.set(queue, (threadsByQueue.get(queue) ?? 0) + threads);
  }
  for (const sweep of active) {
    const threads = threadsByQueue.get(sweep.queue) ?? 0;
    const window = Math.max(1, Math.ceil((JOBS_PER_THREAD * threads) / sweep.sharers));
    await jobs.restore(sweep, await refillWindow(store, sweep.id, window, threads));
  }
}

async function emptyTrash({ store, jobs }: Farm, trash: Trash): Promise<void> {
  await jobs.remove(trash, trash.released);
  await purgeChunks(store, trash);
}

/** False if there was no such sweep. */
export async function deleteSweep(farm: Farm, id: string): Promise<boolean> {
  const trash = await discardSweep(farm.store, id);
  if (trash) await emptyTrash(farm, trash);
  return trash !== null;
}

/** Every API and worker runs this. A lease lets one of them work in each period; two at once would be harmless. */
export function keepReconciling(farm: Farm, signal: AbortSignal): void {
  const { store } = farm;
  const reconcile = async (): Promise<void> => {
    if (!(await store.call((redis) => redis.set(store.keys.reconciling, '', 'PX', RECONCILE_MS - 100, 'NX'))))
      return;
    await refillSweeps(farm);
    for (const trash of await readTrash(store)) await emptyTrash(farm, trash);
  };
  repeat(RECONCILE_MS, signal, reconcile, farm.logFault);
}
