import { type PlannedSweep, readEarlier, withEarlier } from '@calfarm/engine';
import { earlierSweeps, MissingResultError, type QueueTerms } from '@calfarm/shared';
import type { ApiContext } from './context.ts';

/** The same sweep, with what the farm's recent sweeps have of its cells. */
export async function reuseEarlier(
  { farm, threads, runners, openSweep }: ApiContext,
  planned: PlannedSweep,
  terms: QueueTerms,
): Promise<PlannedSweep> {
  const earlier = await readEarlier(planned.plan, earlierSweeps(farm, terms, openSweep)).catch(
    (error: unknown) => {
      // One of them was deleted meanwhile.
      if (error instanceof MissingResultError) return [];
      throw error;
    },
  );
  const bytes = earlier
    .flatMap(({ chunks }) => chunks)
    .reduce((total, chunk) => total + chunk.bytes.length, 0);
  return threads.run({ bytes }, (_, signal) =>
    withEarlier(planned, earlier, runners.runnerOf(terms.fingerprint), signal),
  );
}
