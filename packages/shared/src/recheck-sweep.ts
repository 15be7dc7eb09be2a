// A worker's check of the cells that a sweep has from before a retry, or from other sweeps.
import { type CellRange, parseJson } from '@calfarm/core';
import { MissingResultError, OLD_CELLS_DIFFER, recheck, withoutKnown } from '@calfarm/engine';
import { refillSweeps } from './reconcile.ts';
import { defineScript, UnavailableError } from './redis/database.ts';
import { resultBytes } from './scheduler/admission.ts';
import { restartSweep } from './scheduler/lifecycle.ts';
import type { Parcel } from './store/parcels.ts';
import type { StoredSweep } from './stored-sweeps.ts';

// In: an id.
const PASS = defineScript(`redis.call('HDEL', sweepKey(ARGV[1]), 'unchecked')`);

async function restartOnSameInputs({ farm, id, plan }: StoredSweep, queue: string): Promise<void> {
  const { db } = farm;
  const [holds, parcels] = await db.call((redis) =>
    redis.mget(db.keys.sweep(id, 'holds'), db.keys.sweep(id, 'parcels')),
  );
  const isRestarted = await restartSweep(
    db,
    { id, queue },
    {
      plan: withoutKnown(plan),
      queue,
      written: (holds?.match(/\S+/g) ?? []).map((content) => [content, '']),
      parcels: parseJson<Parcel[]>(parcels ?? '[]'),
      resultBytes: resultBytes(plan, farm.storeLocation !== undefined),
      fresh: true,
    },
  );
  if (!isRestarted)
    throw new Error('The sweep has to start over, and its data is lost. Submit its spec again.');
  farm.logger.warn({ sweep: id, reason: OLD_CELLS_DIFFER }, 'started a sweep over');
}

/** False if one of them differs. The sweep has then started over, and its begun jobs are void. */
export async function recheckSweep(sweep: StoredSweep, queue: string, signal: AbortSignal): Promise<boolean> {
  const { farm, id, plan } = sweep;
  const computed: CellRange[] = [];
  for await (const range of sweep.scheduler.computed({ first: 0, end: plan.cells })) computed.push(range);
  const agrees = await recheck(sweep.threads, computed, sweep.blobs).catch((error: unknown) => {
    if (error instanceof UnavailableError || error instanceof MissingResultError || signal.aborted)
      throw error;
    // A cell that now throws differs too.
    return false;
  });
  await (agrees ? farm.db.run(PASS, [id]) : restartOnSameInputs(sweep, queue));
  await refillSweeps(farm, id);
  return agrees;
}
