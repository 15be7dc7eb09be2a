// Numbers for people to read. They do not depend on the locale, so a report is the same on every machine.
import { formatList, groupThousands } from '@calfarm/tables';
import type { Metric, Params, Value } from './cells.ts';

export { formatList };

const UNKNOWN = 'n/a';

// Values closer than this share of their size differ by rounding, or by where a search happened to stop.
const FINEST_GAP = 1e-8;

function isKnown(value: number | null): value is number {
  return Number.isFinite(value);
}

/** To `digits` significant digits, keeping the whole part: 0.01235, 3.5, 12,346, 1.2e-7. */
export function formatNumber(value: number | null, digits = 4): string {
  if (!isKnown(value)) return UNKNOWN;
  const rounded = Number(value.toPrecision(digits));
  const size = Math.abs(rounded);
  if (size !== 0 && (size < 1e-4 || size >= 1e12)) return rounded.toExponential().replace('e+', 'e');
  return groupThousands(Math.abs(value) >= Number(`1e${digits}`) ? value.toFixed(0) : String(rounded));
}

/** A fraction as a percentage: 0.799 is 79.9%. One too small for `decimals` keeps two digits: 0.0012%. */
export function formatPercent(fraction: number | null, decimals = 1): string {
  if (!isKnown(fraction)) return UNKNOWN;
  const percent = 100 * fraction;
  const size = Math.abs(percent);
  const fitsDecimals = size >= Number(`1e-${decimals}`) && size < 1e12;
  return `${fitsDecimals ? groupThousands(percent.toFixed(decimals)) : formatNumber(percent, 2)}%`;
}

/** 12,500, or with a noun that takes an s in the plural: "1 cell", "12,500 cells". */
export function formatCount(count: number, noun?: string): string {
  const number = count < 1e21 ? groupThousands(count.toFixed(0)) : formatNumber(count);
  return noun ? `${number} ${noun}${count === 1 ? '' : 's'}` : number;
}

export function formatMetric(value: number | null, metric: Pick<Metric, 'percent'>): string {
  return metric.percent ? formatPercent(value) : formatNumber(value);
}

/**
 * A metric's values with the same number of decimals, so that they line up, and with up to two more digits
 * where they lie close together. A column that `ranks` the rows gets the digits that tell all of them apart.
 * Values of very different sizes are each written on their own.
 */
export function formatColumn(
  values: (number | null)[],
  metric: Pick<Metric, 'percent'> & { ranks?: boolean },
): string[] {
  const unit = metric.percent ? 100 : 1;
  const known = values.filter(isKnown).map((value) => unit * value);
  const sizes = known.map(Math.abs).filter((size) => size > 0);
  const least = Math.min(...sizes);
  const most = Math.max(...sizes);
  if (known.every(Number.isInteger) || least < 1e-4 || most >= 1e12 || most > 1000 * least) {
    return values.map((value) => formatMetric(value, metric));
  }
  const decimalsFor = (size: number, digits: number): number => digits - 1 - Math.floor(Math.log10(size));
  const usual = metric.percent ? 1 : decimalsFor(most, 4);
  const toTellApart = decimalsFor(Math.max(...known) - Math.min(...known), 2);
  let decimals = Math.max(0, usual, decimalsFor(least, 2), toTellApart <= usual + 2 ? toTellApart : 0);
  const looksTied = (a: number, b: number): boolean =>
    a - b > FINEST_GAP * most && a.toFixed(decimals) === b.toFixed(decimals);
  while (metric.ranks && known.some((a) => known.some((b) => looksTied(a, b)))) decimals++;
  return values.map((value) =>
    isKnown(value) ? groupThousands((unit * value).toFixed(decimals)) + (metric.percent ? '%' : '') : UNKNOWN,
  );
}

/** A parameter's value, with enough digits to tell neighbours on a fine axis apart. */
export function formatValue(value: Value): string {
  return typeof value === 'number' ? formatNumber(value, 6) : String(value);
}

export function formatDuration(seconds: number): string {
  if (seconds < 10) return `${seconds.toFixed(1)} s`;
  if (seconds < 120) return `${Math.round(seconds)} s`;
  return seconds < 7200 ? `${Math.round(seconds / 60)} min` : `${(seconds / 3600).toFixed(1)} h`;
}

/** Cuts a user's text to at most `length` characters. */
export function clip(text: string, length: number): string {
  return text.length > length ? `${text.slice(0, length - 1)}…` : text;
}

/** As `formatList`, of at most `most` entries: "a, b and 3 more". */
export function formatSome(items: readonly string[], most: number): string {
  const rest = `${formatCount(items.length - most + 1)} more`;
  return formatList(items.length > most ? [...items.slice(0, most - 1), rest] : items);
}

/** To three significant digits, as a sentence gives it. */
export const formatShort = (value: number): string => formatNumber(value, 3);

/** "runs from 1 to 2", or "is 1" where the ends read the same. */
export function formatRange(
  { min, max }: { min: number; max: number },
  format: (value: number) => string = formatNumber,
): string {
  const low = format(min);
  const high = format(max);
  return low === high ? `is ${low}` : `runs from ${low} to ${high}`;
}

/** "lookback 20, sigmaO 0.5" */
export function formatParams(cell: unknown, names: string[]): string {
  return names.map((name) => `${name} ${formatValue((cell as Params)[name])}`).join(', ');
}
