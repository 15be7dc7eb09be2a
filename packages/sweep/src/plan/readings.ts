// What reading gives. The command loads this, so it must not need the readers and their schemas.
import type { DataError, MarketData } from '@calfarm/market-data';
import type { LeftOut } from './plan.ts';

/** What one source gave. */
export interface Reading<Data = MarketData> {
  found: Data[];
  leftOut: LeftOut[];
  fault?: Pick<DataError, 'message' | 'key'>;
}

/** For each source of a request, with the data encoded. Null where its dataset is missing. */
export type Readings = (Reading<{ hash: string; bytes: Uint8Array }> | null)[];

export const inputsOf = (readings: Readings): Uint8Array[] =>
  readings.flatMap((reading) => reading?.found.map(({ bytes }) => bytes) ?? []);
