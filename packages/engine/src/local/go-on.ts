import { formatCount } from '@calfarm/core';
import type { PlannedSweep } from '../plan/make-plan.ts';
import { matchGroups, readEarlier } from '../reuse/earlier.ts';
import { describeReuse, withEarlier } from '../reuse/with-earlier.ts';
import type { TaskRunner } from '../threads/messages.ts';
import { Journal } from './journal.ts';

export interface EarlierWork {
  /** Where earlier runs are looked for, and this one is recorded. */
  folder?: string;
  /** Computes everything, whatever the folder has. */
  fresh?: boolean;
  /** Hears what is reused, and what cannot be. */
  onNote?: (text: string) => void;
  signal?: AbortSignal;
}

/** Takes up what earlier runs into the folder have computed. */
export async function goOn(
  planned: PlannedSweep,
  runner: TaskRunner,
  { folder, fresh, onNote, signal }: EarlierWork,
): Promise<PlannedSweep & { journal?: Journal }> {
  if (folder === undefined) return planned;
  const { plan } = planned;
  const journal = new Journal(folder, plan, onNote);
  await (fresh ? journal.forget() : journal.resume());
  const resumed = journal.resumable.reduce((cells, { first, end }) => cells + end - first, 0);
  if (resumed === plan.cells) onNote?.(describeReuse(resumed));
  else if (resumed > 0)
    onNote?.(
      `Resuming: an earlier run computed ${formatCount(resumed)} of the ${formatCount(plan.cells)} cells.`,
    );
  const candidates = resumed < plan.cells ? await journal.earlier() : [];
  const earlier = await readEarlier(
    plan,
    candidates.filter((candidate) => candidate !== null),
  );
  const reusing = await withEarlier(planned, earlier, runner, signal);
  const known = reusing.plan.known?.cells;
  if (known) onNote?.(describeReuse(known));
  else if (
    resumed === 0 &&
    candidates.length > 0 &&
    candidates.every((each) => !each || matchGroups(plan, each.plan).size === 0)
  )
    onNote?.('The earlier results in this folder are of other code, data or seed, and are not used.');
  return { ...reusing, journal };
}
