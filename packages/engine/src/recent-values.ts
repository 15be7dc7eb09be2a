/** Keeps the values of the most recently used keys, up to a total weight. Each weighs 1 until it is weighed. */
export class RecentValues<T> {
  readonly #entries = new Map<string, { value: T; weight: number }>();
  #weight = 0;

  constructor(readonly capacity: number) {}

  /** A promise that is rejected is forgotten, so that the next caller tries again. */
  get(key: string, create: () => T): T {
    const known = this.#entries.get(key);
    const entry = known ?? { value: create(), weight: 0 };
    this.#entries.delete(key);
    this.#entries.set(key, entry);
    if (known) return known.value;
    if (entry.value instanceof Promise) entry.value.catch(() => this.#forget(key));
    this.weigh(key, 1);
    return entry.value;
  }

  /** The latest value stays, whatever it weighs. */
  weigh(key: string, weight: number): void {
    const entry = this.#entries.get(key);
    if (!entry) return;
    this.#weight += weight - entry.weight;
    entry.weight = weight;
    for (const oldest of this.#entries.keys()) {
      if (this.#weight <= this.capacity || this.#entries.size === 1) return;
      this.#forget(oldest);
    }
  }

  #forget(key: string): void {
    this.#weight -= this.#entries.get(key)?.weight ?? 0;
    this.#entries.delete(key);
  }
}
