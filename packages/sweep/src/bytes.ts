/** Doubles within bytes. A view where they are aligned, and a copy where not (as in a Redis reply). */
export function float64View(bytes: Uint8Array, start: number, length: number): Float64Array {
  const first = bytes.byteOffset + start;
  if (first % Float64Array.BYTES_PER_ELEMENT === 0) return new Float64Array(bytes.buffer, first, length);
  return new Float64Array(bytes.buffer.slice(first, first + length * Float64Array.BYTES_PER_ELEMENT));
}

/** Zeroed bytes that threads can read without a copy. */
export function sharedBytes(length: number): Uint8Array {
  return new Uint8Array(new SharedArrayBuffer(length));
}

export function sharedCopy(bytes: Uint8Array): Uint8Array {
  const copy = sharedBytes(bytes.length);
  copy.set(bytes);
  return copy;
}

let closedPort: MessagePort | undefined;

/**
 * Frees the buffer under `bytes` now, by handing it to a closed port. The collector lets tens of megabytes of
 * them pile up, and each new one then costs page faults where freed memory would have been reused.
 */
export function release(bytes: ArrayBufferView): void {
  closedPort ??= new MessageChannel().port1;
  closedPort.close();
  closedPort.postMessage(null, [bytes.buffer as ArrayBuffer]);
}
