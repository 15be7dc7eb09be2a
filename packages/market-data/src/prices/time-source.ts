import { bareNumber } from '../cells/date-column.ts';
import { parseDateFormat } from '../cells/date-format.ts';
import { isDateText } from '../cells/date-text.ts';
import { numericStyle } from '../cells/numeric-dates.ts';
import { DataError } from '../data-error.ts';
import type { PriceOptions } from '../options.ts';
import { findColumns } from '../table/find-column.ts';
import { quoted } from '../wording.ts';
import { hasRole, type PriceColumn } from './price-columns.ts';

/** The columns that give each row its time. */
export interface TimeSource {
  /** One column, or year, month and day. */
  date: PriceColumn[];
  clock?: PriceColumn;
}

/** None for a file without dates, and several where each symbol has dates of its own beside it. */
export function findTimeSources(columns: PriceColumn[], options: PriceOptions): TimeSource[] {
  const withClock = (date: PriceColumn[]): TimeSource => ({ date, clock: findClock(columns, date) });
  if (options.dateColumn !== undefined) {
    if (String(options.dateColumn).toLowerCase() === 'none') return [];
    return findColumns(columns, { key: 'dateColumn', value: options.dateColumn }).map((date) =>
      withClock([date]),
    );
  }
  const dated = columns.filter((column) => holdsDates(column, columns, options));
  const named = dated.filter((column) => hasRole(column, 'date'));
  const calendar = (['year', 'month', 'day'] as const).map((role) =>
    columns.find((column) => hasRole(column, role)),
  );
  if (named.length === 0 && calendar[0] && calendar[1] && !dated.some(({ kind }) => kind === 'date')) {
    return [withClock(calendar.filter((column) => column !== undefined))];
  }
  // Of a day and a timestamp the finer one, and else the one that is written out.
  const distinct = ({ sample }: PriceColumn): number => new Set(sample).size;
  const isWritten = ({ kind }: PriceColumn): number => Number(kind === 'date');
  const [best] =
    named.length > 0
      ? named.toSorted((a, b) => distinct(b) - distinct(a) || isWritten(b) - isWritten(a))
      : dated;
  if (!best) {
    refuseUnreadDates(columns);
    return [];
  }
  const repeated = dated.filter(({ name }) => name.replace(/\.\d+$/, '') === best.name.replace(/\.\d+$/, ''));
  const standApart = repeated.every(({ index }, i) => i === 0 || index > repeated[i - 1].index + 1);
  return (standApart && best.kind === 'date' ? repeated : [best]).map((date) => withClock([date]));
}

const numbersOf = ({ sample }: PriceColumn): Float64Array =>
  Float64Array.from(sample.map(bareNumber).filter((value) => !Number.isNaN(value)));

/** Whether a column only numbers the rows. */
export function isRowNumber(column: PriceColumn): boolean {
  if (column.index > 0 || column.field || column.kind !== 'number') return false;
  const values = numbersOf(column);
  const countsBy = (step: number): boolean => values.every((value, i) => value === values[0] + i * step);
  // The index of a filtered data frame has gaps.
  const isIndex =
    column.name === '' && values[0] <= 1 && values.every(Number.isInteger) && isMonotonic(values);
  return isIndex || (values.length > 1 && (countsBy(1) || countsBy(-1)));
}

function isMonotonic(values: Float64Array): boolean {
  const share = (sign: number): number =>
    values.filter((value, i) => i > 0 && sign * (value - values[i - 1]) < 0).length;
  return Math.min(share(1), share(-1)) <= values.length / 20;
}

function holdsDates(column: PriceColumn, columns: PriceColumn[], options: PriceOptions): boolean {
  if (column.kind !== 'number') return column.kind === 'date';
  const isNamed = hasRole(column, 'date', 'year', 'month', 'day');
  const numeric = columns
    .slice(column.index > 0 && isRowNumber(columns[0]) ? 1 : 0)
    .filter(({ kind }) => kind === 'number');
  const isLeading = numeric[0] === column && numeric.length > 1 && !column.field;
  if (!isNamed && !isLeading) return false;
  const values = numbersOf(column);
  const style = numericStyle(values, parseDateFormat(options.dateFormat ?? '') ?? undefined);
  if (!style || isNamed) return style !== null;
  // With no name to vouch for them, prices near 45,000 must not pass for serials.
  const isWhole = values.every(Number.isInteger) || column.name === '';
  return (
    !columns.some(({ kind }) => kind === 'date') &&
    isWhole &&
    isMonotonic(values) &&
    Math.abs(values[0]) > 10_000
  );
}

function findClock(columns: PriceColumn[], date: PriceColumn[]): PriceColumn | undefined {
  const last = date[date.length - 1];
  if (
    last.kind === 'date' &&
    last.sample.some((cell) => /[1-9]\d?:\d\d|:0?[1-9]/.test(String(cell).replace(/[+-]\d\d:\d\d$/, '')))
  ) {
    return undefined;
  }
  const isNext = ({ index }: PriceColumn): boolean => index === last.index + 1;
  const isNamed = (column: PriceColumn): boolean =>
    hasRole(column, 'clock') || (hasRole(column, 'date') && column.field?.rank === 1);
  const isHhmmss = (cell: string | number): boolean =>
    /^([01]?\d|2[0-3])[0-5]\d([0-5]\d)?$|^0$/.test(String(cell));
  // Without a header, digits are a time only if they tell rows of one day apart.
  const daysRepeat = new Set(last.sample).size < last.sample.length / 2;
  const found = columns.filter((column) => {
    if (column.kind === 'clock') return isNamed(column) || isNext(column);
    if (column.kind !== 'number' || date.includes(column)) return false;
    if (isNamed(column)) return numbersOf(column).every((value) => value >= 0 && value <= 240_000);
    return (
      column.name === '' &&
      isNext(column) &&
      column.sample.every(isHhmmss) &&
      (daysRepeat || column.sample.every((cell) => /^0+$/.test(String(cell))))
    );
  });
  return found.find(isNext) ?? found[0];
}

/** Rows whose dates cannot be read may be newest first, so they are not taken as undated unasked. */
function refuseUnreadDates(columns: PriceColumn[]): void {
  if (columns.filter(({ name }) => isDateText(name)).length > columns.length / 2) {
    throw new DataError(
      'The dates run across the top of the table. Transpose it, so that each row is a date.',
    );
  }
  const countsUp = (column: PriceColumn): boolean =>
    column.kind === 'number' &&
    numbersOf(column).length > 0 &&
    numbersOf(column).every((value, i, all) => i === 0 || value >= all[i - 1]);
  const isDateLike = (column: PriceColumn): boolean =>
    hasRole(column, 'date') ||
    (column.index === 0 &&
      column.kind === 'text' &&
      !column.field &&
      /\d.*\d/.test(String(column.sample[0])));
  const unread = columns.find((column) => isDateLike(column) && !countsUp(column));
  if (!unread) return;
  throw new DataError(
    `Column ${unread.title} does not hold dates in a known form: it begins ${quoted(unread.sample[0])}. Set \`dateColumn\` to another column, or to none to take the rows as oldest first.`,
    'dateColumn',
  );
}
