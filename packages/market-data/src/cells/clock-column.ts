import { DAY, HOUR, MINUTE } from '../time.ts';
import type { Cell } from './cell.ts';
import { bareNumber } from './date-column.ts';
import { splitStamp } from './date-text.ts';
import { FloatList } from './float-list.ts';

/** Collects times of day that stand in a column of their own: 09:30, 093000, 930 or a fraction of a day. */
export class ClockColumn {
  /** Milliseconds, or minus a bare number. */
  readonly #values = new FloatList();
  #longestNumber = 0;

  add(cell: Cell): void {
    const number = bareNumber(cell);
    if (number >= 1) {
      this.#longestNumber = Math.max(this.#longestNumber, String(cell).replace(/\.\d*$/, '').length);
      this.#values.push(-number);
    } else if (number >= 0) {
      this.#values.push(Math.round((number * DAY) / 1000) * 1000);
    } else {
      const { day, clock } = splitStamp(String(cell));
      this.#values.push(day === '' ? clock : NaN);
    }
  }

  /** Milliseconds since midnight, or NaN. */
  finish(): Float64Array {
    const toHhmmss = this.#longestNumber <= 2 ? 10_000 : this.#longestNumber <= 4 ? 100 : 1;
    return this.#values.view().map((value) => (value < 0 ? fromHhmmss(-value * toHhmmss) : value));
  }
}

function fromHhmmss(digits: number): number {
  const [hour, minute, second] = [Math.floor(digits / 10_000), Math.floor(digits / 100) % 100, digits % 100];
  return hour > 24 || minute > 59 || second > 60
    ? NaN
    : hour * HOUR + minute * MINUTE + Math.round(second * 1000);
}
