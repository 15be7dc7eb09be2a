// The executor of a farm's sweep: its scheduler is in Redis, and its blobs and inputs are in the store.
import { parseJson, type Plan, release } from '@calfarm/core';
import {
  type Candidate,
  cellSecondsOf,
  Executor,
  isWorthReusing,
  MissingResultError,
  type Scheduler,
  type SweepBlobs,
  SweepOnThreads,
  type TaskRunner,
} from '@calfarm/engine';
import { LRUCache } from 'lru-cache';
import type { Farm } from './farm.ts';
import { defineScript, UnavailableError } from './redis/database.ts';
import { sweepFolder } from './redis/keys.ts';
import { jobsOfSweep } from './scheduler/jobs.ts';
import { queueName, type QueueTerms } from './scheduler/queue-names.ts';
import { RedisScheduler, sweepIsGone } from './scheduler/redis-scheduler.ts';
import { readRecentSweeps } from './scheduler/sweep-records.ts';
import { readContent } from './store/contents.ts';
import { removeIfStray } from './store/garbage.ts';
import { type Parcel, parcelFinder } from './store/parcels.ts';

const CACHED = { sweeps: 64, parcelBytes: 256 * 2 ** 20 };

// In: an id. Out: its plan, its parcels and its folder.
const READ_PLAN = defineScript(`
local id = ARGV[1]
return { redis.call('GET', sweepKey(id, 'plan')), redis.call('GET', sweepKey(id, 'parcels')), folderOf(id) }`);

/** Runs an operation on the store or on Redis. A worker's tries it again until an outage has ended. */
export type Retry = <T>(operation: () => Promise<T>) => Promise<T>;

const tryOnce: Retry = (operation) => operation();

export interface SweepAccess {
  /** Stops the sweep's tasks. */
  signal?: AbortSignal;
  retry?: Retry;
  /** Where the jobs go that its steps open. */
  queue?: string;
}

export type SweepOpener = (id: string, access?: SweepAccess) => Promise<StoredSweep>;

function blobsIn(farm: Farm, id: string, folder: string, scheduler: Scheduler, retry: Retry): SweepBlobs {
  return {
    read: (name) => retry(() => farm.blobs.read(folder, name)),
    async write(name, pieces, isSpent) {
      await retry(() => farm.blobs.write(folder, name, pieces));
      if (isSpent) pieces.forEach(release);
    },
    async recompute(name, step) {
      // This fails if the sweep has been deleted.
      await scheduler.computed({ first: 0, end: 0 })[Symbol.asyncIterator]().next();
      farm.logger.warn({ sweep: id, blob: name }, 'computing a missing or damaged blob again');
      farm.blobs.recomputed.inc();
      await step().finally(() => removeIfStray(farm, folder));
    },
  };
}

export class StoredSweep extends Executor {
  declare readonly scheduler: RedisScheduler;

  constructor(
    readonly farm: Farm,
    readonly id: string,
    readonly folder: string,
    threads: SweepOnThreads,
    { queue, retry }: Required<Pick<SweepAccess, 'retry'>> & SweepAccess,
  ) {
    // If this fails, the reconciler adds them.
    const addJobs = (jobs: number[]): Promise<void> =>
      farm.jobs.add(queue as string, jobsOfSweep(id, jobs)).catch(farm.logFault);
    const scheduler = new RedisScheduler(farm.db, id, queue ? addJobs : undefined);
    super(threads, scheduler, blobsIn(farm, id, folder, scheduler, retry));
  }
}

/** Inputs never change, nor does the plan that goes with a folder, so recent ones are kept. */
export function sweepOpener(farm: Farm, runnerOf: (plan: Plan, id: string) => TaskRunner): SweepOpener {
  const { db } = farm;

  async function readParcel(hash: string): Promise<Uint8Array> {
    const bytes = await readContent(farm, `input:${hash}`, true);
    if (bytes) return bytes;
    throw new MissingResultError("The sweep's data is no longer in the store. Submit its spec again.");
  }

  async function open(id: string, folder: string): Promise<SweepOnThreads> {
    const [json, listed, isIn] = await db.run<[string | null, string | null, string]>(READ_PLAN, [id]);
    if (json === null) throw sweepIsGone();
    if (isIn !== folder) throw new UnavailableError('The sweep has just started over.');
    const plan = parseJson<Plan>(json);
    const placeOf = parcelFinder(parseJson<Parcel[]>(listed ?? '[]'));
    return new SweepOnThreads(plan, runnerOf(plan, id), async (hash) => {
      const { parcel, start, end } = placeOf(hash);
      return (await parcels.forceFetch(parcel)).subarray(start, end);
    });
  }

  // Otherwise those who wait for an entry would fail if it is evicted meanwhile.
  const options = { ignoreFetchAbort: true };
  const sweeps = new LRUCache<string, SweepOnThreads, string>({
    ...options,
    max: CACHED.sweeps,
    fetchMethod: (folder, _stale, { context }) => open(context, folder),
  });
  const parcels = new LRUCache<string, Uint8Array>({
    ...options,
    maxSize: CACHED.parcelBytes,
    // A larger one is kept too, or each job would read it again.
    sizeCalculation: ({ length }) => Math.min(length + 1, CACHED.parcelBytes / 2),
    fetchMethod: readParcel,
  });

  return async (id, { signal, queue, retry = tryOnce } = {}) => {
    const folder = (await db.call((redis) => redis.hget(db.keys.sweep(id), 'folder'))) ?? sweepFolder(id);
    const sweep = await sweeps.forceFetch(folder, { context: id });
    const loadInput = (hash: string): Promise<Uint8Array> => retry(() => sweep.loadInput(hash));
    return new StoredSweep(farm, id, folder, sweep.until(signal, loadInput), { queue, retry });
  };
}

/** Recent sweeps of the same code, release and version of Node, whoever owns them, that are worth reading. Newest first. */
export async function* earlierSweeps(
  farm: Farm,
  terms: QueueTerms,
  openSweep: SweepOpener,
): AsyncGenerator<Candidate> {
  const code = queueName({ ...terms, owner: undefined, sent: false });
  for (const { id, recent, cellsDone, knownCells } of await readRecentSweeps(farm.db, code)) {
    if (knownCells === 0 && !isWorthReusing(recent.cellSeconds / recent.cells, cellsDone)) continue;
    const { plan, scheduler, blobs } = await openSweep(id);
    const computed = scheduler.computed({ first: 0, end: plan.cells });
    yield { plan, cellSeconds: cellSecondsOf(plan, recent), computed, read: blobs.read };
  }
}
