// What reading gives. The command loads this, so it must not need the readers and their schemas.
import { type DataSource, InputError, type LeftOut, type Limits } from '@calfarm/core';
import type { MarketData } from '@calfarm/market-data';
import type { DataError } from '@calfarm/tables';
import type { Input } from './input.ts';

/** What one source gave. */
export interface Reading<Data = MarketData> {
  found: Data[];
  leftOut: LeftOut[];
  /** Set where it holds a whole history, whose other files then give nothing. */
  history?: string;
  fault?: Pick<DataError, 'message' | 'key'>;
}

export type EncodedReading = Reading<Input>;

/** For each source of a request. Null where its dataset is missing. */
export type Readings = (EncodedReading | null)[];

export const inputsOf = (readings: Readings): Uint8Array[] =>
  readings.flatMap((reading) => reading?.found.map(({ bytes }) => bytes) ?? []);

export function refuseTooManyGroups(count: number, { maxGroups }: Limits): void {
  if (count > maxGroups)
    throw new InputError(`gives more than ${maxGroups} groups, which is the limit`, 'data');
}

/**
 * What a key under `data` settles is a question to the user. But one file of a folder does not stop the rest, unless
 * it may hold a split, and nor does a file with no rows in the period.
 */
export function stopsTheRest({ fault }: Reading<unknown>, { folder }: DataSource): boolean {
  const key = fault?.key;
  return key === 'splits' || (key !== undefined && folder === undefined && key !== 'from' && key !== 'to');
}
