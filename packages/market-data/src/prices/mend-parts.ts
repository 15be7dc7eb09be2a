import { DataError } from '../data-error.ts';
import type { BarPart, PriceSeries } from '../types.ts';
import { count } from '../wording.ts';
import { whereIs } from './warnings.ts';

/** Rounding, and the scaling by an adjusted close, may put a close just outside its bar. */
const SLACK = 1e-3;

/** The rows where a part is missing or unreadable, or is zero beside closes that never are. */
function gapsIn(values: Float64Array, part: BarPart, { close }: PriceSeries): number[] {
  const gaps: number[] = [];
  for (let row = 0; row < values.length; row++)
    if (values[row] === 0 || !Number.isFinite(values[row])) gaps.push(row);
  const zeroIsValue = gaps.length > 0 && (part === 'volume' || close.some((price) => price <= 0));
  return zeroIsValue ? gaps.filter((row) => values[row] !== 0) : gaps;
}

const lackOf = (part: BarPart, gaps: number[], series: PriceSeries): string =>
  `The ${part} is missing or unreadable in ${count(gaps.length, 'row')}, first ${whereIs(series, gaps[0])}`;

/** Fills the gaps in the opens with the row's close. If most are gaps, the series has no opens. */
export function mendOpens(series: PriceSeries): void {
  const { open, close, openWarnings } = series;
  const gaps = open ? gapsIn(open, 'open', series) : [];
  if (!open || gaps.length === 0) return;
  const lack = lackOf('open', gaps, series);
  if (gaps.length > open.length / 2) {
    series.open = null;
    openWarnings.push(`${lack}, so no opens are used.`);
    return;
  }
  for (const row of gaps) open[row] = close[row];
  openWarnings.push(`${lack}. The close stands in, so nothing is gained or lost from open to close there.`);
}

/** Refuses a series that lacks one of `parts`, and fills the gaps in its highs, lows and volumes. */
export function requireParts(series: PriceSeries, parts: readonly BarPart[]): void {
  const { close, open, high, low, warnings } = series;
  for (const part of parts) {
    const values = series[part];
    const gaps = values ? gapsIn(values, part, series) : [];
    if (!values || gaps.length > close.length / 2) {
      const lack = values ? `its column of ${part}s is mostly empty` : `it has no column of ${part}s`;
      throw new DataError(`This study needs the ${part} of each row of the file, but ${lack}.`);
    }
    if (gaps.length === 0) continue;
    const end = part === 'high' ? Math.max : Math.min;
    for (const row of gaps) values[row] = part === 'volume' ? 0 : end(close[row], (open ?? close)[row]);
    const standIn = part === 'volume' ? 'Zero' : `The ${part}er of the open and the close`;
    warnings.push(`${lackOf(part, gaps, series)}. ${standIn} stands in.`);
  }
  if (!high && !low) return;
  const outside: number[] = [];
  for (let row = 0; row < close.length; row++) {
    const excess = Math.max(close[row] - (high ?? close)[row], (low ?? close)[row] - close[row]);
    if (excess > SLACK * Math.abs(close[row])) outside.push(row);
  }
  if (outside.length > 0) {
    warnings.push(
      `The close lies outside the high and the low in ${count(outside.length, 'row')}, first ${whereIs(series, outside[0])}.`,
    );
  }
}
