// Work on many items: in batches, and a bounded number at once.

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

/** Yields `work` of each item in order, with at most `ahead` of them started and not yet taken. */
export async function* inOrder<Item, T>(
  items: Iterable<Item> | AsyncIterable<Item>,
  ahead: number,
  work: (item: Item) => Promise<T>,
): AsyncGenerator<T> {
  const started: Promise<T>[] = [];
  for await (const item of items) {
    const promise = work(item);
    // Its failure is reported when it is its time, or not at all if the reader has left.
    promise.catch(() => undefined);
    if (started.push(promise) >= ahead) yield await (started.shift() as Promise<T>);
  }
  for (const promise of started) yield await promise;
}

/** Like `Promise.all(items.map(work))`, with at most `atOnce` under way. */
export async function mapBounded<Item, T>(
  items: Iterable<Item>,
  atOnce: number,
  work: (item: Item) => Promise<T>,
): Promise<T[]> {
  const results: T[] = [];
  for await (const result of inOrder(items, atOnce, work)) results.push(result);
  return results;
}
