// Which code this API may run, and for whom.
import { FINGERPRINT, type Plan } from '@calfarm/core';
import { isStudyOf, type TaskRunner } from '@calfarm/engine';
import { majorOf, type SweepRecord, useCode } from '@calfarm/shared';
import type { ApiContext } from './context.ts';
import { HttpError } from './http/problems.ts';
import { type Caller, requireRole } from './http/roles.ts';
import { findSweep } from './sweep-status.ts';

export function refuseUnlessAllowed({ runners }: ApiContext): void {
  if (!runners.allowsCode)
    throw new HttpError(
      403,
      'This farm does not have that code, and takes none. Start its API and workers with --allow-code, or give them the file with --study.',
    );
}

/** Checks that the caller may run this code, and that the farm has it. */
export async function requireCode(api: ApiContext, caller: Caller, fingerprint: string): Promise<void> {
  if (api.runners.isOwn(fingerprint)) return;
  refuseUnlessAllowed(api);
  requireRole(caller, 'code', 'Running code that was sent');
  if (FINGERPRINT.test(fingerprint) && (await useCode(api.farm.db, fingerprint))) return;
  throw new HttpError(404, 'The farm does not have that code. Send it to /v1/code.');
}

type Api = Pick<ApiContext, 'farm' | 'runners'>;

// What they give is stored with the workers' results, or shown as one of them.
const GIVING_RESULTS = new Set(['compute', 'computeCell', 'conclude', 'concludeSweep']);

export function hasCodeOf({ runners }: Api, plan: Plan, { sent }: SweepRecord): boolean {
  return (sent && runners.allowsCode) || runners.studies.some((study) => isStudyOf(plan, study));
}

/** The API computes what the store lacks, but only as the sweep's workers would have. */
export function sweepRunner(api: Api, plan: Plan, id: string): TaskRunner {
  const runner = api.runners.runnerOfPlan(plan);
  const refusal = (need: string): HttpError =>
    new HttpError(409, `This has to be computed again, which takes an API ${need}.`);
  async function check(task: string): Promise<void> {
    if (!plan.fingerprint || task === 'format') return;
    const sweep = await findSweep(api.farm.db, id);
    if (!hasCodeOf(api, plan, sweep))
      throw refusal(
        sweep.sent ? 'with --allow-code' : `that has the code ${plan.fingerprint} of ${sweep.study}`,
      );
    if (GIVING_RESULTS.has(task) && sweep.node !== majorOf(process.versions.node))
      throw refusal(`on Node ${sweep.node}`);
  }
  return {
    ...runner,
    run: (name, request, options) => check(name).then(() => runner.run(name, request, options)),
  };
}
