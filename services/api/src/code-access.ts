// Which code this API may run, and for whom.
import { FINGERPRINT, type Plan, type Spec, type StudyDescription, VERSION } from '@calfarm/core';
import { isStudyOf, runnerFor, type TaskRunner, withoutKnown } from '@calfarm/engine';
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

// What they give is stored with the workers' results.
const STORED_TASKS = new Set(['compute', 'conclude', 'concludeSweep']);

export function hasCodeOf({ runners }: Api, plan: Plan, { sent }: SweepRecord): boolean {
  return (sent && runners.allowsCode) || runners.studies.some((study) => isStudyOf(plan, study));
}

/** A sweep's study as this release has it, in whatever version. Null if this API lacks its code. */
export async function presentStudy(
  { runners }: Api,
  { study, fingerprint, sent }: SweepRecord,
): Promise<StudyDescription | null> {
  const isIt = (each: StudyDescription): boolean =>
    each.name === study && (!fingerprint || each.fingerprint === fingerprint);
  const own = runners.studies.find(isIt);
  if (own || !(sent && runners.allowsCode)) return own ?? null;
  return (await runners.runnerOf(fingerprint).run('describeStudies', null)).find(isIt) ?? null;
}

/** Another release's plan, with what the present study needs to be opened on it: its version, and defaults of new parameters. */
export function adaptPlan(plan: Plan, { version, params }: StudyDescription): Plan {
  const filled = Object.entries(params.properties).map(([name, schema]) => [
    name,
    plan.spec.params[name] ?? schema.default,
  ]);
  const known = Object.fromEntries(filled.filter(([, axis]) => axis !== undefined)) as Spec['params'];
  return {
    ...withoutKnown(plan),
    studyVersion: version,
    spec: { ...plan.spec, params: { ...known, ...plan.spec.params } },
  };
}

/** The API computes what the store lacks, but only as the sweep's workers would have. */
export function sweepRunner(api: Api, plan: Plan, id: string): TaskRunner {
  const runner = runnerFor(id, api.runners.runnerOfPlan(plan));
  const isOwnRelease = plan.release === VERSION;
  const refusal = (need: string): HttpError =>
    new HttpError(409, `This has to be computed again, which takes an API ${need}.`);
  async function check(task: string): Promise<void> {
    if (!isOwnRelease && STORED_TASKS.has(task))
      throw new HttpError(
        409,
        'Part of this sweep is lost from the store, and another release computed it. Submit its spec again.',
      );
    if (!plan.fingerprint || task === 'format') return;
    const sweep = await findSweep(api.farm.db, id);
    if (!hasCodeOf(api, plan, sweep))
      throw refusal(
        sweep.sent ? 'with --allow-code' : `that has the code ${plan.fingerprint} of ${sweep.study}`,
      );
    // Another release's cell is computed only to be compared.
    const givesResult = STORED_TASKS.has(task) || (task === 'computeCell' && isOwnRelease);
    if (givesResult && sweep.node !== majorOf(process.versions.node)) throw refusal(`on Node ${sweep.node}`);
  }
  return {
    ...runner,
    run: (name, request, options) => check(name).then(() => runner.run(name, request, options)),
  };
}
