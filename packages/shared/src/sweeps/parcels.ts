// A blob costs far more than a symbol's bytes do, so a sweep's small inputs are stored together, end to end.
import { lengthOf, sha256 } from '@calfarm/core';
import { inBatches, type PlannedSweep, type Readings } from '@calfarm/engine';
import type { Farm } from '../farm.ts';
import type { Parcel } from '../ledger/holdings.ts';
import { writeContents, type Written } from '../store/contents.ts';

// A job may have to read a whole parcel for one group.
const PARCEL_BYTES = 2 ** 20;

interface ParcelPlace {
  parcel: string;
  start: number;
  end?: number;
}

/** The readings of one part, packed. It is the same parcel whoever read it. */
export interface ReadParcel {
  parcel: Parcel;
  /** The folder that a worker wrote it to, and that nothing holds yet, or else its bytes. */
  source: string | Uint8Array[];
}

const parcelOf = (inputs: Parcel['inputs']): Parcel => ({
  hash: inputs.length > 1 ? sha256(inputs.join()) : inputs[0][0],
  inputs,
});

/** Packed readings end with their inputs. What is before those is listed as one without a hash. */
export function parcelOfReadings(readings: Readings, packedBytes: number): Parcel {
  const found = readings.flatMap((reading) => reading?.found ?? []);
  const inputs: Parcel['inputs'] = found.map(({ hash, bytes }) => [hash, bytes.length]);
  return parcelOf([['', packedBytes - lengthOf(found.map(({ bytes }) => bytes))], ...inputs]);
}

/** Data is kept apart from the other inputs, so that sweeps of the same data share its parcels. */
export async function writeInputs(
  farm: Farm,
  { plan, inputs }: PlannedSweep,
  read: ReadParcel[] = [],
): Promise<{ written: Written; parcels: Parcel[] }> {
  const lacking = new Set(inputs.keys());
  const used: ReadParcel[] = [];
  for (const each of read) {
    const hashes = each.parcel.inputs.map(([hash]) => hash);
    if (hashes.some((hash) => lacking.has(hash))) used.push(each);
    for (const hash of hashes) lacking.delete(hash);
  }
  const data = new Set(plan.groups.flatMap((group) => group.inputs));
  const bytesOf = (hash: string): Uint8Array => inputs.get(hash) as Uint8Array;
  const rest = [true, false]
    .map((isData) => [...lacking].filter((hash) => data.has(hash) === isData))
    .flatMap((hashes) => inBatches(hashes, (hash) => bytesOf(hash).length, { bytes: PARCEL_BYTES }))
    .map((hashes) => ({
      parcel: parcelOf(hashes.map((hash) => [hash, bytesOf(hash).length])),
      source: hashes.map(bytesOf),
    }));
  const [written, unwritten]: [Written, [string, Uint8Array[]][]] = [[], []];
  for (const { parcel, source } of [...used, ...rest]) {
    if (typeof source === 'string') written.push([`input:${parcel.hash}`, source]);
    else unwritten.push([`input:${parcel.hash}`, source]);
  }
  return {
    written: written.concat(await writeContents(farm, unwritten)),
    parcels: [...used, ...rest].map(({ parcel }) => parcel),
  };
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
