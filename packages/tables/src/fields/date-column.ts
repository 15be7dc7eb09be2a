import { FloatList, Steps } from '../arrays.ts';
import { DAY, HOUR, MINUTE } from '../time.ts';
import { parseOffset } from '../zones.ts';
import {
  type DateFormat,
  type DateOrder,
  inferOrder,
  ORDER_NAMES,
  readInAskedOrder,
  type WrittenDate,
} from './date-order.ts';
import { BUDDHIST_NOTE, parseDay, splitStamp } from './date-text.ts';
import { BARE, type Field, NO_TAG, POINT, TIME, type Vector } from './field.ts';
import { parseNumber } from './numbers.ts';
import { numericStyle } from './numeric-dates.ts';

export interface Dates {
  /** NaN where a field holds no date. */
  times: Float64Array;
  order?: DateOrder;
  /** How far a row's time is ahead of UTC, in milliseconds. Null where the column does not say. */
  offsetAt: ((row: number) => number) | null;
  hasOneOffset?: boolean;
  /** What follows the times in place of an offset, such as US/Eastern. */
  zoneName?: string;
  notes: string[];
}

/** Zero, so that a column of plain dates never writes to its list of kinds, which then takes no memory. */
const SETTLED = 0;
const NUMERIC = -1;

/** The number in a field that may be an epoch, a serial or compact digits. NaN for other text. */
export function bareNumber(field: Field): number {
  if (typeof field === 'number') return field;
  if (!/^[-−(]?\d[\d.,'\s]*(e\+?\d+)?[-)]?$/i.test(field))
    return /^[０-９][０-９．]*$/.test(field) ? Number(field.normalize('NFKC')) : NaN;
  if (/^-?\d+(\.\d+)?$/.test(field)) return Number(field);
  // A spreadsheet may have given the number thousands marks.
  const { value = NaN, undecided } = parseNumber(field) ?? {};
  return undecided === ',' && value >= 10 ? Math.round(1000 * value) : value;
}

/** Collects a column of dates, and settles how they are written once it has seen them all. */
export class DateColumn {
  /** A settled time, a bare number, or the time of day of an open date. */
  readonly #values = new FloatList();
  /** SETTLED, NUMERIC, or the number of the row's open date, from 1. */
  readonly #kinds = new FloatList();
  #numbers = 0;
  readonly #openDates: WrittenDate[] = [];
  readonly #openIndexes = new Map<string, number>();

  #lastDay = { text: '', midnight: NaN, kind: SETTLED };
  #lastZone = '';
  #zoneName: string | undefined;
  #isBuddhist = false;
  readonly #offsets = new Steps();

  constructor(private readonly format?: DateFormat) {}

  add(field: Field): void {
    // 02.01.2024 would be tried as a number in every row.
    const number = typeof field === 'string' && /^\d+\.\d\d?\./.test(field) ? NaN : bareNumber(field);
    if (!Number.isNaN(number)) {
      this.#numbers++;
      this.#values.push(number);
      this.#kinds.push(NUMERIC);
      return;
    }
    const { day, clock, zone } = splitStamp(String(field));
    this.#readDay(day);
    if (zone !== this.#lastZone) this.#readZone(zone);
    this.#values.push(this.#lastDay.midnight + clock);
    this.#kinds.push(this.#lastDay.kind);
  }

  addAll({ tags, values, fieldAt, mostRows }: Vector): void {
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
        this.add(fieldAt(row));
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
    const offsets = this.#offsets;
    const offsetAt = offsets.length === 0 ? null : (row: number) => offsets.at(row);
    return {
      times: this.#values.view(),
      order,
      offsetAt,
      hasOneOffset: offsets.length === 1,
      zoneName: this.#zoneName,
      notes,
    };
  }

  #readZone(zone: string): void {
    this.#lastZone = zone;
    const offset = parseOffset(zone.trim());
    if (!Number.isNaN(offset)) this.#offsets.set(this.#values.length, offset);
    else if (zone) this.#zoneName ??= zone.replace(/[ [\]]/g, '');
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
    const values = this.#values.view();
    const kinds = this.#kinds.view();
    const numbers =
      this.#numbers === values.length ? values : values.filter((_, row) => kinds[row] === NUMERIC);
    const style = numericStyle(numbers, this.format);
    for (let row = 0; row < values.length; row++) {
      if (kinds[row] !== NUMERIC) continue;
      const date = style?.read(values[row]) ?? NaN;
      if (typeof date === 'string') this.#readDay(date);
      values[row] = typeof date === 'string' ? this.#lastDay.midnight : date;
      kinds[row] = typeof date === 'string' ? this.#lastDay.kind : SETTLED;
    }
    if (style?.isUtc && this.#offsets.length === 0) this.#offsets.set(0, 0);
    return style?.note ? [style.note] : [];
  }

  #settleOrder(fallback?: DateOrder): DateOrder {
    const values = this.#values.view();
    const kinds = this.#kinds.view();
    const { order, days } =
      this.format === 'DMY' || this.format === 'MDY' || this.format === 'YMD'
        ? readInAskedOrder(this.#openDates, this.format)
        : inferOrder(this.#openDates, fallback);
    for (let row = 0; row < values.length; row++) if (kinds[row] > 0) values[row] += days[kinds[row] - 1];
    return order;
  }
}

/** Collects times of day that stand in a column of their own: 09:30, 093000, 930 or a fraction of a day. */
export class ClockColumn {
  /** Milliseconds, or minus a bare number. */
  readonly #values = new FloatList();
  #longestNumber = 0;

  add(field: Field): void {
    const number = bareNumber(field);
    if (number >= 1) {
      this.#longestNumber = Math.max(this.#longestNumber, String(field).replace(/\.\d*$/, '').length);
      this.#values.push(-number);
    } else if (number >= 0) {
      this.#values.push(Math.round((number * DAY) / 1000) * 1000);
    } else {
      const { day, clock } = splitStamp(String(field));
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
  const hour = Math.floor(digits / 10_000);
  const minute = Math.floor(digits / 100) % 100;
  const second = digits % 100;
  return hour > 24 || minute > 59 || second > 60
    ? NaN
    : hour * HOUR + minute * MINUTE + Math.round(second * 1000);
}
