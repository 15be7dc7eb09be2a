// Each download holds megabytes until its client takes them, so only so many run at once.
import type { ServerResponse } from 'node:http';

const PLACES = 24;
// These read far enough ahead to keep the threads busy. With more downloads, the threads are busy anyway.
const QUICK = { places: 3, chunksAhead: 4 };
const STALLED_MS = 2000;

interface Download {
  response: ServerResponse;
  /** Fires when the response has closed. */
  signal: AbortSignal;
}

/** Lets downloads begin, and cuts one whose client has stopped reading once another needs its place. */
export class Downloads {
  readonly #running = new Set<Download>();
  /** The newest goes first, so that a crowd of stalled clients delays it by one round only. */
  readonly #waiting: (() => void)[] = [];

  /** Waits for a place, which is held until the response closes. Gives how many chunks may be read ahead. */
  async admit(download: Download): Promise<number> {
    const { signal } = download;
    signal.throwIfAborted();
    if (this.#running.size < PLACES) this.#begin(download);
    else
      await new Promise<void>((resolve, reject) => {
        const leave = (): void => {
          this.#waiting.splice(this.#waiting.indexOf(enter), 1);
          reject(signal.reason as Error);
        };
        const enter = (): void => {
          signal.removeEventListener('abort', leave);
          this.#begin(download);
          resolve();
        };
        signal.addEventListener('abort', leave);
        this.#waiting.push(enter);
      });
    return this.#running.size <= QUICK.places ? QUICK.chunksAhead : 1;
  }

  #begin(download: Download): void {
    const { response, signal } = download;
    this.#running.add(download);
    signal.addEventListener('abort', () => {
      this.#running.delete(download);
      this.#waiting.pop()?.();
    });
    // Node calls this only when no byte has moved for that long, also within one large write.
    response.setTimeout(STALLED_MS, () => {
      if (response.writableLength > 0 && this.#waiting.length > 0) response.destroy();
      else response.setTimeout(STALLED_MS);
    });
  }
}
