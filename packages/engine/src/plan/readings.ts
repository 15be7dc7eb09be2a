// What reading gives. The command loads this, so it must not need the readers and their schemas.
import type { LeftOut } from '@calfarm/core';
import type { MarketData } from '@calfarm/market-data';
import type { DataError } from '@calfarm/tables';
import type { Input } from './input.ts';

/** What one source gave. */
export interface Reading<Data = MarketData> {
  found: Data[];
  leftOut: LeftOut[];
  fault?: Pick<DataError, 'message' | 'key'>;
}

export type EncodedReading = Reading<Input>;

/** For each source of a request. Null where its dataset is missing. */
export type Readings = (EncodedReading | null)[];

export const inputsOf = (readings: Readings): Uint8Array[] =>
  readings.flatMap((reading) => reading?.found.map(({ bytes }) => bytes) ?? []);
