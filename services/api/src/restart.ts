// An unfinished sweep whose release has no workers left starts over under this one. None of its cells is kept, since
// a release may correct a result, or give a study other parameters and metrics.
import {
  InputError,
  messageOf,
  type Spec,
  type SpecDocument,
  type StudyDescription,
  VERSION,
} from '@calfarm/core';
import { type PlannedSweep, planStored } from '@calfarm/engine';
import {
  failSweep,
  listWorkers,
  readActiveSweeps,
  refillSweeps,
  repeat,
  restartSweep,
  type SweepRecord,
  termsOf,
  threadsFor,
  UnavailableError,
} from '@calfarm/shared';
import { presentStudy } from './code-access.ts';
import type { ApiContext } from './context.ts';
import { planFromUploads } from './plan-sweep.ts';
import { queueTerms, writeSweep } from './submit.ts';

const LOOK_MS = 2000;

/** A stored spec has its release's defaults filled in. Those that the study no longer has are dropped. */
function fitSpec(spec: Spec, { params, metrics }: StudyDescription): SpecDocument {
  const kept = Object.entries(spec.params).filter(
    ([name, axis]) => name in params.properties || typeof axis === 'object',
  );
  const isRanked = spec.objective !== null && metrics[spec.objective]?.best;
  return { ...spec, params: Object.fromEntries(kept), objective: isRanked ? spec.objective : null };
}

/** Null if this API lacks the sweep's code. */
async function planAgain(api: ApiContext, sweep: SweepRecord): Promise<PlannedSweep | null> {
  const { runners, threads, limits } = api;
  const study = await presentStudy(api, sweep);
  if (!study) return null;
  const code = study.fingerprint;
  const runner = runners.runnerOf(code);
  const old = await api.openSweep(sweep.id);
  const document = fitSpec(old.plan.spec, study);
  return planFromUploads(api, { document, code }).catch((error: unknown) => {
    if (!(error instanceof InputError && error.field?.startsWith('data'))) throw error;
    // A sweep outlives its uploads, and a later reader may refuse one. It has the data as it was read then.
    return threads.run({ bytes: Infinity }, (_, signal) =>
      planStored(runner, { document, limits }, old.threads, signal),
    );
  });
}

async function restart(api: ApiContext, sweep: SweepRecord): Promise<void> {
  const { farm } = api;
  try {
    const planned = await planAgain(api, sweep);
    if (!planned) return;
    const terms = await queueTerms(api, planned.plan, termsOf(sweep.queue));
    if (!(await restartSweep(farm.db, sweep, await writeSweep(api, planned, terms)))) return;
  } catch (error) {
    if (error instanceof UnavailableError || api.closing.aborted) throw error;
    return failSweep(farm.db, sweep, `It could not start over under calfarm ${VERSION}: ${messageOf(error)}`);
  }
  farm.logger.info({ sweep: sweep.id, release: sweep.release }, 'started a sweep of another release over');
  await refillSweeps(farm, sweep.id);
}

/** Two APIs at once would be harmless. */
export function keepRestarting(api: ApiContext): void {
  const { db, logFault } = api.farm;
  const look = async (): Promise<void> => {
    if (!(await db.lease(`restarting-${VERSION}`, LOOK_MS - 100))) return;
    const others = (await readActiveSweeps(db)).filter(({ release }) => release !== VERSION);
    for (const sweep of others.sort((a, b) => a.createdAt - b.createdAt)) {
      const workers = await listWorkers(db);
      if (
        threadsFor(workers, termsOf(sweep.queue)) === 0 &&
        workers.some(({ version }) => version === VERSION)
      )
        await restart(api, sweep).catch(logFault);
    }
  };
  repeat(LOOK_MS, api.closing, look, logFault);
}
