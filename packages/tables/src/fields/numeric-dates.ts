import { samplePositions } from '../arrays.ts';
import { calendarDate, DAY, HOUR, MINUTE } from '../time.ts';
import type { DateFormat } from './date-order.ts';
import { BUDDHIST_NOTE, isBuddhistYear, weekDate, writtenDate } from './date-text.ts';

/** One way to write a date as a bare number. */
export interface NumericStyle {
  note?: string;
  isUtc?: boolean;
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

/** A year, and the number of a part of it in the next two digits. */
const yearAndPart = (note: string, read: (year: number, part: number) => number): NumericStyle => ({
  note,
  read: (value) =>
    Number.isInteger(value) && isYear(value / 100) ? read(Math.floor(value / 100), value % 100) : NaN,
});

const MONTHS = yearAndPart('Dates are read as year and month (YYYYMM).', (year, month) =>
  calendarDate(year, month, 1),
);
const WEEKS = yearAndPart('Dates are read as year and ISO week (YYYYWW).', weekDate);

/** 1994.01, where October is 1994.1 once a spreadsheet has dropped the zero; or with one digit, quarters. */
const yearPointPart = (note: string, scale: number, months: number): NumericStyle => ({
  note,
  read(value) {
    const part = (value % 1) * scale;
    const isWhole = Math.abs(part - Math.round(part)) < 1e-6;
    return isYear(value) && isWhole
      ? calendarDate(Math.floor(value), months * (Math.round(part) - 1) + 1, 1)
      : NaN;
  },
});

const POINT_MONTHS = yearPointPart('Dates are read as year and month (YYYY.MM).', 100, 1);

/** 1994.083 is February, and so is its middle, 1994.125. Two decimals are enough to tell. */
const twelfths = (offset: number): NumericStyle => ({
  note: 'Dates are read as years with decimals, a month to each twelfth.',
  read(value) {
    const month = Math.round(12 * value - offset);
    const isNear = Math.abs(12 * value - offset - month) < 0.07;
    return isYear(value) && isNear ? calendarDate(Math.floor(month / 12), (month % 12) + 1, 1) : NaN;
  },
});

const DECIMAL_YEARS: NumericStyle = {
  note: 'Dates are read as years with decimals.',
  read(value) {
    const [start, end] = [0, 1].map((later) => calendarDate(Math.floor(value) + later, 1, 1));
    // The start of a day may have been rounded down.
    return isYear(value) ? start + DAY * Math.floor(((value % 1) * (end - start)) / DAY + 0.25) : NaN;
  },
};

/** YYYYMMDD, alone or followed by hours, minutes, seconds and milliseconds. */
const YEAR_FIRST: NumericStyle = {
  read(value) {
    if (!Number.isInteger(value) || value >= 1e17) return NaN;
    const unit = value >= 1e16 ? 1e9 : value >= 1e13 ? 1e6 : value >= 1e11 ? 1e4 : value >= 1e9 ? 100 : 1;
    const date = Math.floor(value / unit);
    const clock = (value % unit) * (1e9 / unit);
    const hour = Math.floor(clock / 1e7);
    const minute = Math.floor(clock / 1e5) % 100;
    if (!isYear(date / 1e4) || hour > 24 || minute > 59 || clock % 1e5 >= 61_000) return NaN;
    const midnight = calendarDate(Math.floor(date / 1e4), Math.floor(date / 100) % 100, date % 100);
    return midnight + hour * HOUR + minute * MINUTE + (clock % 1e5);
  },
};

/** YYYY, YYYYMM or YYYYMMDD. */
const BUDDHIST: NumericStyle = {
  note: BUDDHIST_NOTE,
  read(value) {
    const [year, month = 1, day = 1] = /^(\d{4})(\d\d)?(\d\d)?$/
      .exec(String(value))
      ?.slice(1)
      .filter(Boolean)
      .map(Number) ?? [NaN];
    return isBuddhistYear(year) ? writtenDate(year, month, day) : NaN;
  },
};

const SERIAL_OF_MATLAB = 693_960;

const MATLAB_DAYS: NumericStyle = {
  note: "Dates are MATLAB's day numbers.",
  read: (value) => (within(value, 660_000, 770_000) ? serialTime(value - SERIAL_OF_MATLAB) : NaN),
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
  let largest = 0;
  // Some exchanges changed their unit midway. Far from 1970, each value shows its own.
  let showsOwnUnit = true;
  for (let i = 0; i < values.length; i++) {
    largest = Math.max(largest, Math.abs(values[i]));
    showsOwnUnit &&= within(epochTime(values[i], values[i]), 6e11, 5e12);
  }
  return {
    note: 'Dates are counted from 1970 in UTC.',
    isUtc: true,
    read: (value) => epochTime(value, showsOwnUnit ? value : largest),
  };
}

const RARER_STYLES = [
  WEEKS,
  MATLAB_DAYS,
  yearPointPart('Dates are read as year and quarter (YYYY.Q).', 10, 3),
  POINT_MONTHS,
  twelfths(0),
  twelfths(0.5),
  DECIMAL_YEARS,
];

/** The style in which a column of bare numbers are dates. Null if they are none, like 0, 1, 2. */
export function numericStyle(values: Float64Array, format?: DateFormat): NumericStyle | null {
  const sample = new Float64Array(samplePositions(values.length, 2000).map((row) => values[row]));
  const own = styleOf(values, sample);
  if (!format) return own;
  const asked =
    format === 'epoch'
      ? epochs(values)
      : format === 'serial'
        ? serials(1)
        : format === 'YM'
          ? values[0] < 10_000
            ? POINT_MONTHS
            : MONTHS
          : styleOf(values, sample, format);
  // One `dateFormat` serves a whole folder, so it yields where a file's dates are clearly of another kind.
  const fails = sample.filter((value) => Number.isNaN(asked?.read(value) ?? NaN)).length > sample.length / 2;
  const isClear = fails || (format === 'epoch' && own === YEAR_FIRST && sample[0] < 1e8);
  return isClear ? (own ?? asked) : asked;
}

function styleOf(values: Float64Array, sample: Float64Array, format?: DateFormat): NumericStyle | null {
  const share = (test: (value: number) => boolean): number => sample.filter(test).length / sample.length;
  // Five digits are serials unless an order is given, or the column also holds six.
  const mayBePacked = format !== undefined || share((value) => value > 110_000) > 0;
  const styles = [
    ...(format ? [] : [YEARS, MONTHS]),
    YEAR_FIRST,
    ...(mayBePacked ? [packed(6), packed(8)] : []),
    serials(3000),
    BUDDHIST,
    ...(format ? [] : RARER_STYLES),
  ];
  const firstOver = (least: number): NumericStyle | undefined =>
    styles.find(({ read }) => share((value) => !Number.isNaN(read(value))) > least);
  // In a short column, a row of totals is more than 3%.
  const style =
    firstOver(0.97) ??
    (sample.length >= 10 && sample.length < 50 ? firstOver(1 - 1.5 / sample.length) : undefined);
  return style ?? (share((value) => within(Math.abs(value), 1e8, 1e19)) > 0.3 ? epochs(values) : null);
}
