import { setTimeout as delay } from 'node:timers/promises';
import { FarmError } from '@calfarm/client';

export const RETRY_MS = 500;
// A farm that has never answered is more likely a wrong address than an outage.
const PATIENCE_MS = { beforeContact: 10_000, afterContact: 1_800_000 };

/** Repeats requests through an outage of the API or its Redis. */
export class Retrier {
  #contacted = false;
  #outageStart: number | null = null;

  constructor(private readonly say: (text: string) => void) {}

  get inOutage(): boolean {
    return this.#outageStart !== null;
  }

  /** Call it whenever the farm has answered. */
  succeeded(): void {
    if (this.inOutage) this.say('The farm answers again.');
    this.#contacted = true;
    this.#outageStart = null;
  }

  async run<T>(request: () => Promise<T>, signal?: AbortSignal): Promise<T> {
    for (;;) {
      try {
        const answer = await request();
        this.succeeded();
        return answer;
      } catch (error) {
        if (!(error instanceof FarmError && error.isPassing) || signal?.aborted) throw error;
        this.#contacted ||= error.status > 0;
        if (!this.inOutage) this.say(`${error.message.replace(/\.?$/, '.')} Trying again.`);
        this.#outageStart ??= performance.now();
        const patience = this.#contacted ? PATIENCE_MS.afterContact : PATIENCE_MS.beforeContact;
        if (performance.now() - this.#outageStart > patience) throw error;
        await delay(RETRY_MS);
      }
    }
  }
}
