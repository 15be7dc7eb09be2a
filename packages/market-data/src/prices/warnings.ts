import { sampledMedian } from '../median.ts';
import { formatTime } from '../time.ts';
import type { PriceSeries } from '../types.ts';
import { count, listed, quoted } from '../wording.ts';

type Values = Pick<PriceSeries, 'times' | 'close'>;

export const whereIs = ({ times }: Values, row: number): string =>
  times ? `on ${formatTime(times[row])}` : `in row ${row + 1}`;

export function closeWarnings(series: Values): string[] {
  const { close } = series;
  const notPositive = close.filter((price) => price <= 0).length;
  if (notPositive === 0) return splitWarnings(series);
  // A spread is often below zero, and nothing is wrong with it.
  if (notPositive > 2 + close.length / 50) return [];
  const first = close.findIndex((price) => price <= 0);
  const more = notPositive > 1 ? `, and zero or less in ${count(notPositive - 1, 'more row')}` : '';
  return [`The price is ${close[first]} ${whereIs(series, first)}${more}.`];
}

/** Jumps by a split's ratio that dwarf the series' usual moves. */
function splitWarnings(series: Values): string[] {
  const { close } = series;
  const usualMove = sampledMedian(close.length - 1, (row) => Math.abs(Math.log(close[row + 1] / close[row])));
  const smallest = Math.max(1.45, Math.exp(close.length > 4 ? 10 * usualMove : 0));
  const jumps: string[] = [];
  for (let row = 1; row < close.length; row++) {
    const falls = close[row] < close[row - 1];
    const ratio = falls ? close[row - 1] / close[row] : close[row] / close[row - 1];
    if (ratio < smallest) continue;
    const isNear = (split: number, tolerance: number): boolean => Math.abs(ratio / split - 1) < tolerance;
    const isSplit =
      ratio > 3.5 || isNear(Math.round(ratio), 0.07) || (falls && (isNear(1.5, 0.03) || isNear(2.5, 0.03)));
    const short = (price: number): number => Number(price.toPrecision(6));
    if (isSplit) jumps.push(`from ${short(close[row - 1])} to ${short(close[row])} ${whereIs(series, row)}`);
  }
  if (jumps.length === 0) return [];
  return [
    `The price jumps ${listed(jumps, 3)}, which looks like an unadjusted split. Use adjusted prices, or leave the jump out with \`from\` or \`to\`.`,
  ];
}

/** Fills in opens that are missing, or zero beside a price, with the row's close. Null if most are. */
export function mendOpens(
  open: Float64Array,
  series: Values,
): { open: Float64Array | null; warnings: string[] } {
  const { close } = series;
  const zeroIsPrice = close.some((price) => price <= 0);
  const isGap = (value: number): boolean => !Number.isFinite(value) || (value === 0 && !zeroIsPrice);
  const gaps = open.filter(isGap).length;
  if (gaps === 0) return { open, warnings: openWarnings(open, series) };
  const lack = `The open is missing or unreadable in ${count(gaps, 'row')}, first ${whereIs(series, open.findIndex(isGap))}`;
  if (gaps > open.length / 2) return { open: null, warnings: [`${lack}, so no opens are used.`] };
  const mended = open.map((value, row) => (isGap(value) ? close[row] : value));
  return {
    open: mended,
    warnings: [
      `${lack}. The close stands in, so nothing is gained or lost from open to close there.`,
      ...openWarnings(mended, series),
    ],
  };
}

/** Thinly traded prices repeat by chance, but not this often, or for this many rows running. */
const SUSPECT_SHARE = 1 / 3;
const SUSPECT_RUN = 20;

function openWarnings(open: Float64Array, series: Values): string[] {
  const { close } = series;
  const warnings = (["the same row's close", 'the close before it'] as const).flatMap((which, lag) => {
    let [repeats, run, longestRun, lastRow] = [0, 0, 0, 0];
    for (let row = lag; row < close.length; row++) {
      run = Math.abs(open[row] - close[row - lag]) <= 1e-6 * Math.abs(open[row]) ? run + 1 : 0;
      if (run > 0) [repeats, lastRow] = [repeats + 1, row];
      longestRun = Math.max(longestRun, run);
    }
    if (longestRun < SUSPECT_RUN && (repeats < 3 || repeats <= SUSPECT_SHARE * close.length)) return [];
    return `The open only repeats ${which} in ${count(repeats, 'row')} of ${close.length}, last ${whereIs(series, lastRow)}. Such opens may not be traded prices, and a day-trading result on them means nothing.`;
  });
  const offset = sampledMedian(close.length, (row) => Math.log(open[row] / close[row]));
  const usualMove = sampledMedian(close.length - 1, (row) => Math.abs(Math.log(close[row + 1] / close[row])));
  if (close.length >= 20 && Math.abs(offset) > Math.max(0.01, 2 * usualMove)) {
    warnings.push(
      `The opens lie mostly ${offset > 0 ? 'above' : 'below'} the closes. Only one of the two may be adjusted.`,
    );
  }
  return warnings;
}

/** A mistyped or damaged symbol takes its row out of another's series. */
export function loneSymbolWarnings(shares: { symbol: string | null; rows: Uint32Array }[]): string[] {
  const lone = shares.filter(({ rows }) => rows.length === 1).map(({ symbol }) => quoted(symbol ?? ''));
  if (lone.length === 0 || !shares.some(({ rows }) => rows.length > 2)) return [];
  return [`Only one row is of ${listed(lone)}. If that is a misspelling, another symbol lacks the row.`];
}
