// This file is all that the watching thread of a process loads, so it imports only types.
import type { CellRange, Limits } from '@calfarm/core';

const TICK_SECONDS = 0.05;
const WAITING = -1;
const NOT_IN_A_CELL = -2;

/** What a thread is doing. It lies in shared memory, where the thread writes it and a watchdog reads it. */
export class Activity {
  /** A cell's index or one of the two constants, how many cells share its call, and a count of the changes. */
  constructor(readonly numbers = new Float64Array(new SharedArrayBuffer(24)).fill(WAITING)) {}

  /** Without an index, the thread works on something other than a cell. */
  readonly begin = (index = NOT_IN_A_CELL, cells = 1): void => {
    const { numbers } = this;
    numbers[0] = index;
    numbers[1] = cells;
    numbers[2]++;
  };

  wait(): void {
    this.begin(WAITING);
  }

  get cells(): CellRange | null {
    const [first, cells] = this.numbers;
    return first < 0 ? null : { first, end: first + cells };
  }
}

/** Why a task lost its thread or process. */
export interface Stop {
  cause: 'time' | 'memory' | 'crash';
  /** Goes on from "it". */
  reason: string;
  /** The cell that it was at, or the cells that shared a call. Null outside a cell, and absent if that is not known. */
  cells?: CellRange | null;
}

export const memoryReason = (limits: Limits): string =>
  `needed more than the ${limits.maxThreadMegabytes} MB that a thread may use`;

export interface Memory {
  bytes(): number;
  /** Whether the task that has been longest on one cell is to blame. `grown` is what was added during that cell. */
  isTooMuch(bytes: number, grown: number): boolean;
}

interface Watched {
  activity: Activity;
  stop(stop: Stop): void;
  changes: number;
  ticksUnchanged: number;
  bytesAtStart: number;
}

/** Stops a task that stays on one cell too long, or under which the process outgrows its memory. */
export class Watchdog {
  readonly #watched = new Set<Watched>();
  readonly #timer: NodeJS.Timeout;

  constructor(
    private readonly limits: Limits,
    private readonly memory: Memory,
  ) {
    this.#timer = setInterval(() => this.#tick(), TICK_SECONDS * 1000).unref();
  }

  /** Returns the function that ends the watch. */
  watch(activity: Activity, stop: (stop: Stop) => void): () => void {
    const watched = { activity, stop, changes: NaN, ticksUnchanged: 0, bytesAtStart: 0 };
    this.#watched.add(watched);
    return () => this.#watched.delete(watched);
  }

  close(): void {
    clearInterval(this.#timer);
  }

  // Ticks are counted rather than the clock read, so that a laptop's sleep is not held against a cell.
  #tick(): void {
    const busy = [...this.#watched].filter(({ activity }) => activity.numbers[0] !== WAITING);
    if (busy.length === 0) return;
    const bytes = this.memory.bytes();
    for (const watched of busy) {
      const changes = watched.activity.numbers[2];
      if (changes === watched.changes) watched.ticksUnchanged++;
      else Object.assign(watched, { changes, ticksUnchanged: 0, bytesAtStart: bytes });
    }
    const [slowest] = busy.sort((a, b) => b.ticksUnchanged - a.ticksUnchanged);
    const { cells } = slowest.activity;
    const { maxCellSeconds } = this.limits;
    if (slowest.ticksUnchanged * TICK_SECONDS > maxCellSeconds) {
      const reason = `ran for more than the ${maxCellSeconds} s that a cell may take`;
      slowest.stop({ cause: 'time', reason, cells });
    } else if (this.memory.isTooMuch(bytes, bytes - slowest.bytesAtStart)) {
      slowest.stop({ cause: 'memory', reason: memoryReason(this.limits), cells });
    }
  }
}
