import { formatCount, type SpecDocument } from '@calfarm/core';
import type { Request } from 'express';
import type { ApiContext } from './context.ts';
import { HttpError } from './http/problems.ts';
import { joinBody, readBody } from './http/read-body.ts';

// A folder takes one line of a spec, but comes to a farm as an entry for each file.
const ENTRY_BYTES = 512;
const DATASET_IDS = /\b[0-9a-f]{64}\b/g;

export async function readSpec(
  { threads, limits }: ApiContext,
  request: Request,
  abandoned: AbortSignal,
): Promise<SpecDocument> {
  const limitWith = (datasets: number): number =>
    limits.maxSpecBytes + ENTRY_BYTES * Math.min(datasets, limits.maxGroups);
  const tooLarge = (): HttpError =>
    new HttpError(
      413,
      `The spec is larger than the limit of ${formatCount(limits.maxSpecBytes, 'byte')}, and ${ENTRY_BYTES} more for each of up to ${formatCount(limits.maxGroups, 'dataset')}.`,
    );
  const body = await readBody(request, 'spec', limitWith(Infinity)).catch((error: unknown) => {
    throw error instanceof HttpError && error.status === 413 ? tooLarge() : error;
  });
  const bytes = await joinBody(body);
  const maxSpecBytes = limitWith(
    Buffer.from(bytes.buffer).toString('latin1').match(DATASET_IDS)?.length ?? 0,
  );
  if (bytes.length > maxSpecBytes) throw tooLarge();
  return threads.run({ bytes: bytes.length, abandoned }, (pool, signal) =>
    pool.run('parseSpec', { bytes, limits: { ...limits, maxSpecBytes } }, { signal }),
  );
}
