// A blob costs far more than a symbol's bytes do, so a sweep's small inputs are stored together, end to end.
import { inBatches, type PlannedSweep, sha256 } from '@calfarm/sweep';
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

function fillParcels(inputs: Parcel['inputs']): Parcel[] {
  const runs = inBatches(inputs, ([, length]) => length, { bytes: PARCEL_BYTES });
  return runs.map((run) => ({ hash: run.length > 1 ? sha256(run.join()) : run[0][0], inputs: run }));
}

/** Data is kept apart from the other inputs, so that sweeps of the same data share its parcels. */
export async function writeInputs(
  farm: Farm,
  { plan, inputs }: PlannedSweep,
): Promise<{ written: Written; parcels: Parcel[] }> {
  const data = new Set(plan.groups.flatMap((group) => group.inputs));
  const bytesOf = (hash: string): Uint8Array => inputs.get(hash) as Uint8Array;
  const parcels = [[...data], [...inputs.keys()].filter((hash) => !data.has(hash))].flatMap((hashes) =>
    fillParcels(hashes.map((hash) => [hash, bytesOf(hash).length])),
  );
  const written = await writeContents(
    farm,
    parcels.map((parcel) => [`input:${parcel.hash}`, parcel.inputs.map(([hash]) => bytesOf(hash))]),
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
