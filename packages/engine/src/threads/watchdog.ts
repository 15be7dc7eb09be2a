import type { Limits } from '@calfarm/core';
import { WAITING } from './messages.ts';

const TICK_SECONDS = 0.1;

interface Watched {
  activity: Float64Array;
  stop(reason: string): void;
  lastSeen: number;
  ticksUnchanged: number;
  /** The process's memory when the cell was first seen. */
  bytesAtStart: number;
}

export const memoryReason = (limits: Limits): string =>
  `needed more than the ${limits.maxThreadMegabytes} MB that a thread may use`;

/** Stops a task that stays on one cell too long, or under which the process outgrows its memory. */
export class Watchdog {
  readonly #watched = new Set<Watched>();
  readonly #timer: NodeJS.Timeout;

  constructor(
    private readonly threads: number,
    private readonly limits: Limits,
  ) {
    this.#timer = setInterval(() => this.#tick(), TICK_SECONDS * 1000).unref();
  }

  /** Returns the function that ends the watch. */
  watch(activity: Float64Array, stop: (reason: string) => void): () => void {
    const watched = { activity, stop, lastSeen: WAITING, ticksUnchanged: 0, bytesAtStart: 0 };
    this.#watched.add(watched);
    return () => this.#watched.delete(watched);
  }

  close(): void {
    clearInterval(this.#timer);
  }

  // Ticks are counted rather than the clock read, so that a laptop's sleep is not held against a cell.
  #tick(): void {
    if (this.#watched.size === 0) return;
    const bytes = process.memoryUsage.rss();
    let slowest: Watched | undefined;
    for (const watched of this.#watched) {
      const activity = watched.activity[0];
      if (activity === WAITING) continue;
      if (activity === watched.lastSeen) watched.ticksUnchanged++;
      else Object.assign(watched, { lastSeen: activity, ticksUnchanged: 0, bytesAtStart: bytes });
      if (watched.ticksUnchanged > (slowest?.ticksUnchanged ?? 0)) slowest = watched;
    }
    if (!slowest) return;
    const { maxCellSeconds, maxThreadMegabytes } = this.limits;
    const share = maxThreadMegabytes * 2 ** 20;
    if (slowest.ticksUnchanged * TICK_SECONDS > maxCellSeconds) {
      slowest.stop(`ran for more than the ${maxCellSeconds} s that a cell may take`);
    } else if (bytes > (this.threads + 1) * share && bytes - slowest.bytesAtStart > share / 2) {
      // A thread's own limit covers its heap but not its typed arrays. Those show only in the process's total,
      // which is held against a cell only if it grew meanwhile.
      slowest.stop(memoryReason(this.limits));
    }
  }
}
