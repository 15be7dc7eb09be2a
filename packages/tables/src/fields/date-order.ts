import { median } from '../arrays.ts';
import { DataError } from '../data-error.ts';
import { DAY, weekdayOf } from '../time.ts';
import { quoted } from '../wording.ts';
import { type OpenDate, writtenDate } from './date-text.ts';

export type DateOrder = 'DMY' | 'MDY' | 'YMD';
export type DateFormat = DateOrder | 'YM' | 'epoch' | 'serial';

const ORDERS: readonly string[] = ['DMY', 'MDY', 'YMD', 'YM'];

/** What the `dateFormat` option asks for. Of a pattern like DD/MM/YYYY or %m/%d/%y, only the order counts. */
export function parseDateFormat(text: string): DateFormat | null {
  const name = text.toUpperCase().replace(/[\s_-]/g, '');
  if (name === 'EPOCH' || name === 'UNIX') return 'epoch';
  if (name === 'SERIAL' || name === 'EXCEL') return 'serial';
  if (name === 'DAYFIRST') return 'DMY';
  if (name === 'MONTHFIRST') return 'MDY';
  if (name === 'ISO') return 'YMD';
  const order = [...new Set(name.replace('%B', 'M').match(/[DMY]/g))].join('');
  return ORDERS.includes(order) ? (order as DateFormat) : null;
}

/** Where the year, month and day stand. */
const POSITIONS = { DMY: [2, 1, 0], MDY: [2, 0, 1], YMD: [0, 1, 2] } as const;
export const ORDER_NAMES = { DMY: 'day first', MDY: 'month first', YMD: 'year first' } as const;

export interface WrittenDate extends OpenDate {
  text: string;
}

export interface Reading {
  order: DateOrder;
  /** Midnight of each date, or NaN where this order makes no date of it. */
  days: number[];
}

function readInOrder(dates: WrittenDate[], order: DateOrder): Reading {
  const fields = dates.map(({ parts, named }) => {
    const keepsDayFirst = named === 'fixed' || (named === 'middle' && order === 'MDY');
    return POSITIONS[keepsDayFirst ? 'DMY' : order].map((position) => parts[position]);
  });
  const lastYear = lastShortYear(fields.map(([year]) => year).filter((year) => year < 100));
  const fullYear = (year: number): number => (year < 100 ? lastYear - ((lastYear - year) % 100) : year);
  return { order, days: fields.map(([year, month, day]) => writtenDate(fullYear(year), month, day)) };
}

/**
 * In the order that was asked for, unless the dates are clearly in another. One key serves a whole folder, and
 * settles only the files that leave it open.
 */
export function readInAskedOrder(dates: WrittenDate[], order: DateOrder): Reading {
  const asked = readInOrder(dates, order);
  const failures = ({ days }: Reading): number => days.filter(Number.isNaN).length;
  if (failures(asked) <= dates.length / 5 && (dates.length <= 31 || pace(asked) !== 'erratic')) return asked;
  try {
    const own = inferOrder(dates, order);
    return failures(own) < failures(asked) / 2 || pace(own) === 'steady' ? own : asked;
  } catch (error) {
    if (error instanceof DataError) return asked;
    throw error;
  }
}

/** Two-digit years end before the widest run of years that they skip, and between 1950 and 2049. */
function lastShortYear(shortYears: number[]): number {
  const years = [...new Set(shortYears)].sort((a, b) => a - b);
  const skips = years.map((year, i) => (years[i + 1] ?? years[0] + 100) - year);
  const last = years[skips.indexOf(Math.max(...skips))];
  return last + (last < 50 ? 2000 : 1900);
}

/** Decides the order from a column's distinct dates, given as they first appear. */
export function inferOrder(dates: WrittenDate[], fallback?: DateOrder): Reading {
  const readings = (['DMY', 'MDY', 'YMD'] as const).map((order) => readInOrder(dates, order));
  const [dayFirst, monthFirst, yearFirst] = readings;
  if (dates.every(({ named }) => named))
    return pace(yearFirst) === 'steady' && pace(dayFirst) === 'erratic' ? yearFirst : dayFirst;

  const failures = readings.map(({ days }) => days.filter(Number.isNaN).length);
  const possible = readings.filter((_, i) => failures[i] === Math.min(...failures));
  const likely = possible.filter((reading) => pace(reading) !== 'erratic');
  // Nearly any date with a short year also reads year first, so being possible is not enough for that.
  const [only] =
    likely.length === 1 ? likely : possible.length === 1 && possible[0] !== yearFirst ? possible : [];
  if (only !== yearFirst) refuseMixedOrders(dates, dayFirst, monthFirst);
  // With no day above 12, only a long run of even steps tells days from months.
  const isOpen = possible.includes(dayFirst) && possible.includes(monthFirst);
  if (only && (!isOpen || (dates.length > 8 && pace(only) === 'steady'))) return only;

  const trading = likely.filter(skipsWeekends);
  if (trading.length === 1) return trading[0];

  const differing = dates.find((_, i) =>
    possible.some(({ days }) => !Object.is(days[i], possible[0].days[i])),
  );
  if (possible.length > 1 && !differing) return possible[0];
  const agreed = possible.find(({ order }) => order === fallback);
  if (agreed) return agreed;
  const choices = (possible.length > 1 ? possible : readings).map(({ order }) => order).join(' or ');
  throw new DataError(
    `Dates like ${quoted((differing ?? dates[0]).text)} are ambiguous: the column does not show the order of day, month and year. Set \`dateFormat\` to ${choices}.`,
    'dateFormat',
  );
}

function refuseMixedOrders(dates: WrittenDate[], dayFirst: Reading, monthFirst: Reading): void {
  const onlyIn = (one: Reading, other: Reading): WrittenDate | undefined =>
    dates.find((_, i) => !Number.isNaN(one.days[i]) && Number.isNaN(other.days[i]));
  const day = onlyIn(dayFirst, monthFirst);
  const month = onlyIn(monthFirst, dayFirst);
  if (!day || !month) return;
  throw new DataError(
    `The dates mix day first (${quoted(day.text)}) with month first (${quoted(month.text)}). Mend the file, or set \`dateFormat\` to skip those of the other kind.`,
    'dateFormat',
  );
}

/** Whether the dates go day by day and leave out the weekends, which no wrong order does by chance. */
function skipsWeekends({ days }: Reading): boolean {
  const steps = days.slice(1).map((day, i) => Math.abs(day - days[i]) / DAY);
  const isWeekday = (day: number): boolean => weekdayOf(day) % 6 > 0;
  return days.length > 8 && median(steps) === 1 && days.every(isWeekday);
}

/** How evenly the dates run. In a wrong order they leap or turn back at each month's or year's end. */
function pace({ order, days }: Reading): 'steady' | 'uneven' | 'erratic' {
  const valid = days.filter((day) => !Number.isNaN(day));
  const steps = valid.slice(1).map((day, i) => day - valid[i]);
  const usual = median(steps);
  const turns = steps.filter((step) => step * usual < 0).length;
  const unevenness = steps.reduce((sum, step) => sum + Math.abs(step / usual), 0) / steps.length;
  const isPlausible = valid.length > 0.9 * days.length && (order !== 'YMD' || Math.abs(usual) < 100 * DAY);
  if (!isPlausible || turns > steps.length / 100 || unevenness > 8) return 'erratic';
  return unevenness <= 2 ? 'steady' : 'uneven';
}
