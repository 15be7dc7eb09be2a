import { RecentValues, SweepOnThreads, type TaskRunner } from '@calfarm/sweep';
import { readBlob } from './store/blobs.ts';
import { readPlan, required } from './store/read-results.ts';
import type { Store } from './store/store.ts';

const CACHED = { sweeps: 64, inputs: 8 };

/** Gives a stored sweep ready to run on threads. Plans and inputs never change, so recent ones are kept. */
export function sweepOpener(store: Store, runner: TaskRunner): (id: string) => Promise<SweepOnThreads> {
  const sweeps = new RecentValues<Promise<SweepOnThreads>>(CACHED.sweeps);
  const inputs = new RecentValues<Promise<Uint8Array>>(CACHED.inputs);
  const loadInput = (hash: string): Promise<Uint8Array> =>
    inputs.get(hash, async () => required(await readBlob(store, store.keys.input(hash)), "The sweep's data"));
  return (id) => sweeps.get(id, async () => new SweepOnThreads(await readPlan(store, id), runner, loadInput));
}
