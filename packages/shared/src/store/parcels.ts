// A blob costs far more than a symbol's bytes do, so a sweep's small inputs are stored together, end to end.
import { sha256 } from '@calfarm/core';
import { inBatches, type PlannedSweep } from '@calfarm/engine';
import type { Farm } from '../farm.ts';
import { writeContents, type Written } from '../store/contents.ts';

// A job may have to read a whole parcel for one group.
const PARCEL_BYTES = 2 ** 20;

/** Inputs that are stored end to end, as the one content "input:HASH". */
export interface Parcel {
  hash: string;
  inputs: [hash: string, length: number][];
}

interface ParcelPlace {
  parcel: string;
  start: number;
  end?: number;
}

const parcelOf = (inputs: Parcel['inputs']): Parcel => ({
  hash: inputs.length > 1 ? sha256(inputs.join()) : inputs[0][0],
  inputs,
});

/** Data is kept apart from the other inputs, so that sweeps of the same data share its parcels. */
export async function writeInputs(
  farm: Farm,
  { plan, inputs }: PlannedSweep,
): Promise<{ written: Written; parcels: Parcel[] }> {
  const data = new Set(plan.groups.flatMap((group) => group.inputs));
  const bytesOf = (hash: string): Uint8Array => inputs.get(hash) as Uint8Array;
  const parcels = [true, false]
    .map((isData) => [...inputs.keys()].filter((hash) => data.has(hash) === isData))
    .flatMap((hashes) => inBatches(hashes, (hash) => bytesOf(hash).length, { bytes: PARCEL_BYTES }))
    .map((hashes) => parcelOf(hashes.map((hash) => [hash, bytesOf(hash).length])));
  const written = await writeContents(
    farm,
    parcels.map(({ hash, inputs }) => [`input:${hash}`, inputs.map(([each]) => bytesOf(each))]),
  );
  return { written, parcels };
}

/** Finds an input by its hash. In a sweep of format 2, each is a parcel of its own. */
export function parcelFinder(parcels: Parcel[]): (hash: string) => ParcelPlace {
  const places = new Map<string, ParcelPlace>();
  for (const { hash: parcel, inputs } of parcels) {
    let end = 0;
    for (const [hash, length] of inputs) places.set(hash, { parcel, start: end, end: (end += length) });
  }
  return (hash) => places.get(hash) ?? { parcel: hash, start: 0 };
}
