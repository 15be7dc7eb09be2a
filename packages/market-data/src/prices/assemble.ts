import { count, DataError, type Period, sampledMedian, UNREADABLE } from '@calfarm/tables';
import type { BarColumn, PriceSeries } from '../types.ts';
import { offsetsOf, SHORTEST_DAY } from './clock.ts';
import { thinWarnings } from './periods-per-year.ts';
import { resample } from './resample.ts';
import { selectRows } from './select-rows.ts';
import { endStamps } from './stamps.ts';
import type { SymbolRows } from './symbol-rows.ts';
import { closeWarnings, dateWarnings, openWarnings, whereIs } from './warnings.ts';

export interface ParsedSeries {
  series: PriceSeries;
  skippedRows: number;
  /** What a study can have beside the close. */
  barColumns: BarColumn[];
}

export interface SeriesOptions {
  period: Period;
  bar?: string;
  stamps?: 'start' | 'end';
  columns: readonly BarColumn[];
  /** Of the whole file. */
  notes: string[];
  warnings: string[];
}

const RANGE: BarColumn[] = ['open', 'high', 'low'];

/** One symbol's series, from its rows of the file's columns. */
export function assemble(
  source: SymbolRows,
  { period, bar, stamps, columns, ...ofFile }: SeriesOptions,
): ParsedSeries {
  const file = { ...source.file(), dates: source.dates() };
  if (file.dates && stamps === 'end') file.dates = endStamps(source.rows(), file.dates, bar !== undefined);
  const { dates, prices } = file;
  const areTrades = bar !== undefined && !RANGE.some((name) => source.barColumns.includes(name));
  const { rows, skippedRows, notes, warnings } = selectRows(source.rows(), file, period, areTrades);
  const isSlice = areConsecutive(rows);
  const pick = (values: Float64Array): Float64Array =>
    isSlice ? values.slice(rows[0], rows[0] + rows.length) : gather(values, rows);
  const dateNotes = dates?.notes ?? ['The file has no dates. Its rows are taken as oldest first.'];
  const series: PriceSeries = {
    kind: 'prices',
    symbol: source.symbol,
    times: dates && pick(dates.times),
    close: pick(prices.close),
    open: null,
    notes: [...ofFile.notes, ...prices.notes, ...dateNotes, ...notes],
    warnings: [...ofFile.warnings, ...warnings],
    openWarnings: [],
  };
  if (rows.length === 0) return { series, skippedRows, barColumns: [] };
  for (const name of new Set<BarColumn>(['open', ...columns])) {
    const column = prices[name];
    if (column) series[name] = pick(column);
    else if (areTrades && name !== 'volume') series[name] = series.close;
  }
  for (const [name, values] of file.named)
    Object.assign(series, { [name]: pick(values).map((value) => (value === UNREADABLE ? NaN : value)) });
  if (dates?.offsetAt && isIntraday(series)) series.offsets = offsetsOf(rows, dates);
  fillOpens(series);
  requireColumns(series, columns);
  if (bar !== undefined) resample(series, bar, areTrades);
  series.warnings.push(...dateWarnings(series), ...thinWarnings(series), ...closeWarnings(series));
  series.openWarnings.push(...openWarnings(series));
  const barColumns = areTrades
    ? [...RANGE, ...source.barColumns]
    : source.barColumns.filter((name) => name !== 'open' || series.open);
  return { series, skippedRows, barColumns };
}

const isIntraday = ({ times }: PriceSeries): boolean =>
  times !== null && sampledMedian(times.length - 1, (row) => times[row + 1] - times[row]) < SHORTEST_DAY;

function areConsecutive(rows: Uint32Array): boolean {
  for (let i = 1; i < rows.length; i++) if (rows[i] !== rows[i - 1] + 1) return false;
  return rows.length > 0;
}

function gather(values: Float64Array, rows: Uint32Array): Float64Array {
  const picked = new Float64Array(rows.length);
  for (let i = 0; i < rows.length; i++) picked[i] = values[rows[i]];
  return picked;
}

/** Rounding, and the scaling by an adjusted close, may put a close just outside its bar. */
const SLACK = 1e-3;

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

/** Fills the gaps in the opens with the row's close. If most are gaps, the series has no opens. */
function fillOpens(series: PriceSeries): void {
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

/** Refuses a series that lacks one of `barColumns`, and fills the gaps in its highs, lows and volumes. */
function requireColumns(series: PriceSeries, barColumns: readonly BarColumn[]): void {
  const { close, open, high, low, warnings } = series;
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
