import type { Plan } from '@calfarm/core';
import { RecentValues, SweepOnThreads, type TaskRunner } from '@calfarm/engine';
import type { Farm } from '../farm.ts';
import { MissingResultError, readPlan } from '../ledger/read-pieces.ts';
import { readContent } from '../store/contents.ts';
import { parcelFinder } from './parcels.ts';
import { type Patience, StoredSweep } from './stored-sweep.ts';

const CACHED = { sweeps: 64, parcelBytes: 256 * 2 ** 20 };

/** The signal stops the sweep's tasks. */
export type SweepOpener = (id: string, signal?: AbortSignal, patience?: Patience) => Promise<StoredSweep>;

/** Gives a stored sweep ready to run on threads. Plans and inputs never change, so recent ones are kept. */
export function sweepOpener(farm: Farm, runnerOf: (plan: Plan, id: string) => TaskRunner): SweepOpener {
  const sweeps = new RecentValues<Promise<SweepOnThreads>>(CACHED.sweeps);
  const parcels = new RecentValues<Promise<Uint8Array>>(CACHED.parcelBytes);
  async function readParcel(hash: string): Promise<Uint8Array> {
    const bytes = await readContent(farm, `input:${hash}`, true);
    if (!bytes)
      throw new MissingResultError("The sweep's data is no longer in the store. Submit its spec again.");
    parcels.weigh(hash, bytes.length);
    return bytes;
  }
  async function open(id: string): Promise<SweepOnThreads> {
    const { plan, parcels: listed } = await readPlan(farm.ledger, id);
    const placeOf = parcelFinder(listed);
    return new SweepOnThreads(plan, runnerOf(plan, id), async (hash) => {
      const { parcel, start, end } = placeOf(hash);
      return (await parcels.get(parcel, () => readParcel(parcel))).subarray(start, end);
    });
  }
  return async (id, signal, patience = (operation) => operation()) => {
    const sweep = await sweeps.get(id, () => open(id));
    const loadInput = (hash: string): Promise<Uint8Array> => patience(() => sweep.loadInput(hash));
    return new StoredSweep(farm, id, sweep.until(signal, loadInput), patience);
  };
}
