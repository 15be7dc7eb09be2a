// What the API gives out of a stored sweep.
import { decodeChunk, encodeChunk, sliceChunk, type StoredReport } from '@calfarm/analysis';
import { type CellRange, chunksOf, isWhole, locateCell } from '@calfarm/core';
import { isConcluded } from '../ledger/read-pieces.ts';
import { BLOB_NAMES } from './blob-names.ts';
import type { StoredSweep } from './stored-sweep.ts';

export const readReport = async (sweep: StoredSweep): Promise<StoredReport> => ({
  summary: await sweep.readOfSweep(BLOB_NAMES.summary),
  charts: await sweep.readOfSweep(BLOB_NAMES.charts),
});

/** The results of a range, or with `keep` the rows kept of it. */
export interface ResultChunk extends CellRange {
  read(): Promise<Uint8Array>;
}

/** The chunks of the results that a range has so far, in order. With `keep`, the range is of whole groups. */
export async function* resultChunks(
  sweep: StoredSweep,
  range: CellRange,
  isComplete: boolean,
): AsyncGenerator<ResultChunk> {
  const { plan, farm, id } = sweep;
  for await (const piece of sweep.pieces(range)) {
    const { group, offset } = locateCell(plan, piece.first);
    if (plan.spec.keep && !isWhole(plan, piece)) {
      if (offset === 0 && (isComplete || (await isConcluded(farm.ledger, id, group))))
        yield { ...sweep.groupRange(group), read: () => sweep.readOfGroup(BLOB_NAMES.kept(group), group) };
      continue;
    }
    for (const chunk of chunksOf(plan, piece)) {
      const [first, end] = [Math.max(chunk.first, range.first), Math.min(chunk.end, range.end)];
      if (first >= end) continue;
      const cut = (bytes: Uint8Array): Uint8Array =>
        plan.spec.keep || end - first === chunk.end - chunk.first
          ? bytes
          : encodeChunk(sliceChunk(decodeChunk(bytes), first - chunk.first, end - chunk.first));
      yield { first, end, read: () => sweep.readChunk(piece, chunk).then(cut) };
    }
  }
}

/** Where the computed cells from `first` on have their first gap. */
export async function computedUpTo(sweep: StoredSweep, first: number): Promise<number> {
  for await (const piece of sweep.pieces({ first, end: sweep.plan.cells })) {
    if (piece.first > first) break;
    first = piece.end;
  }
  return first;
}
