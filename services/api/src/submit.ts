// From a spec to a stored sweep.
import { lengthOf, type Plan, sha256 } from '@calfarm/core';
import { MissingResultError, type PlannedSweep, readEarlier, withEarlier } from '@calfarm/engine';
import {
  chooseNode,
  createSweep,
  type Creation,
  earlierSweeps,
  findReplay,
  type Idempotency,
  listWorkers,
  majorOf,
  type NewSweep,
  queueName,
  type QueueTerms,
  refillSweeps,
  releaseCode,
  resultBytes,
  UnavailableError,
  writeInputs,
} from '@calfarm/shared';
import { readAdmission, refusalError } from './admission.ts';
import type { ApiContext } from './context.ts';
import { HttpError } from './http/problems.ts';
import type { Call } from './http/route.ts';
import { planProposal, type Proposal } from './plan-sweep.ts';

export interface Submission extends Proposal {
  /** The major version of Node to prefer for such code. */
  node?: number;
  idempotencyKey?: string;
  fresh?: boolean;
  /** Fires when the client has gone. */
  abandoned: AbortSignal;
}

export async function queueTerms(
  { farm, runners }: ApiContext,
  plan: Plan,
  { owner, node }: Pick<QueueTerms, 'owner' | 'node'>,
): Promise<QueueTerms> {
  const { spec, studyVersion, fingerprint, release } = plan;
  const terms = { name: spec.study, version: studyVersion, release, owner };
  if (!fingerprint) return terms;
  const wished = {
    ...terms,
    fingerprint,
    sent: !runners.isOwn(fingerprint),
    node: node ?? majorOf(process.versions.node),
  };
  return { ...wished, node: chooseNode(await listWorkers(farm.db), wished) };
}

/** Writes a sweep's inputs to the store, where they stay only if a script then retains them. */
export async function writeSweep(
  { farm }: ApiContext,
  planned: PlannedSweep,
  terms: QueueTerms,
): Promise<NewSweep> {
  const { plan } = planned;
  const { written, parcels } = await writeInputs(farm, planned);
  if (terms.sent) written.push([`code:${plan.fingerprint}`, '']);
  return {
    plan,
    queue: queueName(terms),
    written,
    parcels,
    resultBytes: resultBytes(plan, farm.storeLocation !== undefined),
  };
}

async function storeSweep(
  api: ApiContext,
  { plan, inputs }: PlannedSweep,
  terms: QueueTerms,
  more: Pick<NewSweep, 'idempotency' | 'fresh'>,
): Promise<Creation> {
  const { farm } = api;
  const admission = await readAdmission(api);
  const inputBytes = farm.storeLocation ? 0 : lengthOf([...inputs.values()]);
  const neededBytes = resultBytes(plan, farm.storeLocation !== undefined) + inputBytes;
  // Asked before the inputs are written, and again atomically against the other sweeps.
  if (neededBytes > admission.freeBytes) {
    throw await refusalError(
      api,
      { outcome: 'no-room', neededBytes, freeBytes: admission.freeBytes },
      plan.cells,
    );
  }
  const sweep = await writeSweep(api, { plan, inputs }, terms);
  const freeBytes = admission.freeBytes - inputBytes;
  const creation = await createSweep(farm.db, { ...sweep, ...more }, { ...admission, freeBytes });
  if (creation.outcome === 'too-many' || creation.outcome === 'no-room')
    throw await refusalError(api, creation, plan.cells);
  // From now on the code stays for as long as a sweep of it does.
  if (terms.sent) await releaseCode(farm.db, plan.fingerprint as string).catch(farm.logFault);
  return creation;
}

async function createNew(
  api: ApiContext,
  submission: Submission,
  idempotency?: Idempotency,
): Promise<Creation> {
  const planned = await planProposal(api, submission, submission.abandoned);
  const terms = await queueTerms(api, planned.plan, {
    owner: submission.caller.name ?? undefined,
    node: submission.node,
  });
  const { fresh } = submission;
  const reusing = fresh || !planned.plan.pure ? planned : await reuseEarlier(api, planned, terms);
  return storeSweep(api, reusing, terms, { idempotency, fresh });
}

/** Gives the id of the new sweep, or of the one that this key already made. Planning stops if the client leaves. */
export async function submitSweep(
  api: ApiContext,
  submission: Submission,
  log: Call<unknown>['log'],
): Promise<string> {
  const { farm } = api;
  const { document, caller, code = '', idempotencyKey } = submission;
  // Two people may choose the same key.
  const key = caller.name ? `${caller.name}\n${idempotencyKey}` : idempotencyKey;
  const idempotency = idempotencyKey
    ? { key: sha256(key as string), fingerprint: sha256(JSON.stringify(document) + code) }
    : undefined;
  const replay = idempotency && (await findReplay(farm.db, idempotency));
  const creation = replay ?? (await createNew(api, submission, idempotency));
  if (creation.outcome === 'key-reused')
    throw new HttpError(422, 'This Idempotency-Key was used for a different spec.');
  if (!('id' in creation))
    throw new UnavailableError("The sweep's data or code was deleted while it was stored. Submit it again.");
  if (creation.outcome === 'created') log.info({ sweep: creation.id }, 'accepted a sweep');
  // The sweep exists now. If this fails, the reconciler makes its jobs.
  await refillSweeps(farm, creation.id).catch(farm.logFault);
  return creation.id;
}

/** The same sweep, with what the farm's recent sweeps have of its cells. */
async function reuseEarlier(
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
