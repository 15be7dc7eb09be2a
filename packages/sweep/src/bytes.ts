/** Doubles within bytes. A view where they are aligned, and a copy where not (as in a Redis reply). */
export function float64View(bytes: Uint8Array, start: number, length: number): Float64Array {
  const first = bytes.byteOffset + start;
  if (first % Float64Array.BYTES_PER_ELEMENT === 0) return new Float64Array(bytes.buffer, first, length);
  return new Float64Array(bytes.buffer.slice(first, first + length * Float64Array.BYTES_PER_ELEMENT));
}

/** Joins pieces in memory that threads can read without a copy. */
export function shareBytes(pieces: readonly Uint8Array[]): Uint8Array {
  const shared = new Uint8Array(
    new SharedArrayBuffer(pieces.reduce((total, piece) => total + piece.length, 0)),
  );
  let at = 0;
  for (const piece of pieces) {
    shared.set(piece, at);
    at += piece.length;
  }
  return shared;
}
