// What reading gives. The command loads this, so it must not need the readers and their schemas.
import type { DataError, MarketData, Seam } from '@calfarm/market-data';
import type { Input } from './input.ts';
import type { LeftOut } from './plan.ts';

/** What one source gave. */
export interface Reading<Data = MarketData> {
  found: Data[];
  leftOut: LeftOut[];
  fault?: Pick<DataError, 'message' | 'key'>;
}

export interface EncodedReading extends Reading<Input> {
  /** Of a stretch: how it fits the others, the CRC-32 of its lines, and the symbols left out for having no prices. */
  stretch?: { seam: Seam; checksum: number; empty: LeftOut[] };
  /** Of a file that was read in stretches: what its first series still lacks. */
  warnings?: string[];
}

/** For each source of a request. Null where its dataset is missing, or a stretch cannot be read by itself. */
export type Readings = (EncodedReading | null)[];

export const inputsOf = (readings: Readings): Uint8Array[] =>
  readings.flatMap((reading) => reading?.found.map(({ bytes }) => bytes) ?? []);
