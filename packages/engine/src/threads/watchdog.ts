// This file is all that the watching thread of a process loads, so it imports only types.
import type { CellRange, Limits } from '@calfarm/core';

const TICK_SECONDS = 0.05;
const WAITING = -1;
const NOT_IN_A_CELL = -2;

const LABEL_BYTES = 256;
// The places of an activity's numbers.
const INDEX = 0;
const CELLS = 1;
const CHANGES = 2;
const SECONDS = 3;
const LABEL_LENGTH = 4;
const NUMBERS = 5;

export interface Place {
  /** The cell that a task is at, or the cells that share a call. Null outside a cell. */
  cells: CellRange | null;
  /** Outside a cell, what the task has said of itself. */
  label?: string;
}

/** What a thread is doing. It lies in shared memory, where the thread writes it and a watchdog reads it. */
export class Activity {
  readonly #numbers: Float64Array;
  readonly #label: Buffer;
  /** Is called after each change. */
  onChange?: () => void;

  constructor(readonly memory = new SharedArrayBuffer(8 * NUMBERS + LABEL_BYTES)) {
    this.#numbers = new Float64Array(memory, 0, NUMBERS);
    this.#label = Buffer.from(memory, 8 * NUMBERS);
    if (this.changes === 0) this.begin(WAITING);
  }

  /** Starts the clock again, for cells or without an index for other work. */
  readonly begin = (index = NOT_IN_A_CELL, cells = 1): void => {
    const numbers = this.#numbers;
    numbers[INDEX] = index;
    numbers[CELLS] = cells;
    numbers[LABEL_LENGTH] = 0;
    numbers[CHANGES]++;
    this.onChange?.();
  };

  /** Says what it is at, where that has no index yet. The clock runs on. */
  readonly label = (text: string): void => {
    this.#numbers[LABEL_LENGTH] = this.#label.write(text);
    this.onChange?.();
  };

  get isWaiting(): boolean {
    return this.#numbers[INDEX] === WAITING;
  }

  get changes(): number {
    return this.#numbers[CHANGES];
  }

  /** A limit for this task in place of a cell's, or 0. */
  get seconds(): number {
    return this.#numbers[SECONDS];
  }

  set seconds(seconds: number) {
    this.#numbers[SECONDS] = seconds;
  }

  get place(): Place {
    const first = this.#numbers[INDEX];
    if (first >= 0) return { cells: { first, end: first + this.#numbers[CELLS] } };
    return { cells: null, label: this.#label.toString('utf8', 0, this.#numbers[LABEL_LENGTH]) };
  }
}

/** Why a task lost its thread or process, and where, if that is known. */
export interface Stop extends Partial<Place> {
  cause: 'time' | 'memory' | 'crash';
  /** Goes on from "it". */
  reason: string;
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
    const busy = [...this.#watched].filter(({ activity }) => !activity.isWaiting);
    if (busy.length === 0) return;
    const bytes = this.memory.bytes();
    for (const watched of busy) {
      const { changes } = watched.activity;
      if (changes === watched.changes) watched.ticksUnchanged++;
      else Object.assign(watched, { changes, ticksUnchanged: 0, bytesAtStart: bytes });
    }
    const [slowest] = busy.sort((a, b) => b.ticksUnchanged - a.ticksUnchanged);
    const { place, seconds } = slowest.activity;
    const maxCellSeconds = Math.min(seconds || Infinity, this.limits.maxCellSeconds);
    if (slowest.ticksUnchanged * TICK_SECONDS > maxCellSeconds) {
      const reason = `ran for more than the ${maxCellSeconds} s that a cell may take`;
      slowest.stop({ cause: 'time', reason, ...place });
    } else if (this.memory.isTooMuch(bytes, bytes - slowest.bytesAtStart)) {
      slowest.stop({ cause: 'memory', reason: memoryReason(this.limits), ...place });
    }
  }
}
