import type { Plan } from '@calfarm/core';
import { isStudyOf, type TaskRunner } from '@calfarm/engine';
import { majorOf, type SweepRecord } from '@calfarm/shared';
import type { ApiContext } from './context.ts';
import { HttpError } from './http/problems.ts';
import { findSweep } from './sweep-status.ts';

type Api = Pick<ApiContext, 'farm' | 'runners'>;

// What they give is stored with the workers' results, or shown as one of them.
const GIVING_RESULTS = new Set(['compute', 'computeCell', 'conclude', 'concludeForStore']);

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
    const sweep = await findSweep(api.farm.ledger, id);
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
