import {
  DataError,
  type Dates,
  DAY,
  firstWhere,
  formatTime,
  lazy,
  lineName,
  type LineNumbers,
  listed,
  type Period,
  type Sheet,
  UNREADABLE,
} from '@calfarm/tables';
import type { Prices } from './adjust.ts';
import { isNoPrice } from './price-columns.ts';
import { SkippedRows } from './skipped-rows.ts';
import { whereIs } from './warnings.ts';

/** A table's columns, one value a row of the file. */
export interface PriceRows {
  dates: Dates | null;
  prices: Prices;
  /** The columns that a study names, other than a bar's. */
  named: (readonly [string, Float64Array])[];
  /** A number for each row's futures contract. */
  contracts?: Float64Array;
  lines: LineNumbers;
  sheet: Sheet;
}

/** Files that were taken for parts of one history do not follow one another in time. */
export class OverlapError extends DataError {}

export interface Selection {
  /** The rows to use, oldest first. */
  rows: Uint32Array;
  skippedRows: number;
  notes: string[];
  warnings: string[];
}

/** Of one symbol's rows, those in the period that have a date and a price, in order. Only trades may share a time. */
export function selectRows(
  candidates: Uint32Array,
  file: PriceRows,
  period: Period,
  areTrades: boolean,
): Selection {
  const times = file.dates?.times;
  if (times && areInOrder(candidates, times, file.prices.close)) {
    const rows = candidates.subarray(
      ...[period.start, period.end].map((time) =>
        firstWhere(candidates.length, (i) => times[candidates[i]] >= time),
      ),
    );
    return { rows, skippedRows: 0, notes: [], warnings: [] };
  }
  const skips = new SkippedRows(file);
  let rows = usableRows(candidates, file, period, skips);
  const unreadable = skips.count('badDate', 'badPrice');
  if (unreadable > (rows.length > 0 ? 2 + rows.length / 20 : 0)) {
    throw new DataError(
      `Too much of the file is unreadable: ${listed(skips.describe('badDate', 'badPrice'))}. The prices are taken from column ${file.prices.source.title}.`,
    );
  }
  const notes: string[] = [];
  const warnings: string[] = [];
  if (file.dates) {
    rows = withoutStrayDates(rows, file.dates.times, skips);
    const order = putInOrder(rows, file.dates);
    if (order === 'reversed') notes.push('The file is newest first, and was turned round.');
    if (order === 'sorted') warnings.push('The rows were not in the order of their dates, and were sorted.');
    if (file.sheet.partAt) refuseOverlap(rows, file, file.dates.times, areTrades);
    if (!areTrades) rows = withoutRepeats(rows, file, file.dates, skips);
  }
  const sentence = (skipped: string): string => `Skipped ${skipped}.`;
  notes.push(...skips.describe('missing', 'footer', 'repeated', 'clockChange').map(sentence));
  warnings.push(...skips.describe('zero', 'strayDate', 'badDate', 'badPrice').map(sentence));
  for (const skipped of skips.describe('noAdjusted'))
    warnings.push(
      `Skipped ${skipped}, in column ${file.prices.source.title}. Set \`adjust\` to false for the prices as traded.`,
    );
  return { rows, skippedRows: skips.total, notes, warnings };
}

/** Whether every row has a price and a later time than the one before, as in most files. */
function areInOrder(rows: Uint32Array, times: Float64Array, close: Float64Array): boolean {
  for (let i = 0, last = -Infinity; i < rows.length; i++) {
    const row = rows[i];
    if (!(times[row] > last && close[row] > 0 && close[row] < UNREADABLE)) return false;
    last = times[row];
  }
  return true;
}

function usableRows(
  candidates: Uint32Array,
  { dates, prices }: PriceRows,
  period: Period,
  skips: SkippedRows,
): Uint32Array {
  const times = dates?.times;
  const { close, traded, source } = prices;
  const lastOfTable = (times ?? close).findLastIndex(Number.isFinite);
  const isPlaceholder = lazy(() => placeholderTest(candidates, prices));
  const kept = new Uint32Array(candidates.length);
  let length = 0;
  for (let i = 0; i < candidates.length; i++) {
    const row = candidates[i];
    const hasPrice = Number.isFinite(close[row]);
    if (times && (times[row] < period.start || times[row] >= period.end)) continue;
    // A total has a price too, but many prices without dates are a part of the table that went unread.
    if (row > lastOfTable && lastOfTable >= 0 && (!hasPrice || close.length - lastOfTable <= 8))
      skips.add('footer', row);
    else if (times && Number.isNaN(times[row])) skips.add(hasPrice ? 'badDate' : 'missing', row);
    else if (traded && traded[row] > 0 && traded[row] < UNREADABLE && !(hasPrice && close[row] > 0)) {
      // Dividends that were subtracted distort every return, not only those of the rows below zero.
      if (close[row] < 0) {
        throw new DataError(
          `The adjusted close, column ${source.title}, is ${close[row]} ${whereIs({ times: times ?? null }, row)}, where the close is ${traded[row]}. Set \`adjust\` to false for the prices as traded.`,
          'adjust',
        );
      }
      skips.add('noAdjusted', row);
    } else if (!hasPrice) skips.add(close[row] === UNREADABLE ? 'badPrice' : 'missing', row);
    else if (close[row] === 0 && isPlaceholder()(row)) skips.add('zero', row);
    else kept[length++] = row;
  }
  return kept.subarray(0, length);
}

