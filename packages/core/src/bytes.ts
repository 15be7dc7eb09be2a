// Not imported, so that a page can use the rest of this file.
export const sha256 = (data: Uint8Array | string): string =>
  process.getBuiltinModule('node:crypto').createHash('sha256').update(data).digest('hex');

/** In a buffer of their own. */
export const textBytes = (text: string): Uint8Array => new TextEncoder().encode(text);

export function parseJson<T>(json: Uint8Array | string): T {
  if (typeof json === 'string') return JSON.parse(json) as T;
  return JSON.parse(Buffer.from(json.buffer, json.byteOffset, json.length).toString()) as T;
}

/** Doubles within bytes. A view where they are aligned, and a copy where not (as in a Redis reply). */
export function float64View(bytes: Uint8Array, start: number, length: number): Float64Array {
  const first = bytes.byteOffset + start;
  if (first % Float64Array.BYTES_PER_ELEMENT === 0) return new Float64Array(bytes.buffer, first, length);
  return new Float64Array(bytes.buffer.slice(first, first + length * Float64Array.BYTES_PER_ELEMENT));
}

/** Threads read shared memory without a copy, but its size does not prompt the collector, so it can pile up. */
export function sharedCopy(bytes: Uint8Array): Uint8Array {
  const copy = new Uint8Array(new SharedArrayBuffer(bytes.length));
  copy.set(bytes);
  return copy;
}

/** The buffers that can be moved to another thread. Node's small ones lie in a pool, which must stay. */
export function movableBuffers(views: Iterable<ArrayBufferView>): ArrayBuffer[] {
  const buffers = new Set(Array.from(views, ({ buffer }) => buffer));
  return [...buffers].filter(
    (buffer): buffer is ArrayBuffer => buffer instanceof ArrayBuffer && buffer.byteLength > Buffer.poolSize,
  );
}

let closedPort: MessagePort | undefined;

/**
 * Frees the buffer under `bytes` now, by handing it to a closed port. The collector lets tens of megabytes of
 * them pile up, and each new one then costs page faults where freed memory would have been reused.
 */
export function release(bytes: ArrayBufferView): void {
  closedPort ??= new MessageChannel().port1;
  closedPort.close();
  closedPort.postMessage(null, movableBuffers([bytes]));
}

/** For a piece of a stream, which may share its buffer with the next. */
export function releaseIfWhole(piece: Uint8Array): void {
  if (piece.length === piece.buffer.byteLength) release(piece);
}

export const lengthOf = (pieces: readonly Uint8Array[]): number =>
  pieces.reduce((total, { length }) => total + length, 0);
