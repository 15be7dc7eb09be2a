// From a request's body to a stored sweep.
import { createHash } from 'node:crypto';
import {
  createSweep,
  findReplay,
  readDataset,
  refillSweeps,
  resultBytes,
  UnavailableError,
  writeContents,
  type Creation,
  type Idempotency,
} from '@calfarm/shared';
import {
  DATASET_ID,
  dataEntries,
  InputError,
  mapBounded,
  withDataEntries,
  type PlannedSweep,
  type SpecDocument,
} from '@calfarm/sweep';
import type { Request } from 'express';
import { readAdmission, refusalError } from './admission.ts';
import type { ApiContext } from './context.ts';
import { HttpError } from './http/problems.ts';
import { readBody } from './http/read-body.ts';
import { reuseEarlier } from './reuse-earlier.ts';

const READS_AT_ONCE = 16;

const sha256 = (text: string): string => createHash('sha256').update(text).digest('hex');

export async function readSpec(
  { threads, limits }: ApiContext,
  request: Request,
  abandoned: AbortSignal,
): Promise<SpecDocument> {
  const { bytes } = await readBody(request, 'spec', limits.maxSpecBytes);
  return threads.run({ bytes: bytes.length, abandoned }, (pool, signal) =>
    pool.run('parseSpec', { bytes, limits }, { signal }),
  );
}

/** Checks a spec against uploaded data. Nothing here opens a file or a URL. */
export async function planSweep(
  { farm, threads, limits }: ApiContext,
  document: SpecDocument,
  abandoned?: AbortSignal,
): Promise<PlannedSweep> {
  const ids = dataEntries(document).flatMap(({ keys }) =>
    typeof keys.dataset === 'string' && DATASET_ID.test(keys.dataset) ? keys.dataset : [],
  );
  const found = await mapBounded(new Set(ids), READS_AT_ONCE, (id) => readDataset(farm, id));
  const stored = new Map(found.flatMap((dataset) => (dataset ? [[dataset.id, dataset]] : [])));
  const entries: Record<string, unknown>[] = [];
  let bytes = 0;
  for (const { field, keys } of dataEntries(document)) {
    if ('file' in keys) {
      throw new InputError(
        'the API reads no files. Upload it to /v1/datasets and give its id as dataset.',
        `${field}.file`,
      );
    }
    const dataset = stored.get(keys.dataset as string);
    bytes += dataset?.contents.length ?? 0;
    entries.push({ name: dataset?.name ?? undefined, ...keys });
  }
  const datasets = new Map([...stored].map(([id, { contents }]) => [id, contents]));
  const request = { document: { ...document, ...withDataEntries(document, entries) }, datasets, limits };
  return threads.run({ bytes, abandoned }, (pool, signal) => pool.run('plan', request, { signal }));
}

async function storeSweep(
  api: ApiContext,
  { plan, inputs }: PlannedSweep,
  idempotency?: Idempotency,
): Promise<Creation> {
  const { farm } = api;
  const admission = await readAdmission(api);
  const inputBytes = farm.storeLocation
    ? 0
    : [...inputs.values()].reduce((total, input) => total + input.length, 0);
  const sweep = { plan, idempotency, resultBytes: resultBytes(plan, farm.storeLocation !== undefined) };
  const neededBytes = sweep.resultBytes + inputBytes;
  // Asked before the inputs are written, and again atomically against the other sweeps.
  if (neededBytes > admission.freeBytes) {
    throw refusalError(
      { outcome: 'no-room', neededBytes, freeBytes: admission.freeBytes },
      plan.cells,
      admission,
    );
  }
  const written = await writeContents(
    farm,
    [...inputs].map(([hash, bytes]) => [`input:${hash}`, bytes]),
  );
  const freeBytes = admission.freeBytes - inputBytes;
  const creation = await createSweep(farm.ledger, { ...sweep, written }, { ...admission, freeBytes });
  if (creation.outcome === 'too-many' || creation.outcome === 'no-room')
    throw refusalError(creation, plan.cells, admission);
  return creation;
}

/** Gives the id of the new sweep, or of the one that this key already made. Goes on if the client has left. */
export async function submitSweep(
  api: ApiContext,
  document: SpecDocument,
  idempotencyKey?: string,
  fresh = false,
): Promise<string> {
  const { farm } = api;
  const idempotency = idempotencyKey
    ? { key: sha256(idempotencyKey), fingerprint: sha256(JSON.stringify(document)) }
    : undefined;
  const replay = idempotency && (await findReplay(farm.ledger, idempotency));
  const plan = (): Promise<PlannedSweep> =>
    planSweep(api, document).then((planned) => (fresh ? planned : reuseEarlier(api, planned)));
  const creation = replay ?? (await storeSweep(api, await plan(), idempotency));
  if (creation.outcome === 'key-reused')
    throw new HttpError(422, 'This Idempotency-Key was used for a different spec.');
  if (!('id' in creation))
    throw new UnavailableError("The sweep's data was deleted while it was stored. Submit it again.");
  if (creation.outcome === 'created') farm.logger.info({ sweep: creation.id }, 'accepted a sweep');
  // The sweep exists now. If this fails, the reconciler makes its jobs.
  await refillSweeps(farm, creation.id).catch(farm.logFault);
  return creation.id;
}
