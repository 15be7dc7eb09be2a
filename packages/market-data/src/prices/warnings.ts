import { count, DataError, DAY, formatTime } from '@calfarm/tables';
import type { PriceSeries } from '../types.ts';
import { periodsPerYear } from './periods-per-year.ts';

type Values = Pick<PriceSeries, 'times' | 'close'>;

export const whereIs = ({ times }: Pick<Values, 'times'>, row: number): string =>
  times ? `on ${formatTime(times[row])}` : `in row ${row + 1}`;

export function closeWarnings(series: Values): string[] {
  const { close } = series;
  let notPositive = 0;
  for (let row = 0; row < close.length; row++) if (close[row] <= 0) notPositive++;
  // A spread is often below zero, and nothing is wrong with it.
  if (notPositive === 0 || notPositive > 2 + close.length / 50) return [];
  const first = close.findIndex((price) => price <= 0);
  const more = notPositive > 1 ? `, and zero or less in ${count(notPositive - 1, 'more row')}` : '';
  return [`The price is ${close[first]} ${whereIs(series, first)}${more}.`];
}

const EARLIEST = Date.UTC(1600, 0);
const LATEST = Date.UTC(2100, 0);

/** Dates that are possible, but far more likely misread. A count in too fine a unit lands in January 1970. */
export function dateWarnings({ times }: Values): string[] {
  if (!times) return [];
  const first = times[0];
  const last = times[times.length - 1];
  if (first >= EARLIEST && last < LATEST && !(first >= 0 && last < 31 * DAY)) return [];
  return [
    `The dates run from ${formatTime(first)} to ${formatTime(last)}, and may be misread or mistyped. Check them, or set \`dateColumn\` or \`dateFormat\`.`,
  ];
}

/** Thinly traded prices repeat by chance, but not this often, or for this many rows running. */
const SUSPECT_SHARE = 1 / 3;
const SUSPECT_RUN = 20;

const isRepeat = (open: number, close: number): boolean => Math.abs(open - close) <= 1e-6 * Math.abs(open);

/** Every seventh row is enough to clear most series: it meets each weekday, and any suspect run twice running. */
function mayRepeat(open: Float64Array, close: Float64Array, lag: number): boolean {
  if (close.length < 500) return true;
  for (let row = lag; row + 7 < close.length; row += 7)
    if (isRepeat(open[row], close[row - lag]) && isRepeat(open[row + 7], close[row + 7 - lag])) return true;
  return false;
}

function countRepeats(
  open: Float64Array,
  close: Float64Array,
  lag: number,
): Record<'repeats' | 'longestRun' | 'lastRow', number> {
  let repeats = 0;
  let run = 0;
  let longestRun = 0;
  let lastRow = 0;
  for (let row = lag; row < close.length; row++) {
    run = isRepeat(open[row], close[row - lag]) ? run + 1 : 0;
    if (run === 0) continue;
    repeats++;
    lastRow = row;
    longestRun = Math.max(longestRun, run);
  }
  return { repeats, longestRun, lastRow };
}

export function openWarnings(series: PriceSeries): string[] {
  const { open, close } = series;
  if (!open) return [];
  return (["the same row's close", 'the close before it'] as const).flatMap((which, lag) => {
    if (!mayRepeat(open, close, lag)) return [];
    // A market that never closes opens where it closed.
    if (lag === 1 && periodsPerYear({ times: series.times?.subarray(0, 2000) ?? null }) > 350) return [];
    const { repeats, longestRun, lastRow } = countRepeats(open, close, lag);
    if (longestRun < SUSPECT_RUN && (repeats < 3 || repeats <= SUSPECT_SHARE * close.length)) return [];
    return `The open only repeats ${which} in ${count(repeats, 'row')} of ${close.length}, last ${whereIs(series, lastRow)}. Such opens may not be traded prices, and a day-trading result on them means nothing.`;
  });
}

/** Refuses a series with a close of zero or less, naming the first such date. */
export function requirePositive({ close, times, symbol }: PriceSeries): void {
  const row = close.findIndex((price) => price <= 0);
  if (row < 0) return;
  const remedy = times ? ' Leave that date out with `from` or `to`.' : '';
  throw new DataError(
    `This study needs positive prices, but ${symbol ?? 'the price'} is ${close[row]} ${whereIs({ times }, row)}.${remedy}`,
  );
}
