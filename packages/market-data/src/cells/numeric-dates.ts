import { calendarDate, DAY } from '../time.ts';
import type { DateFormat } from './date-format.ts';
import { parseDay, splitStamp } from './date-text.ts';

/** One way to write a date as a bare number. */
export interface NumericStyle {
  note?: string;
  /** The instant, NaN, or text whose order of day and month is still open. */
  read(value: number): number | string;
}

const SERIAL_OF_1970 = 25_569;
const within = (value: number, low: number, high: number): boolean => value >= low && value <= high;
const isYear = (year: number): boolean => within(year, 1600, 2200);

/** A spreadsheet's count of days. Its fractions carry rounding noise, so near-whole seconds are made whole. */
export function serialTime(serial: number): number {
  const time = Math.round((serial - SERIAL_OF_1970) * DAY);
  const second = Math.round(time / 1000) * 1000;
  return Math.abs(time - second) < 50 ? second : time;
}

const YEARS: NumericStyle = {
  read: (value) => (Number.isInteger(value) && isYear(value) ? calendarDate(value, 1, 1) : NaN),
};

const MONTHS: NumericStyle = {
  note: 'Dates are read as year and month (YYYYMM).',
  read: (value) =>
    Number.isInteger(value) && isYear(value / 100)
      ? calendarDate(Math.floor(value / 100), value % 100, 1)
      : NaN,
};

/** YYYYMMDD, alone or followed by hours, minutes and seconds. */
const YEAR_FIRST: NumericStyle = {
  read(value) {
    const digits = String(value);
    if (!/^(1[6-9]|2[01])(\d\d){3,6}$/.test(digits)) return NaN;
    const { day, clock } = splitStamp(`${digits.slice(0, 8)} ${digits.slice(8).padEnd(6, '0')}`);
    const midnight = parseDay(day);
    return typeof midnight === 'number' ? midnight + clock : NaN;
  },
};

/** DDMMYY, MMDDYYYY and the like, which lose a leading zero on the way through a spreadsheet. */
const packed = (length: 6 | 8): NumericStyle => ({
  read(value) {
    const match = /^(\d\d)(\d\d)(\d\d|(?:19|20)\d\d)$/.exec(String(value).padStart(length, '0'));
    if (match?.[0].length !== length) return NaN;
    const [first, second, third] = match.slice(1).map(Number);
    const isDayAndMonth = (a: number, b: number): boolean => within(a, 1, 31) && within(b, 1, 12);
    const isDate =
      isDayAndMonth(first, second) || isDayAndMonth(second, first) || isDayAndMonth(third, second);
    return isDate ? match.slice(1).join('/') : NaN;
  },
});

const serials = (lowest: number): NumericStyle => ({
  note: 'Dates are spreadsheet serial numbers.',
  read: (value) => (within(value, lowest, 110_000) ? serialTime(value) : NaN),
});

/** Seconds, milliseconds, microseconds or nanoseconds: whichever puts `size` before the year 5000. */
function epochTime(value: number, size: number): number {
  const time = size < 1e11 ? value * 1e3 : size < 1e14 ? value : size < 1e17 ? value / 1e3 : value / 1e6;
  // Nanoseconds are past a double's precision, and may fall just short of their millisecond.
  return Math.abs(time) < 1e14 ? Math.floor(time + 0.001) : NaN;
}

function epochs(values: Float64Array): NumericStyle {
  const largest = values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  // Some exchanges changed their unit midway. Far from 1970, each value shows its own.
  const showsOwnUnit = values.every((value) => within(epochTime(value, value), 6e11, 5e12));
  return {
    note: 'Dates are counted from 1970, and read in UTC.',
    read: (value) => epochTime(value, showsOwnUnit ? value : largest),
  };
}

/** The style in which a column of bare numbers are dates. Null if they are none, like 0, 1, 2. */
export function numericStyle(values: Float64Array, format?: DateFormat): NumericStyle | null {
  if (format === 'epoch') return epochs(values);
  if (format === 'serial') return serials(1);
  if (format === 'YM') return MONTHS;
  const stride = Math.ceil(values.length / 2000);
  const sample = values.filter((_, i) => i % stride === 0);
  const share = (test: (value: number) => boolean): number => sample.filter(test).length / sample.length;
  // Five digits are serials unless an order is given, or the column also holds six.
  const mayBePacked = format !== undefined || share((value) => value > 110_000) > 0;
  const styles = [
    ...(format ? [] : [YEARS, MONTHS]),
    YEAR_FIRST,
    ...(mayBePacked ? [packed(6), packed(8)] : []),
    serials(3000),
  ];
  const style = styles.find(({ read }) => share((value) => !Number.isNaN(read(value))) > 0.97);
  return style ?? (share((value) => within(Math.abs(value), 1e8, 1e19)) > 0.3 ? epochs(values) : null);
}
