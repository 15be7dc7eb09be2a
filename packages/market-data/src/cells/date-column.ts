import { HOUR } from '../time.ts';
import type { Cell } from './cell.ts';
import type { DateFormat, DateOrder } from './date-format.ts';
import { inferOrder, ORDER_NAMES, provesOrder, readInOrder, type WrittenDate } from './date-order.ts';
import { BUDDHIST_NOTE, parseDay, splitStamp } from './date-text.ts';
import { FloatList } from './float-list.ts';
import { parseNumber } from './number-text.ts';
import { numericStyle } from './numeric-dates.ts';
import { BARE, NO_TAG, POINT, TIME, type Vector } from './vector.ts';

export interface Dates {
  /** NaN where a cell holds no date. */
  times: Float64Array;
  order?: DateOrder;
  /** The hours since 1970 that a change from summer time may have repeated. */
  repeatedHours: Set<number>;
  hasZones: boolean;
  notes: string[];
}

/** Zero, so that a column of plain dates never writes to its list of kinds, which then takes no memory. */
const SETTLED = 0;
const NUMERIC = -1;

/** The number in a cell that may be an epoch, a serial or compact digits. NaN for other text. */
export function bareNumber(cell: Cell): number {
  if (typeof cell === 'number') return cell;
  if (!/^[-−(]?\d[\d.,'\s]*(e\+?\d+)?[-)]?$/i.test(cell))
    return /^[０-９][０-９．]*$/.test(cell) ? Number(cell.normalize('NFKC')) : NaN;
  if (/^-?\d+(\.\d+)?$/.test(cell)) return Number(cell);
  // A spreadsheet may have given the number thousands marks.
  const { value = NaN, undecided } = parseNumber(cell) ?? {};
  return undecided === ',' && value >= 10 ? Math.round(1000 * value) : value;
}

/** Collects a column of dates, and settles how they are written once it has seen them all. */
export class DateColumn {
  /** Once finished: whether it would be read the same among any more rows that get the same notes. */
  isFirm = true;
  /** A settled time, a bare number, or the time of day of an open date. */
  readonly #values = new FloatList();
  /** SETTLED, NUMERIC, or the number of the row's open date, from 1. */
  readonly #kinds = new FloatList();
  #numbers = 0;
  readonly #openDates: WrittenDate[] = [];
  readonly #openIndexes = new Map<string, number>();

  #lastDay = { text: '', midnight: NaN, kind: SETTLED };
  #lastZone = '';
  #hasZones = false;
  #isBuddhist = false;
  readonly #zoneChanges: number[] = [];

  constructor(private readonly format?: DateFormat) {}

  add(cell: Cell): void {
    // 02.01.2024 would be tried as a number in every row.
    const number = typeof cell === 'string' && /^\d+\.\d\d?\./.test(cell) ? NaN : bareNumber(cell);
    if (!Number.isNaN(number)) {
      this.#numbers++;
      this.#values.push(number);
      this.#kinds.push(NUMERIC);
      return;
    }
    const { day, clock, zone } = splitStamp(String(cell));
    this.#readDay(day);
    if (zone !== this.#lastZone && this.#lastZone && zone) this.#zoneChanges.push(this.#values.length);
    this.#lastZone = zone;
    this.#hasZones ||= zone !== '';
    this.#values.push(this.#lastDay.midnight + clock);
    this.#kinds.push(this.#lastDay.kind);
  }

  addAll({ tags, values, cellAt, mostRows }: Vector): void {
    const start = this.#values.length;
    const times = this.#values.reserve(tags.length, mostRows);
    const kinds = this.#kinds.reserve(tags.length, mostRows);
    times.set(values);
    // The first time of each offset from UTC is read as text, which notes the change.
    let zone = NO_TAG;
    for (let row = 0; row < tags.length; row++) {
      const tag = tags[row];
      if (tag === zone) continue;
      if (tag === BARE || tag === POINT) {
        kinds[row] = NUMERIC;
        this.#numbers++;
      } else if (tag >= 0 && tag < row && kinds[tag] !== NUMERIC && !this.#lastZone) {
        times[row] = times[tag];
        kinds[row] = kinds[tag];
      } else {
        this.#values.length = this.#kinds.length = start + row;
        this.add(cellAt(row));
        zone = tag <= TIME ? tag : NO_TAG;
      }
    }
    this.#values.length = this.#kinds.length = start + tags.length;
  }

  /** `fallback` is the order of another column, for dates that do not show their own. */
  finish(fallback?: DateOrder): Dates {
    const notes = this.#numbers > 0 ? this.#settleNumbers() : [];
    const order = this.#openDates.length > 0 ? this.#settleOrder(fallback) : undefined;
    if (order && this.#openDates.some(({ named }) => !named))
      notes.push(`Dates are read ${ORDER_NAMES[order]}.`);
    if (this.#isBuddhist) notes.push(BUDDHIST_NOTE);
    const times = this.#values.view();
    const repeatedHours = this.#zoneChanges
      .filter((row) => Math.abs(times[row] - times[row - 1]) < HOUR)
      .map((row) => Math.floor(times[row] / HOUR));
    return { times, order, repeatedHours: new Set(repeatedHours), hasZones: this.#hasZones, notes };
  }

  #readDay(text: string): void {
    if (text === this.#lastDay.text) return;
    const known = this.#openIndexes.get(text);
    const day = known ?? parseDay(text);
    this.#isBuddhist ||= !Number.isNaN(day) && /(?<!\d)2[4-6]\d\d(?!\d)/.test(text);
    if (typeof day !== 'number') this.#openIndexes.set(text, this.#openDates.push({ ...day, text }));
    this.#lastDay =
      known === undefined && typeof day === 'number'
        ? { text, midnight: day, kind: SETTLED }
        : { text, midnight: 0, kind: known ?? this.#openDates.length };
  }

  #settleNumbers(): string[] {
    const [values, kinds] = [this.#values.view(), this.#kinds.view()];
    const numbers =
      this.#numbers === values.length ? values : values.filter((_, row) => kinds[row] === NUMERIC);
    const style = numericStyle(numbers, this.format);
    this.isFirm = Boolean(style?.isUnmistakable);
    for (let row = 0; row < values.length; row++) {
      if (kinds[row] !== NUMERIC) continue;
      const date = style?.read(values[row]) ?? NaN;
      if (Number.isNaN(date)) this.isFirm = false;
      if (typeof date === 'string') this.#readDay(date);
      values[row] = typeof date === 'string' ? this.#lastDay.midnight : date;
      kinds[row] = typeof date === 'string' ? this.#lastDay.kind : SETTLED;
    }
    return style?.note ? [style.note] : [];
  }

  #settleOrder(fallback?: DateOrder): DateOrder {
    const [values, kinds] = [this.#values.view(), this.#kinds.view()];
    const { order, days } =
      this.format === 'DMY' || this.format === 'MDY' || this.format === 'YMD'
        ? readInOrder(this.#openDates, this.format)
        : inferOrder(this.#openDates, fallback);
    this.isFirm &&= provesOrder(this.#openDates, { order, days });
    for (let row = 0; row < values.length; row++) if (kinds[row] > 0) values[row] += days[kinds[row] - 1];
    return order;
  }
}
