import { type Plan, RecentValues, SweepOnThreads, type TaskRunner } from '@calfarm/sweep';
import type { Farm } from '../farm.ts';
import { MissingResultError, readPlan } from '../ledger/read-pieces.ts';
import { readContent } from '../store/contents.ts';
import { type Patience, StoredSweep } from './stored-sweep.ts';

const CACHED = { sweeps: 64, inputBytes: 256 * 2 ** 20 };

/** The signal stops the sweep's tasks. */
export type SweepOpener = (id: string, signal?: AbortSignal, patience?: Patience) => Promise<StoredSweep>;

/** Gives a stored sweep ready to run on threads. Plans and inputs never change, so recent ones are kept. */
export function sweepOpener(farm: Farm, runnerOf: (plan: Plan, id: string) => TaskRunner): SweepOpener {
  const sweeps = new RecentValues<Promise<SweepOnThreads>>(CACHED.sweeps);
  const inputs = new RecentValues<Promise<Uint8Array>>(CACHED.inputBytes);
  const readInput = async (hash: string): Promise<Uint8Array> => {
    const bytes = await readContent(farm, `input:${hash}`);
    if (!bytes)
      throw new MissingResultError("The sweep's data is no longer in the store. Submit its spec again.");
    inputs.weigh(hash, bytes.length);
    return bytes;
  };
  const loadInput = (hash: string): Promise<Uint8Array> => inputs.get(hash, () => readInput(hash));
  return async (id, signal, patience = (operation) => operation()) => {
    const sweep = await sweeps.get(id, async () => {
      const plan = await readPlan(farm.ledger, id);
      return new SweepOnThreads(plan, runnerOf(plan, id), loadInput);
    });
    return new StoredSweep(
      farm,
      id,
      sweep.until(signal, (hash) => patience(() => loadInput(hash))),
      patience,
    );
  };
}
