/** Computes a value on first use, and keeps it. So too a fault, as what failed may have been left half done. */
export function lazy<T>(compute: () => T): () => T {
  let kept: (() => T) | undefined;
  return () => (kept ??= attempt(compute))();
}

/** Computes a value now. The result gives it, or throws what computing it threw. */
export function attempt<T>(compute: () => T): () => T {
  try {
    const value = compute();
    return () => value;
  } catch (error) {
    return () => {
      throw error;
    };
  }
}

/** Computes a value once for each key. */
export function memoize<Item, T>(
  compute: (item: Item) => T,
  keyOf: (item: Item) => unknown = (item) => item,
): (item: Item) => T {
  const kept = new Map<unknown, T>();
  return (item) => {
    const key = keyOf(item);
    if (!kept.has(key)) kept.set(key, compute(item));
    return kept.get(key) as T;
  };
}
