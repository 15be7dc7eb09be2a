/** Keeps the values of the most recently used keys. */
export class RecentValues<T> {
  readonly #values = new Map<string, T>();

  constructor(readonly capacity: number) {}

  /** A promise that is rejected is forgotten, so that the next caller tries again. */
  get(key: string, create: () => T): T {
    const known = this.#values.has(key);
    const value = known ? (this.#values.get(key) as T) : create();
    this.#values.delete(key);
    this.#values.set(key, value);
    if (!known && value instanceof Promise) value.catch(() => this.#values.delete(key));
    if (this.#values.size > this.capacity) this.#values.delete(this.#values.keys().next().value as string);
    return value;
  }
}
