import type { TaskRunner } from '@calfarm/engine';

// About a second of reading.
const LARGE_BYTES = 8 * 2 ** 20;
// An ended thread has to be started again, which costs more than letting a short task finish.
const GRACE_MS = 500;

interface Demand {
  /** How much the task reads. */
  bytes: number;
  /** Fires when nobody wants the result any more. */
  abandoned?: AbortSignal;
}

/** Shares the API's threads among requests, so that large files and abandoned work hold up nobody else. */
export class RequestThreads {
  readonly #large = new Set<Promise<unknown>>();

  constructor(private readonly pool: TaskRunner) {}

  /** Large tasks get at most half of the threads. */
  async run<T>(
    { bytes, abandoned }: Demand,
    task: (pool: TaskRunner, signal: AbortSignal) => Promise<T>,
  ): Promise<T> {
    const isLarge = bytes > LARGE_BYTES;
    while (isLarge && this.#large.size >= this.pool.threads / 2)
      await Promise.race(this.#large).catch(() => undefined);
    abandoned?.throwIfAborted();
    const stop = new AbortController();
    abandoned?.addEventListener('abort', () => setTimeout(() => stop.abort(), GRACE_MS));
    const running = task(this.pool, stop.signal).finally(() => this.#large.delete(running));
    if (isLarge) this.#large.add(running);
    return running;
  }
}
