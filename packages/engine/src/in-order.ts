/** Yields `work` of each item in order, with at most `ahead` of them started and not yet taken. */
export async function* inOrder<Item, T>(
  items: Iterable<Item> | AsyncIterable<Item>,
  ahead: number,
  work: (item: Item) => Promise<T>,
): AsyncGenerator<T> {
  const started: Promise<T>[] = [];
  for await (const item of items) {
    const promise = work(item);
    // Its failure is reported in its turn, or not at all if the reader has left.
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
