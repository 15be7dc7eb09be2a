// What a run takes from those before it in its folder: the rest of an interrupted run, and cells of other sweeps.
import { formatCount, matchGroups } from '@calfarm/core';
import type { PlannedSweep } from '../plan/make-plan.ts';
import { OLD_CELLS_DIFFER, recheck } from '../steps/recheck.ts';
import { type Candidate, describeReuse, readEarlier, withEarlier } from '../steps/reuse.ts';
import type { TaskRunner } from '../threads/messages.ts';
import { loaderOf, SweepOnThreads } from '../threads/sweep-on-threads.ts';
import { Checkpoint } from './checkpoint.ts';

export interface EarlierRunsOptions {
  /** Where the checkpoints of earlier runs are looked for, and this one's is kept. */
  folder?: string;
  /** Computes everything, in place of whatever the folder has. */
  fresh?: boolean;
  /** Hears what is reused, and what cannot be. */
  onNote?: (text: string) => void;
  signal?: AbortSignal;
}

/** The sweep with the cells that it reuses, and its checkpoint with those that it resumes. */
export async function withEarlierRuns(
  planned: PlannedSweep,
  runner: TaskRunner,
  options: EarlierRunsOptions,
): Promise<PlannedSweep & { checkpoint: Checkpoint }> {
  const { plan } = planned;
  const { onNote, signal } = options;
  const checkpoint = await Checkpoint.open(plan, options);
  const resumed = checkpoint.ranges.reduce((cells, { first, end }) => cells + end - first, 0);
  const candidates = plan.pure && resumed < plan.cells ? await checkpoint.others() : [];
  const earlier = await readEarlier(
    plan,
    candidates.filter((candidate) => candidate !== null),
  );
  const reusing = await withEarlier(planned, earlier, runner, signal);
  const { known } = reusing.plan;

  if (resumed === 0 && !known) {
    const isForeign = (each: Candidate | null): boolean => !each || matchGroups(plan, each.plan).size === 0;
    if (candidates.length > 0 && candidates.every(isForeign))
      onNote?.('The earlier results in this folder are of other code, data or seed, and are not used.');
    return { ...planned, checkpoint };
  }
  const sweep = new SweepOnThreads(reusing.plan, runner, loaderOf(reusing.inputs), signal);
  // A cell that now throws differs too, and the run will say how.
  if (!(await recheck(sweep, checkpoint.ranges, checkpoint).catch(() => false))) {
    signal?.throwIfAborted();
    onNote?.(OLD_CELLS_DIFFER);
    return { ...planned, checkpoint: await Checkpoint.open(plan, { ...options, fresh: true }) };
  }
  if (resumed === plan.cells) onNote?.(describeReuse(resumed));
  else if (resumed > 0)
    onNote?.(
      `Resuming: an earlier run computed ${formatCount(resumed)} of the ${formatCount(plan.cells)} cells.`,
    );
  if (resumed > 0 && !plan.pure)
    onNote?.(
      'Only a sample of them was checked. If a file or variable that the study reads has changed, use --fresh.',
    );
  if (known) onNote?.(describeReuse(known.cells));
  return { ...reusing, checkpoint };
}
