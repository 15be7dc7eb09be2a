// Chunks on their way to a client. Before each are three little-endian doubles: the first cell of its range, the end
// of that range, and its length in bytes.
import { type CellRange, releaseIfWhole } from '@calfarm/core';

const HEAD_BYTES = 24;

export class BrokenOffError extends Error {}

export function frameHead({ first, end }: CellRange, length: number): Uint8Array {
  const head = Buffer.alloc(HEAD_BYTES);
  [first, end, length].forEach((value, i) => head.writeDoubleLE(value, 8 * i));
  return head;
}

/**
 * The frames of a stream, which must follow one another from the cell `from` on. Each writes over the one before.
 * It uses up the pieces.
 */
export async function* readFrames(
  pieces: AsyncIterable<Uint8Array>,
  from: number,
): AsyncGenerator<CellRange & { bytes: Uint8Array }> {
  let [frame, filled, length] = [Buffer.alloc(HEAD_BYTES), 0, HEAD_BYTES];
  for await (const received of pieces) {
    for (let piece = received; piece.length > 0;) {
      const taken = piece.subarray(0, length - filled);
      frame.set(taken, filled);
      [piece, filled] = [piece.subarray(taken.length), filled + taken.length];
      if (filled < length) break;
      const [first, end, chunkBytes] = [0, 8, 16].map((at) => frame.readDoubleLE(at));
      if (first !== from || !(end > first && chunkBytes > 0))
        throw new Error(`The farm sent something else than the results from cell ${from} on.`);
      if (length === HEAD_BYTES) {
        length += chunkBytes;
        if (length > frame.length) frame = Buffer.concat([frame], length);
      } else {
        yield { first, end, bytes: frame.subarray(HEAD_BYTES, length) };
        [from, filled, length] = [end, 0, HEAD_BYTES];
      }
    }
    releaseIfWhole(received);
  }
  if (filled > 0) throw new BrokenOffError(`The farm's results break off at cell ${from}.`);
}
