import { DataError } from '../data-error.ts';
import type { BarPart, PriceSeries } from '../types.ts';
import { count } from '../wording.ts';
import { whereIs } from './warnings.ts';

/** Rounding, and the scaling by an adjusted close, may put a close just outside its bar. */
const SLACK = 1e-3;

/** Refuses a series that lacks one of `parts`, and fills the gaps in its highs, lows and volumes. */
export function requireParts(series: PriceSeries, parts: readonly BarPart[]): void {
  const { close, open, warnings } = series;
  const zeroIsPrice = close.some((price) => price <= 0);
  const ends = {
    high: (row: number): number => Math.max(close[row], open?.[row] ?? -Infinity),
    low: (row: number): number => Math.min(close[row], open?.[row] ?? Infinity),
    volume: (): number => 0,
  };
  for (const part of parts) {
    const values = series[part];
    const isGap = (value: number): boolean =>
      !Number.isFinite(value) || (part === 'volume' ? value < 0 : value === 0 && !zeroIsPrice);
    const gaps = values?.filter(isGap).length ?? 0;
    if (!values || gaps > close.length / 2) {
      const lack = values ? `its column of ${part}s is mostly empty` : `it has no column of ${part}s`;
      throw new DataError(`This study needs the ${part} of each row of the file, but ${lack}.`);
    }
    if (gaps === 0 || part === 'open') continue;
    const standIn = part === 'volume' ? 'Zero' : `The ${part}er of the open and the close`;
    warnings.push(
      `The ${part} is missing or unreadable in ${count(gaps, 'row')}, first ${whereIs(series, values.findIndex(isGap))}. ${standIn} stands in.`,
    );
    values.forEach((value, row) => (values[row] = isGap(value) ? ends[part](row) : value));
  }
  const { high, low } = series;
  const isOutside = (price: number, row: number): boolean =>
    Math.max(price - (high?.[row] ?? price), (low?.[row] ?? price) - price) > SLACK * Math.abs(price);
  const outside = high || low ? close.filter(isOutside).length : 0;
  if (outside > 0) {
    warnings.push(
      `The close lies outside the high and the low in ${count(outside, 'row')}, first ${whereIs(series, close.findIndex(isOutside))}.`,
    );
  }
}
