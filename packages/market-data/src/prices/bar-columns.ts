// Makes the opens, highs, lows and volumes fit for use beside the closes.
import { count, DataError, sampledMedian } from '@calfarm/tables';
import type { BarColumn, PriceSeries } from '../types.ts';
import { whereIs } from './warnings.ts';

/** The rows where a value is missing or unreadable, or is zero beside closes that never are. */
function gapsIn(values: Float64Array, name: BarColumn, { close }: PriceSeries): number[] {
  const gaps: number[] = [];
  for (let row = 0; row < values.length; row++)
    if (values[row] === 0 || !Number.isFinite(values[row])) gaps.push(row);
  const zeroIsValue = gaps.length > 0 && (name === 'volume' || close.some((price) => price <= 0));
  return zeroIsValue ? gaps.filter((row) => values[row] !== 0) : gaps;
}

const lackOf = (name: BarColumn, gaps: number[], series: PriceSeries): string =>
  `The ${name} is missing or unreadable in ${count(gaps.length, 'row')}, first ${whereIs(series, gaps[0])}`;

/** Fills the gaps in the opens with the row's close. If most are gaps, or they are off scale, the series has none. */
export function fillOpens(series: PriceSeries, keepsAll: boolean): void {
  const { open, close, openWarnings } = series;
  if (!open) return;
  const gaps = gapsIn(open, 'open', series);
  for (const row of gaps) open[row] = close[row];
  const lack = gaps.length > 0 && lackOf('open', gaps, series);
  if (gaps.length > open.length / 2) {
    series.open = null;
    openWarnings.push(`${lack}, so no opens are used.`);
  } else if (!keepsAll && isOffScale(open, close)) {
    series.open = null;
    series.warnings.push(
      'The opens lie to one side of the closes, as when only one of the two is adjusted, so no opens are used. Set `spikes` to keep if they were traded.',
    );
  } else if (lack) {
    openWarnings.push(`${lack}. The close stands in, so nothing is gained or lost from open to close there.`);
  }
}

/** Refuses a series that lacks one of `barColumns`, and fills the gaps in its highs, lows and volumes. */
export function requireColumns(series: PriceSeries, barColumns: readonly BarColumn[]): void {
  const { close, open, warnings } = series;
  for (const name of barColumns) {
    const values = series[name];
    const gaps = values ? gapsIn(values, name, series) : [];
    if (!values || gaps.length > close.length / 2) {
      const lack = values ? `its column of ${name}s is mostly empty` : `it has no column of ${name}s`;
      throw new DataError(`This study needs the ${name} of each row of the file, but ${lack}.`);
    }
    if (gaps.length === 0) continue;
    const end = name === 'high' ? Math.max : Math.min;
    for (const row of gaps) values[row] = name === 'volume' ? 0 : end(close[row], (open ?? close)[row]);
    const standIn = name === 'volume' ? 'Zero' : `The ${name}er of the open and the close`;
    warnings.push(`${lackOf(name, gaps, series)}. ${standIn} stands in.`);
  }
  const outside = rowsOutsideRange(series);
  if (outside.length > 10 + close.length / 5)
    throw new DataError(
      `This study needs each row's range. ${outsideOf(outside, series)}, as when only the close is adjusted.`,
    );
}

export const HIGH_AND_LOW = ['high', 'low'] as const;

/** Drops highs and lows that are not needed, unless they can be made fit. */
export function keepRangeIfFit(series: PriceSeries): void {
  const warnings: string[] = [];
  try {
    requireColumns({ ...series, warnings }, HIGH_AND_LOW);
    series.rangeWarnings = warnings;
  } catch (error) {
    if (!(error instanceof DataError)) throw error;
    delete series.high;
    delete series.low;
  }
}

/** No market opens over 1% to one side of both closes around it for this many rows running. */
const OFF_SCALE_RUN = 20;
/** Such runs are looked for from every so many rows. */
const STRIDE = 5;

/** Whether the opens are on another scale than the closes, in the whole series or in a stretch of it. */
function isOffScale(open: Float64Array, close: Float64Array): boolean {
  if (close.length < OFF_SCALE_RUN) return false;
  const sideOf = (price: number, other: number): number =>
    Number(price > 1.01 * other) - Number(other > 1.01 * price);
  const isRun = (start: number, side: number): boolean => {
    for (let row = start; row < start + OFF_SCALE_RUN; row++)
      if (
        !(close[row] > 0) ||
        sideOf(open[row], close[row]) !== side ||
        sideOf(open[row], close[row - 1]) !== side
      )
        return false;
    return close[start] !== close[start + OFF_SCALE_RUN - 1];
  };
  let lean = 0;
  for (let row = 1; row < close.length; row += STRIDE) {
    const side = close[row] === close[row - 1] ? 0 : sideOf(open[row], close[row]);
    if (side !== 0 && isRun(row, side)) return true;
    lean += side;
  }
  // A median takes a sort, so it is found only where the opens lean to one side.
  if (STRIDE * Math.abs(lean) <= close.length / 3) return false;
  const offset = Math.abs(sampledMedian(close.length, (row) => Math.log(open[row] / close[row])));
  const usualMove = sampledMedian(close.length - 1, (row) => Math.abs(Math.log(close[row + 1] / close[row])));
  return offset > 0.01 && offset > 2 * usualMove;
}

/** Rounding, and the scaling by an adjusted close, may put a close just outside its bar. */
const SLACK = 1e-3;

function rowsOutsideRange({ close, high, low }: PriceSeries): number[] {
  const outside: number[] = [];
  if (!high && !low) return outside;
  for (let row = 0; row < close.length; row++) {
    const excess = Math.max(close[row] - (high ?? close)[row], (low ?? close)[row] - close[row]);
    if (excess > SLACK * Math.abs(close[row])) outside.push(row);
  }
  return outside;
}

const outsideOf = (rows: number[], series: PriceSeries): string =>
  `The close lies outside the high and the low in ${count(rows.length, 'row')}, first ${whereIs(series, rows[0])}`;

/** Widens each bar that does not hold its own close. */
export function encloseCloses(series: PriceSeries): void {
  const { close, high, low } = series;
  const outside = rowsOutsideRange(series);
  if (outside.length === 0) return;
  for (const row of outside) {
    if (high) high[row] = Math.max(high[row], close[row]);
    if (low) low[row] = Math.min(low[row], close[row]);
  }
  (series.rangeWarnings ?? series.warnings).push(
    `${outsideOf(outside, series)}. Those bars are widened to hold it.`,
  );
}
