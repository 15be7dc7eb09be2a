const MOST_VALUES = 6_000_000;
const RECENT = 4;

/** Results that a group's cells share, in about 50 MB. */
export class Kept<T> {
  readonly #results = new Map<string | number, T>();
  readonly #keys: (string | number)[] = [];
  readonly #capacity: number;

  /** `length` is how many numbers a result holds. */
  constructor(length: number) {
    this.#capacity = Math.max(RECENT, MOST_VALUES / length);
  }

  get(key: string | number, compute: () => T): T {
    const kept = this.#results.get(key);
    if (kept) return kept;
    const result = compute();
    this.#results.set(key, result);
    // A grid goes round and round its windows, so dropping the oldest would drop each just before its next use.
    if (this.#keys.push(key) > this.#capacity) this.#results.delete(this.#keys.splice(-RECENT - 1, 1)[0]);
    return result;
  }

  values(): Iterable<T> {
    return this.#results.values();
  }
}
