import {
  bareNumber,
  DataError,
  isDateText,
  numericStyle,
  parseDateFormat,
  quoted,
  splitStamp,
} from '@calfarm/tables';
import { findColumns } from '../names/vocabulary.ts';
import type { PriceOptions } from '../options.ts';
import { hasRole, type PriceColumn } from './price-columns.ts';

/** The columns that give each row its time. */
export interface TimeSource {
  /** One column, or year, month and day. */
  date: PriceColumn[];
  clock?: PriceColumn;
}

/** None for a file without dates, and several where each symbol has dates of its own beside it. */
export function findTimeSources(
  columns: PriceColumn[],
  options: PriceOptions,
  warnings: string[],
): TimeSource[] {
  const withClock = (date: PriceColumn[]): TimeSource => ({ date, clock: findClock(columns, date) });
  if (options.dateColumn !== undefined) {
    if (String(options.dateColumn).toLowerCase() === 'none') return [];
    return findColumns(columns, { key: 'dateColumn', value: options.dateColumn }).map((date) =>
      withClock([date]),
    );
  }
  const candidates = columns.filter((column) => holdsDates(column, columns, options));
  // Beside a date, a time of 100000 is ten o'clock and no serial number.
  const dated = candidates.filter((column) => candidates.length === 1 || !isNamedClock(column));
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
    warnings.push(...unreadDateWarnings(columns));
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
  if (column.index > 0 || column.meaning || column.kind !== 'number') return false;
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

/** Bars may be keyed by their start. Unlike other large ids, those fall on whole minutes. */
const isIndexOfMinutes = (column: PriceColumn): boolean =>
  /^(id|index)$/i.test(column.name) && numbersOf(column).every((value) => value > 1e8 && value % 60 === 0);

function holdsDates(column: PriceColumn, columns: PriceColumn[], options: PriceOptions): boolean {
  if (column.kind !== 'number') return column.kind === 'date';
  const isNamed = hasRole(column, 'date', 'year', 'month', 'day');
  const isSomethingElse = column.meaning !== undefined && !isIndexOfMinutes(column);
  if (!isNamed && (isSomethingElse || columns.some(({ kind }) => kind === 'date'))) return false;
  const values = numbersOf(column);
  const style = numericStyle(values, parseDateFormat(options.dateFormat ?? '') ?? undefined);
  if (!style || isNamed) return style !== null;

  // With no name to vouch for them, prices near 45,000 must not pass for serials.
  const numeric = columns.filter((each) => each === column || (each.kind === 'number' && !isRowNumber(each)));
  const isLeading = numeric[0] === column;
  const isWhole = values.every(Number.isInteger) || (isLeading && column.name === '');
  const size = Math.abs(values[0]);
  const isLikely = isLeading ? size > 10_000 || size < 3000 : size > 1e7 && values.length >= 5;
  // Each symbol's times start over.
  const mayTurn = isLeading && size > 1e8 && columns.some((each) => hasRole(each, 'symbol'));
  return numeric.length > 1 && isWhole && isLikely && (mayTurn || isMonotonic(values));
}

function isNamedClock(column: PriceColumn): boolean {
  const isNamed = hasRole(column, 'clock') || (hasRole(column, 'date') && column.meaning?.rank === 1);
  if (!isNamed) return false;
  if (column.kind !== 'number') return column.kind === 'clock';
  return numbersOf(column).every((value) => value >= 0 && value <= 240_000);
}

const showsTime = ({ kind, sample }: PriceColumn): boolean =>
  kind === 'date' && sample.some((field) => splitStamp(String(field)).clock > 0);

function findClock(columns: PriceColumn[], date: PriceColumn[]): PriceColumn | undefined {
  const day = date[date.length - 1];
  const next = columns.at(day.index + 1);
  const found =
    next && isClockOf(day, next)
      ? next
      : columns.find((column) => !date.includes(column) && isNamedClock(column));
  return found && !showsTime(day) ? found : undefined;
}

/** Without a header, digits after the date are a time only if they tell rows of one day apart, or are all zero. */
function isClockOf(day: PriceColumn, { name, kind, sample }: PriceColumn): boolean {
  if (kind === 'clock' || name !== '') return kind === 'clock';
  const daysRepeat = new Set(day.sample).size < day.sample.length / 2;
  const pattern = daysRepeat ? /^([01]?\d|2[0-3])[0-5]\d([0-5]\d)?$|^0$/ : /^0+$/;
  return sample.every((field) => pattern.test(String(field)));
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
      !column.meaning &&
      /\d.*\d/.test(String(column.sample[0])));
  const unread = columns.find((column) => isDateLike(column) && !countsUp(column));
  if (!unread) return;
  throw new DataError(
    `Column ${unread.title} does not hold dates in a known form: it begins ${quoted(unread.sample[0])}. Set \`dateColumn\` to another column, or to none to take the rows as oldest first.`,
    'dateColumn',
  );
}

/** Numbers that only rise are in order whatever they mean, but unless they just count the rows, a date is lost. */
function unreadDateWarnings(columns: PriceColumn[]): string[] {
  const countsRows = (column: PriceColumn): boolean =>
    column.kind === 'number' &&
    numbersOf(column).every((value, i, all) => all[0] <= 1 && value === all[0] + i);
  return columns
    .filter((column) => hasRole(column, 'date', 'year', 'month', 'day') && !countsRows(column))
    .slice(0, 1)
    .map(
      ({ title, sample }) =>
        `Column ${title} does not hold dates in a known form: it begins ${quoted(sample[0])}. A year is taken to have 252 rows. Set \`dateFormat\`, or \`dateColumn\` to none if that is right.`,
    );
}
