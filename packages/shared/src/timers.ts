import { setTimeout as delay } from 'node:timers/promises';

/** Waits for `ms`, or until the signal fires. */
export function pause(ms: number, signal?: AbortSignal): Promise<void> {
  return delay(ms, undefined, { signal }).catch(() => undefined);
}

/** Does `work` now and then every `ms`, never twice at once, until the signal fires. */
export function repeat(
  ms: number,
  signal: AbortSignal,
  work: () => Promise<unknown>,
  onError: (error: unknown) => void,
): void {
  void (async () => {
    while (!signal.aborted) {
      await work().catch(onError);
      await pause(ms, signal);
    }
  })();
}
