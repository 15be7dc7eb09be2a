/** Cuts a list, in order, into batches of at most so many bytes and items. A larger item is a batch by itself. */
export function inBatches<T>(
  items: readonly T[],
  bytesOf: (item: T) => number,
  most: { bytes: number; items?: number },
): T[][] {
  const batches: T[][] = [];
  let filled = Infinity;
  for (const item of items) {
    if (filled + bytesOf(item) > most.bytes || batches[batches.length - 1].length === most.items) {
      batches.push([]);
      filled = 0;
    }
    batches[batches.length - 1].push(item);
    filled += bytesOf(item);
  }
  return batches;
}