/** Sorting would move a row with a mistyped year from the middle of a file to its end, and make a return of it. */
function withoutStrayDates(rows: Uint32Array, times: Float64Array, skips: SkippedRows): Uint32Array {
  const isLeap = (from: number, to: number, gap: number): boolean =>
    Math.abs(to - from) > Math.max(300 * DAY, 10 * gap);
  const strays = new Set<number>();
  for (let i = 1; i + 1 < rows.length; i++) {
    const time = times[rows[i]];
    const gap = Math.abs(times[rows[i + 1]] - times[rows[i - 1]]);
    if (isLeap(times[rows[i - 1]], time, gap)) strays.add(rows[i]);
  }
  // A shuffled file has many.
  if (strays.size === 0 || strays.size > 1 + rows.length / 100) return rows;
  const others = Float64Array.from(
    rows.filter((row) => !strays.has(row)),
    (row) => times[row],
  ).sort();
  const isOutside = (row: number): boolean =>
    strays.has(row) &&
    (times[row] < others[0] - 30 * DAY || times[row] > others[others.length - 1] + 30 * DAY);
  for (const row of strays) if (isOutside(row)) skips.add('strayDate', row);
  return rows.filter((row) => !isOutside(row));
}

function putInOrder(rows: Uint32Array, { times, offsetAt }: Dates): 'kept' | 'reversed' | 'sorted' {
  let rises = 0;
  let falls = 0;
  let clockChanges = 0;
  for (let i = 1; i < rows.length; i++) {
    const step = times[rows[i]] - times[rows[i - 1]];
    const elapsed = offsetAt ? step - offsetAt(rows[i]) + offsetAt(rows[i - 1]) : step;
    if (elapsed > 0) rises++;
    else if (elapsed < 0) falls++;
    if (step * elapsed < 0) clockChanges++;
  }
  if (falls > rises) rows.reverse();
  const isMixed = rises > 0 && falls > 0;
  if (isMixed || clockChanges > 0) rows.sort((a, b) => times[a] - times[b]);
  return isMixed ? 'sorted' : falls > 0 ? 'reversed' : 'kept';
}

/** Trades may share a time within one file, but not from file to file. */
function refuseOverlap(
  rows: Uint32Array,
  { sheet, lines, prices: { close }, contracts }: PriceRows,
  times: Float64Array,
  areTrades: boolean,
): void {
  const fileOf = (row: number): string | undefined => sheet.partAt?.(lines.at(row)).name;
  const clashes = rows.filter((row, i) => {
    const last = rows[i - 1];
    const differs =
      times[row] === times[last] && close[row] !== close[last] && contracts?.[row] === contracts?.[last];
    return differs && !(areTrades && fileOf(row) === fileOf(last));
  });
  if (clashes.length > rows.length / 5)
    throw new OverlapError(
      `The files have the same dates with different prices, first ${formatTime(times[clashes[0]])}. Set \`sheet\` to one of them.`,
      'sheet',
    );
}

function withoutRepeats(
  rows: Uint32Array,
  file: PriceRows,
  { times, offsetAt }: Dates,
  skips: SkippedRows,
): Uint32Array {
  const { close, open } = file.prices;
  let length = Math.min(rows.length, 1);
  for (let i = 1; i < rows.length; i++) {
    const row = rows[i];
    const last = rows[length - 1];
    if (times[row] !== times[last] || file.contracts?.[row] !== file.contracts?.[last]) rows[length++] = row;
    else if (close[row] === close[last] && Object.is(open?.[row], open?.[last])) skips.add('repeated', row);
    else if (offsetAt?.(row) !== offsetAt?.(last)) skips.add('clockChange', row);
    else throw conflict(file, times[row], [last, row]);
  }
  return rows.subarray(0, length);
}

function conflict(
  { prices: { open, close }, sheet, lines }: PriceRows,
  time: number,
  rows: number[],
): DataError {
  const values = open && close[rows[0]] === close[rows[1]] ? open : close;
  const places = rows
    .map((row) => `${values[row]} on ${sheet.rowName} ${lineName(sheet, lines.at(row))}`)
    .join(' and ');
  const remedy = open
    ? 'Remove one of them, or set `dateColumn` to a finer time or to none.'
    : 'If they are trades, set `bar` to make bars of them, or `dateColumn` to none to keep each as a row. If not, remove one of them.';
  return new DataError(
    `The date ${formatTime(time)} has duplicate rows with different ${values === open ? 'opens' : 'prices'}: ${places}. ${remedy}`,
    open || time % DAY === 0 ? undefined : 'bar',
  );
}

/** A series that comes within this many of its smallest steps of zero may also reach it, as interest rates do. */
const STEPS_FROM_ZERO = 10;

/** Tells the zeros that stand for no price, as on a suspended day, from those that are one. */
function placeholderTest(rows: Uint32Array, { close, open, source }: Prices): (row: number) => boolean {
  let lowest = Infinity;
  let smallestStep = Infinity;
  let last = NaN;
  for (const row of rows) {
    const price = close[row];
    if (price === 0 || !Number.isFinite(price)) continue;
    if (Math.abs(price - last) > 0) smallestStep = Math.min(smallestStep, Math.abs(price - last));
    lowest = Math.min(lowest, price);
    last = price;
  }
  if (lowest < 0 || lowest === Infinity || isNoPrice(source)) return () => false;
  const isFarFromZero = lowest > STEPS_FROM_ZERO * smallestStep;
  return (row) => isFarFromZero || (open !== undefined && !(open[row] > 0));
}
