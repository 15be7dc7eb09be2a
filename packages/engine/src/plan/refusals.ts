// What ends the reading of a spec's data. The command loads this, so it must not need the spec's schemas.
import { type DataSource, InputError, type Limits } from '@calfarm/core';
import type { Reading } from './readings.ts';

export function refuseTooManyGroups(count: number, { maxGroups }: Limits): void {
  if (count > maxGroups)
    throw new InputError(`gives more than ${maxGroups} groups, which is the limit`, 'data');
}

/** What a key under `data` settles is a question to the user, but one file of a folder does not stop the rest. */
export const stopsTheRest = ({ fault }: Reading<unknown>, { folder }: DataSource): boolean =>
  Boolean(fault?.key) && folder === undefined;
