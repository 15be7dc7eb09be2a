import { formatCount } from '@calfarm/core';
import type { PlannedSweep } from '../plan/make-plan.ts';
import type { TaskRunner } from '../threads/messages.ts';
import { loaderOf, SweepOnThreads } from '../threads/sweep-on-threads.ts';
import type { EarlierSweep } from './earlier.ts';

/** The same sweep, with the cells that earlier ones have among its inputs. */
export async function withEarlier(
  planned: PlannedSweep,
  earlier: EarlierSweep[],
  runner: TaskRunner,
  signal?: AbortSignal,
): Promise<PlannedSweep> {
  if (earlier.every(({ chunks }) => chunks.length === 0)) return planned;
  const [plan, inputs] = [structuredClone(planned.plan), new Map(planned.inputs)];
  const sweep = new SweepOnThreads(planned.plan, runner, loaderOf(inputs), signal);
  const { cells, groups } = await sweep.recall(earlier);
  for (const { group, hash, bytes } of groups) {
    plan.groups[group].known = hash;
    inputs.set(hash, bytes);
  }
  const cellSeconds = Math.max(...earlier.map((sweep) => sweep.cellSeconds));
  return cells > 0 ? { plan: { ...plan, known: { cells, cellSeconds } }, inputs } : planned;
}

export const describeReuse = (cells: number): string =>
  `Reusing ${formatCount(cells, 'cell')} of earlier sweeps. --fresh computes everything.`;
