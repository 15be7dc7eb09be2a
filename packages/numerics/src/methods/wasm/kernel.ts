const PAGE_BYTES = 65_536;
const CACHE_LINE_BYTES = 64;

// The low addresses hold the constants that AssemblyScript emits.
const FIRST_FREE_BYTE = PAGE_BYTES;

/** An instance of a compiled kernel, with a memory of its own. */
export interface Kernel<Exports> {
  exports: Exports;
  /**
   * Lays out arrays of the given lengths in the kernel's memory; pass an array's `byteOffset` as its address.
   * The next call reuses the memory, so it invalidates these arrays. They are not zeroed.
   */
  allocate<Name extends string>(lengths: Record<Name, number>): Record<Name, Float64Array>;
}

/** Compiles a kernel on first use. Each call of the result gives a new instance. */
export function kernelFactory<Exports>(bytes: Uint8Array<ArrayBuffer>): () => Kernel<Exports> {
  let compiled: WebAssembly.Module | undefined;
  return () => {
    compiled ??= new WebAssembly.Module(bytes);
    const { exports } = new WebAssembly.Instance(compiled);
    const memory = exports.memory as WebAssembly.Memory;
    return { exports: exports as Exports, allocate: (lengths) => layOut(memory, lengths) };
  };
}

/** What `Kernel.allocate` does, in any memory. */
export function layOut<Name extends string>(
  memory: WebAssembly.Memory,
  lengths: Record<Name, number>,
): Record<Name, Float64Array> {
  let end = FIRST_FREE_BYTE;
  const places = Object.entries<number>(lengths).map(([name, length]) => {
    const start = end;
    end += Math.ceil((length * Float64Array.BYTES_PER_ELEMENT) / CACHE_LINE_BYTES) * CACHE_LINE_BYTES;
    return { name, start, length };
  });
  const missing = end - memory.buffer.byteLength;
  if (missing > 0) memory.grow(Math.ceil(missing / PAGE_BYTES));
  const arrays = places.map(({ name, start, length }) => [
    name,
    new Float64Array(memory.buffer, start, length),
  ]);
  return Object.fromEntries(arrays) as Record<Name, Float64Array>;
}
