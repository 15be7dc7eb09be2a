import { count, DataError } from '@calfarm/tables';
import { join, latest, type QuoteBatch } from './quote-row.ts';

export interface BufferLimits {
  /** The rows that are read at a time. */
  batchRows: number;
  /** With more rows than this in hand, a day that a batch did not add to is taken to be over. */
  flushRows: number;
  /** With more than this, some days are put off to another pass. */
  mostRows: number;
}

export const BUFFER_LIMITS: BufferLimits = { batchRows: 50_000, flushRows: 200_000, mostRows: 4_000_000 };

/** Far more than any chain, and few enough to unpack. */
const MOST_CONTRACTS = 1_000_000;

interface Day {
  batches: QuoteBatch[];
  /** The rows in `batches`, and those that later quotes of their contracts have replaced. */
  rows: number;
  replaced: number;
  /** The rows that it had when it was last rid of those. */
  compactRows: number;
  isGrowing: boolean;
}

export interface DayRows {
  day: number;
  rows: QuoteBatch;
  replaced: number;
}

/** The rows of the days that are not yet over. NaN is the day of rows without a date. */
export class DayBuffer {
  readonly #days = new Map<number, Day>();

  constructor(private readonly bufferLimits: BufferLimits) {}

  get days(): number[] {
    return [...this.#days.keys()];
  }

  #rows(): number {
    return [...this.#days.values()].reduce((sum, { rows }) => sum + rows, 0);
  }

  add(key: number, rows: QuoteBatch): void {
    const day = this.#days.get(key) ?? { batches: [], rows: 0, replaced: 0, compactRows: 0, isGrowing: true };
    this.#days.set(key, day);
    day.batches.push(rows);
    day.rows += rows.strike.length;
    day.isGrowing = true;
    if (day.rows > 2 * day.compactRows + this.bufferLimits.flushRows) compact(day);
  }

  take(key: number): DayRows | undefined {
    const day = this.#days.get(key);
    if (!day) return undefined;
    this.#days.delete(key);
    compact(day);
    return { day: key, rows: day.batches[0], replaced: day.replaced };
  }

  forget(key: number): void {
    this.#days.delete(key);
  }

  /** After a batch: the days that seem to be over. */
  idle(): number[] {
    const isFull = this.#rows() > this.bufferLimits.flushRows;
    const idle = [...this.#days].filter(([key, { isGrowing }]) => isFull && !isGrowing && !Number.isNaN(key));
    for (const day of this.#days.values()) day.isGrowing = false;
    return idle.map(([key]) => key);
  }

  /** After a batch: the days that there is no room for, which are forgotten. The first always stays. */
  overflow(): number[] {
    const dated = this.days.filter((key) => !Number.isNaN(key));
    const dropped: number[] = [];
    for (let excess = this.#rows() - this.bufferLimits.mostRows; excess > 0 && dated.length > 1;) {
      const key = dated.pop() ?? NaN;
      excess -= this.#days.get(key)?.rows ?? 0;
      this.#days.delete(key);
      dropped.push(key);
    }
    return dropped;
  }
}

function compact(day: Day): void {
  const rows = latest(join(day.batches));
  day.batches = [rows];
  day.replaced += day.rows - rows.strike.length;
  day.rows = day.compactRows = rows.strike.length;
  if (day.rows > MOST_CONTRACTS) {
    throw new DataError(
      `One day has more than ${count(MOST_CONTRACTS, 'row')} of quotes, which is the limit. If they are of several days or underlyings, name the column that says so in \`quoteColumns\`, or set \`symbol\`.`,
      'quoteColumns',
    );
  }
}
