import { formatCount, formatNumber, InputError } from '@calfarm/core';
import { type Admission, countStored, readRedisHealth, type Refusal } from '@calfarm/shared';
import type { ApiContext } from './context.ts';
import { HttpError } from './http/problems.ts';

const megabytes = (bytes: number): string => `${formatNumber(Math.max(0, bytes) / 2 ** 20, 3)} MB`;

export async function readAdmission({ farm, settings }: ApiContext): Promise<Admission> {
  const { capacityBytes, usedBytes } = await readRedisHealth(farm.db);
  return {
    maxActiveSweeps: settings.maxActiveSweeps,
    freeBytes: Math.min(capacityBytes - usedBytes, Number.MAX_SAFE_INTEGER),
  };
}

/** What takes the room in Redis, the largest first, and how to free it. */
async function adviseOnRoom({ farm }: ApiContext): Promise<string> {
  const [{ usedBytes }, stored] = await Promise.all([readRedisHealth(farm.db), countStored(farm.db)]);
  const datasetBytes = farm.storeLocation ? 0 : stored.datasetBytes;
  const takers = [
    {
      count: datasetBytes && stored.datasets,
      what: 'dataset',
      bytes: datasetBytes,
      about: '',
      cure: 'calfarm datasets delete',
    },
    {
      count: stored.sweeps,
      what: 'sweep',
      bytes: usedBytes - datasetBytes,
      about: 'up to ',
      cure: 'calfarm delete',
    },
  ]
    .filter(({ count }) => count > 0)
    .sort((a, b) => b.bytes - a.bytes)
    .map(
      ({ count, what, bytes, about, cure }) =>
        `${about}${megabytes(bytes)} by ${formatCount(count, what)} ("${cure}")`,
    );
  return takers.length > 0
    ? `The room is taken: ${takers.join(', and ')}. Delete some, or give Redis more.`
    : 'Give Redis more.';
}

export async function refuseWithoutRoom(api: ApiContext, bytes: number, what = 'file'): Promise<void> {
  if (api.farm.storeLocation) return;
  const { freeBytes } = await readAdmission(api);
  if (bytes <= freeBytes) return;
  throw new HttpError(
    507,
    `The ${what} takes ${megabytes(bytes)}, and Redis has ${megabytes(freeBytes)} free. ${await adviseOnRoom(api)}`,
  );
}

export async function refusalError(api: ApiContext, refusal: Refusal, cells: number): Promise<Error> {
  if (refusal.outcome === 'too-many') {
    return new HttpError(
      429,
      `The farm already has its limit of ${formatCount(api.settings.maxActiveSweeps, 'sweep')} in flight.`,
    );
  }
  const sizes = `need ${megabytes(refusal.neededBytes)} of Redis's memory, and ${megabytes(refusal.freeBytes)} is free`;
  return new InputError(`${formatCount(cells)} cells ${sizes}. ${await adviseOnRoom(api)}`, 'params');
}
