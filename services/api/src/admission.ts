import { formatCount, formatNumber } from '@calfarm/cells';
import { readRedisHealth, type Admission, type Refusal } from '@calfarm/shared';
import { InputError } from '@calfarm/sweep';
import type { ApiContext } from './context.ts';
import { HttpError } from './http/problems.ts';

export const megabytes = (bytes: number): string => `${formatNumber(Math.max(0, bytes) / 2 ** 20, 3)} MB`;

export async function readAdmission({ farm, settings }: ApiContext): Promise<Admission> {
  const { capacityBytes, usedBytes } = await readRedisHealth(farm.ledger);
  return {
    maxActiveSweeps: settings.maxActiveSweeps,
    freeBytes: Math.min(capacityBytes - usedBytes, Number.MAX_SAFE_INTEGER),
  };
}

export function refusalError(refusal: Refusal, cells: number, { maxActiveSweeps }: Admission): Error {
  if (refusal.outcome === 'too-many') {
    return new HttpError(
      429,
      `The farm already has its limit of ${formatCount(maxActiveSweeps, 'sweep')} in flight.`,
    );
  }
  const sizes = `need ${megabytes(refusal.neededBytes)} of Redis's memory, and ${megabytes(refusal.freeBytes)} is free`;
  return new InputError(
    `${formatCount(cells)} cells ${sizes}. Delete old sweeps, or give Redis more.`,
    'params',
  );
}
