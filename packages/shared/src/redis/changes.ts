import { EventEmitter } from 'node:events';
import type { Redis } from 'ioredis';

/** In place of a sweep's id: a queue has work that had none. */
export const NEW_QUEUE = 'queues';

/** Hears when a sweep ends, is retried or is deleted. A message can be lost, so listeners also look now and then. */
export class Changes {
  readonly #events = new EventEmitter().setMaxListeners(0);

  constructor(subscriber: Redis, channel: string) {
    // Any sweep may have changed while nobody listened.
    const wakeAll = (): void => this.#events.eventNames().forEach((name) => this.#events.emit(name));
    subscriber.on('ready', () => void subscriber.subscribe(channel).then(wakeAll, () => undefined));
    subscriber.on('message', (_channel: string, id: string) => this.#events.emit(`sweep ${id}`));
  }

  /** Resolves at the sweep's next change, after `ms` (which may be Infinity), or when the signal fires. */
  next(id: string, ms: number, signal: AbortSignal): Promise<void> {
    if (signal.aborted) return Promise.resolve();
    return new Promise((resolve) => {
      const wake = (): void => {
        clearTimeout(timer);
        this.#events.off(`sweep ${id}`, wake);
        signal.removeEventListener('abort', wake);
        resolve();
      };
      const timer = ms < Infinity ? setTimeout(wake, ms) : undefined;
      this.#events.on(`sweep ${id}`, wake);
      signal.addEventListener('abort', wake);
    });
  }
}
