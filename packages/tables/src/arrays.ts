import { Random } from '@calfarm/numerics';
import { group } from 'd3-array';

/** A growing list of numbers, kept off the JavaScript heap. */
export class FloatList {
  length = 0;
  #values = new Float64Array(8);

  push(value: number): void {
    if (this.length === this.#values.length) this.#grow(2 * this.length);
    this.#values[this.length++] = value;
  }

  /** Room for the next `count` values, to be written in place. They count once `length` is raised. */
  reserve(count: number, expectedInAll: number): Float64Array {
    const end = this.length + count;
    if (end > this.#values.length) this.#grow(end <= expectedInAll ? expectedInAll : 2 * end);
    return this.#values.subarray(this.length, end);
  }

  /** The values so far, not copied. */
  view(): Float64Array {
    return this.#values.subarray(0, this.length);
  }

  #grow(capacity: number): void {
    const larger = new Float64Array(capacity);
    larger.set(this.view());
    this.#values = larger;
  }
}

/** A number for each row, of which only the changes are kept. The first holds for the rows before it too. */
export class Steps {
  readonly #rows = new FloatList();
  readonly #values = new FloatList();
  #last = NaN;
  /** The step that was last looked up, as rows are mostly asked for in order. */
  #found = { start: 0, end: 0, value: NaN };

  get length(): number {
    return this.#rows.length;
  }

  /** From this row on, which follows all that were set before. */
  set(row: number, value: number): void {
    if (value === this.#last) return;
    this.#rows.push(row);
    this.#values.push((this.#last = value));
    this.#found.end = 0;
  }

  at(row: number): number {
    if (row >= this.#found.start && row < this.#found.end) return this.#found.value;
    const rows = this.#rows.view();
    const next = firstWhere(rows.length, (i) => i > 0 && rows[i] > row);
    this.#found = {
      start: rows[next - 1],
      end: rows[next] ?? Infinity,
      value: this.#values.view()[next - 1],
    };
    return this.#found.value;
  }
}

/** The first index below `length` that passes a test which all later ones pass too, or `length`. */
export function firstWhere(length: number, passes: (index: number) => boolean): number {
  let low = 0;
  let high = length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (passes(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** The items by key, in the order that the keys first appear. */
export const groupBy = <T>(items: T[], keyOf: (item: T) => unknown): T[][] => [
  ...group(items, keyOf).values(),
];

// Drawn once, as each of thousands of symbols takes several samples.
const shifts: number[] = [];
let random: Random | undefined;

/**
 * All positions below `length`, or one from each of `most` equal intervals, in order and always the same. Two
 * neighbours may be equal. Even steps could fall in with the data's rhythm and meet only Fridays, or only one expiry.
 */
export function samplePositions(length: number, most: number): number[] {
  const count: number = Math.min(length, most);
  const positions: number[] = [];
  while (shifts.length < count) shifts.push((random ??= new Random('sample')).uniform());
  for (let i = 0; i < count; i++) positions.push(Math.floor(((i + shifts[i]) * length) / count));
  return positions;
}

/** The lower median, so always one of the values. NaN without any. */
export function median(values: ArrayLike<number>): number {
  return new Float64Array(values).sort()[(values.length - 1) >> 1] ?? NaN;
}

/** The median of `valueAt` over a sample of 0 to `length` − 1, in bounded time. */
export function sampledMedian(length: number, valueAt: (index: number) => number, most = 512): number {
  return median(samplePositions(length, most).map(valueAt));
}
