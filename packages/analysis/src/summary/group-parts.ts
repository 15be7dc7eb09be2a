// A group that was computed in pieces, on its way to being concluded.
import { type CellRange, unpack } from '@calfarm/core';
import { type Digest, Digester } from '../digest/digest.ts';
import { decodeChunk, sliceChunk } from '../results/chunk.ts';
import type { OpenSweep } from '../results/open-group.ts';

/** A digest if there is one, else a chunk, which may hold other groups too. */
export interface GroupPart extends CellRange {
  digest?: Uint8Array;
  bytes?: Uint8Array;
}

/** Parts must be in order, without gaps. */
export function digestParts(sweep: OpenSweep, group: number, parts: GroupPart[]): Digest {
  const { cellsPerGroup } = sweep.plan;
  const start = group * cellsPerGroup;
  const offsetOf = (index: number): number => Math.max(0, Math.min(index - start, cellsPerGroup));
  const digester = new Digester(sweep, offsetOf(parts[0].first), offsetOf(parts[parts.length - 1].end));
  for (const { first, end, digest, bytes } of parts) {
    if (digest) digester.merge(unpack(digest));
    else {
      const [from, to] = [first, end].map((index) => start + offsetOf(index) - first);
      digester.add(sliceChunk(decodeChunk(bytes as Uint8Array), from, to), offsetOf(first));
    }
  }
  return digester.digest();
}
