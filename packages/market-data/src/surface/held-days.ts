import { DataError } from '../data-error.ts';
import { count } from '../wording.ts';
import { join, latest, type Packed } from './quote-row.ts';

export interface Holding {
  /** The rows that are read at a time. */
  run: number;
  /** With more rows than this in hand, a day that a run did not add to is taken to be over. */
  patience: number;
  /** With more than this, some days are put off to another pass. */
  most: number;
}

export const HOLDING: Holding = { run: 50_000, patience: 200_000, most: 4_000_000 };

/** Far more than any chain, and few enough to unpack. */
const MOST_CONTRACTS = 1_000_000;

interface Day {
  parts: Packed[];
  /** The rows in `parts`, and those that later quotes of their contracts have replaced. */
  rows: number;
  replaced: number;
  /** The rows that it had when it was last rid of those. */
  tidyRows: number;
  isGrowing: boolean;
}

export interface DayRows {
  day: number;
  rows: Packed;
  replaced: number;
}

/** The rows of the days that are not yet over. NaN is the day of rows without a date. */
export class HeldDays {
  readonly #days = new Map<number, Day>();

  constructor(private readonly holding: Holding) {}

  get days(): number[] {
    return [...this.#days.keys()];
  }

  #rows(): number {
    return [...this.#days.values()].reduce((sum, { rows }) => sum + rows, 0);
  }

  add(key: number, rows: Packed): void {
    const day = this.#days.get(key) ?? { parts: [], rows: 0, replaced: 0, tidyRows: 0, isGrowing: true };
    this.#days.set(key, day);
    day.parts.push(rows);
    day.rows += rows.strike.length;
    day.isGrowing = true;
    if (day.rows > 2 * day.tidyRows + this.holding.patience) tidy(day);
  }

  take(key: number): DayRows | undefined {
    const day = this.#days.get(key);
    if (!day) return undefined;
    this.#days.delete(key);
    tidy(day);
    return { day: key, rows: day.parts[0], replaced: day.replaced };
  }

  forget(key: number): void {
    this.#days.delete(key);
  }

  /** After a run: the days that seem to be over. */
  idle(): number[] {
    const isFull = this.#rows() > this.holding.patience;
    const idle = [...this.#days].filter(([key, { isGrowing }]) => isFull && !isGrowing && !Number.isNaN(key));
    for (const day of this.#days.values()) day.isGrowing = false;
    return idle.map(([key]) => key);
  }

  /** After a run: the days that there is no room for, which are forgotten. The first always stays. */
  overflow(): number[] {
    const dated = this.days.filter((key) => !Number.isNaN(key));
    const dropped: number[] = [];
    for (let excess = this.#rows() - this.holding.most; excess > 0 && dated.length > 1;) {
      const key = dated.pop() ?? NaN;
      excess -= this.#days.get(key)?.rows ?? 0;
      this.#days.delete(key);
      dropped.push(key);
    }
    return dropped;
  }
}

function tidy(day: Day): void {
  const rows = latest(join(day.parts));
  day.parts = [rows];
  day.replaced += day.rows - rows.strike.length;
  day.rows = day.tidyRows = rows.strike.length;
  if (day.rows > MOST_CONTRACTS) {
    throw new DataError(
      `One day has more than ${count(MOST_CONTRACTS, 'row')} of quotes, which is the limit. If they are of several days or underlyings, name the column that says so in \`quoteColumns\`, or set \`symbol\`.`,
      'quoteColumns',
    );
  }
}
