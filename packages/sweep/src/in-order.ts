/** Yields `work(0)` to `work(count − 1)` in order, with at most `ahead` of them started and not yet taken. */
export async function* inOrder<T>(
  count: number,
  ahead: number,
  work: (index: number) => Promise<T>,
): AsyncGenerator<T> {
  const started: Promise<T>[] = [];
  for (let next = 0; next < count || started.length > 0;) {
    while (next < count && started.length < ahead) {
      const promise = work(next++);
      // Its failure is reported in its turn, or not at all if the reader has left.
      promise.catch(() => undefined);
      started.push(promise);
    }
    yield await (started.shift() as Promise<T>);
  }
}
