// Several series as one group's data.
import type { PriceSeries } from '@calfarm/market-data';
import { DataError } from '@calfarm/tables';
import { formatCount } from '../format.ts';

/** It reads as its first asset too. */
export type Basket = PriceSeries & { assets: PriceSeries[] };

function commonTimes(a: Float64Array, b: Float64Array): Float64Array {
  const common = new Float64Array(Math.min(a.length, b.length));
  let count = 0;
  for (let i = 0, j = 0; i < a.length && j < b.length;) {
    if (a[i] < b[j]) i++;
    else if (a[i] > b[j]) j++;
    else common[count++] = (j++, a[i++]);
  }
  return common.subarray(0, count);
}

function cutTo(common: Float64Array, series: PriceSeries): PriceSeries {
  const times = series.times as Float64Array;
  if (times.length === common.length) return series;
  let row = 0;
  const rows = common.map((time) => (row = times.indexOf(time, row)));
  const cut = (value: unknown): unknown =>
    value instanceof Float64Array ? rows.map((each) => value[each]) : value;
  return Object.fromEntries(Object.entries(series).map(([key, value]) => [key, cut(value)])) as never;
}

function align(series: PriceSeries[]): PriceSeries[] {
  const undated = series.find(({ times }) => !times);
  if (!undated) {
    const common = series.map(({ times }) => times as Float64Array).reduce(commonTimes);
    if (common.length === 0) throw new DataError('The assets have no date in common.');
    return series.map((each) => cutTo(common, each));
  }
  if (series.every(({ times, close }) => !times && close.length === undated.close.length)) return series;
  throw new DataError(`${undated.symbol} has no dates, so its rows cannot be matched with the others’.`);
}

/** Cuts the series to their common dates. */
export function basketOf(series: PriceSeries[], label: string | null): Basket {
  const assets = align(series);
  const rows = assets[0].close.length;
  const dropped = series
    .filter(({ close }) => close.length > rows)
    .map(({ symbol, close }) => `${formatCount(close.length - rows, 'row')} of ${symbol}`);
  const listed =
    dropped.length > 5 ? [...dropped.slice(0, 4), `rows of ${dropped.length - 4} more`] : dropped;
  const cut = `The assets have ${formatCount(rows, 'date')} in common, which drops ${listed.join(', ')}.`;
  const named = (part: 'warnings' | 'openWarnings'): string[] =>
    series.flatMap((each) => each[part].map((text) => `${each.symbol}: ${text}`));
  return {
    ...assets[0],
    symbol: label,
    assets,
    notes: [...new Set(series.flatMap(({ notes }) => notes)), ...(dropped.length > 0 ? [cut] : [])],
    warnings: named('warnings'),
    openWarnings: named('openWarnings'),
  };
}
