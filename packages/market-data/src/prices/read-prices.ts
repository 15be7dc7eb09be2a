import { ClockColumn } from '../cells/clock-column.ts';
import type { Dates } from '../cells/date-column.ts';
import { LabelColumn } from '../cells/label-column.ts';
import { DataError } from '../data-error.ts';
import { lazy } from '../lazy.ts';
import type { PriceRequest, ReadLimits } from '../options.ts';
import { findSymbol } from '../table/find-column.ts';
import { ColumnReader } from '../table/read-columns.ts';
import type { Table } from '../table/table.ts';
import { formatTime, parsePeriod, type Period } from '../time.ts';
import type { BarPart, PriceSeries } from '../types.ts';
import { listed, quoted } from '../wording.ts';
import { choosePrices } from './adjust.ts';
import { planPrices, type Plan } from './plan.ts';
import { requireParts } from './require-parts.ts';
import { partsOf, rolesOf } from './series-plan.ts';
import { selectRows, type Rows } from './select-rows.ts';
import type { TimeSource } from './time-source.ts';
import { Totals } from './totals.ts';
import { closeWarnings, loneSymbolWarnings, mendOpens } from './warnings.ts';

export interface PriceFile {
  /** Every symbol in the file, whichever was chosen. */
  symbols: string[];
  series: { series: PriceSeries; skippedRows: number; parts: BarPart[] }[];
}

/** One symbol's share of the file. */
interface Share {
  symbol: string | null;
  /** What the file has beside the close, whether it was read or not. */
  parts: BarPart[];
  file: Rows;
  rows: Uint32Array;
}

interface Shares {
  symbols: string[];
  /** Of the symbols that were chosen. */
  shares: Share[];
  warnings: string[];
}

/** The price series in a table: one a symbol, cut to the period. */
export function pricesOf(table: Table, options: PriceRequest, { leaveOut }: ReadLimits): PriceFile {
  const plan = planPrices(table, options);
  const period = periodOf(options, plan);
  const { symbols, shares, warnings } = readShares(table, plan, options);
  const notes = [...table.sheet.notes, ...plan.notes];
  if (symbols.length === 0 && options.symbol !== undefined)
    notes.push('The file names no symbol, so `symbol` is not checked.');
  const series: PriceFile['series'] = [];
  const refused = new Map<string, DataError>();
  const empty: string[] = [];
  for (const share of shares) {
    try {
      const read = assemble(share, period, notes, options);
      if (read.series.close.length > 0) series.push(read);
      else empty.push(share.symbol ?? '');
    } catch (error) {
      if (!leaveOut || !(error instanceof DataError)) throw error;
      refused.set(share.symbol ?? '', error);
    }
  }
  if (series.length === 0) throw [...refused.values()][0] ?? noRows(shares, options);
  series[0].series.warnings.push(...warnings);
  for (const [symbol, { message }] of refused) leaveOut?.(symbol, message);
  const isCut = (options.from ?? options.to) !== undefined;
  for (const symbol of empty)
    leaveOut?.(symbol, `It has no prices${isCut ? ' between `from` and `to`' : ''}.`);
  if (empty.length > 0 && !leaveOut)
    series[0].series.notes.push(`Left out for having no prices: ${listed(empty.map(quoted))}.`);
  return { symbols, series };
}

function periodOf({ from, to }: PriceRequest, plan: Plan): Period {
  const key = from === undefined ? 'to' : 'from';
  if ((from ?? to) !== undefined && !plan.series[0].time) {
    throw new DataError(`The file has no dates, so \`${key}\` cannot be used.`, key);
  }
  const [start, end] = [parsePeriod(from ?? '')?.start ?? -Infinity, parsePeriod(to ?? '')?.end ?? Infinity];
  if (start >= end) throw new DataError(`\`from\` (${from}) is after \`to\` (${to}).`, 'from');
  return { start, end };
}

function readShares(table: Table, plan: Plan, options: PriceRequest): Shares {
  const only = <T extends { symbol: string | null }>(items: T[]): { symbols: string[]; chosen: T[] } => {
    const symbols = items.flatMap(({ symbol }) => symbol ?? []);
    const wanted =
      options.symbol === undefined || symbols.length === 0 ? null : findSymbol(symbols, options.symbol);
    return { symbols, chosen: items.filter(({ symbol }) => wanted === null || symbol === wanted) };
  };
  const wide = plan.series.length > 1 ? only(plan.series) : null;
  const plans = wide?.chosen ?? plan.series;

  const reader = new ColumnReader(table, options);
  const sources = new Set(plans.flatMap(({ time }) => time ?? []));
  const datesOf = new Map([...sources].map((source) => [source, requestDates(reader, source)]));
  const wanted = [...new Set<BarPart>(['open', ...(options.columns ?? [])])];
  for (const each of plans)
    for (const column of [each.chosen, ...rolesOf(wanted).map((role) => each[role])])
      if (column) reader.numbers(column);
  const labels = plan.symbolColumn && reader.collect(plan.symbolColumn, new LabelColumn());
  const totals = sources.size === 0 ? reader.collect(table.columns[0], new Totals()) : undefined;
  const lines = reader.run();

  const everyRow = new Uint32Array(lines.length).map((_, row) => row);
  const shares = plans.map((each): Share => {
    const prices = choosePrices(each, (column) => reader.numbers(column)(), options.adjust ?? true, wanted);
    totals?.erase(prices.close);
    const dates = (each.time && datesOf.get(each.time)?.()) ?? null;
    return {
      symbol: each.symbol,
      parts: partsOf(each),
      file: { dates, prices, lines, rowName: table.sheet.rowName },
      rows: everyRow,
    };
  });
  if (wide) return { symbols: wide.symbols, shares, warnings: [] };
  const isNamed = plan.symbolColumn?.field !== undefined;
  const split = labels ? splitBySymbol(shares[0], labels.finish(), isNamed) : shares;
  const { symbols, chosen } = only(split);
  return { symbols, shares: chosen, warnings: loneSymbolWarnings(split) };
}

function requestDates(reader: ColumnReader, { date, clock }: TimeSource): () => Dates {
  const days = reader.dates(date);
  const clocks = clock && reader.collect(clock, new ClockColumn());
  return lazy(() => {
    const dates = days();
    clocks?.finish().forEach((time, row) => (dates.times[row] += time));
    return dates;
  });
}

/** A column of words that is not named as the symbol is taken for it only where the dates repeat. */
function splitBySymbol(whole: Share, rowsByLabel: Map<string, Uint32Array>, isNamed: boolean): Share[] {
  const { dates, prices } = whole.file;
  // A footer's words are no symbol.
  const labels = [...rowsByLabel].filter(([, rows]) =>
    rows.some((row) => Number.isFinite((dates?.times ?? prices.close)[row])),
  );
  if (labels.length <= 1) return [{ ...whole, symbol: isNamed ? (labels[0]?.[0] ?? null) : whole.symbol }];
  if (!isNamed) {
    const times = dates?.times.toSorted() ?? new Float64Array();
    if (times.filter((time, i) => time === times[i - 1]).length < times.length / 5) return [whole];
  }
  return labels.map(([symbol, rows]) => ({ ...whole, symbol, rows }));
}

function assemble(
  { symbol, parts, file, rows: candidates }: Share,
  period: Period,
  fileNotes: string[],
  { columns = [] }: PriceRequest,
): PriceFile['series'][0] {
  const { rows, skippedRows, notes, warnings } = selectRows(candidates, file, period);
  const pick = (values: Float64Array): Float64Array => {
    const picked = new Float64Array(rows.length);
    for (let i = 0; i < rows.length; i++) picked[i] = values[rows[i]];
    return picked;
  };
  const values = { times: file.dates && pick(file.dates.times), close: pick(file.prices.close) };
  const opens = file.prices.open && mendOpens(pick(file.prices.open), values);
  const dateNotes = file.dates?.notes ?? ['The file has no dates. Its rows are taken as oldest first.'];
  const series: PriceSeries = {
    kind: 'prices',
    symbol,
    ...values,
    open: opens?.open ?? null,
    notes: [...fileNotes, ...file.prices.notes, ...dateNotes, ...notes],
    warnings: [...warnings, ...closeWarnings(values)],
    openWarnings: opens?.warnings ?? [],
  };
  for (const part of columns) {
    const column = file.prices[part];
    if (column && part !== 'open') series[part] = pick(column);
  }
  if (rows.length > 0) requireParts(series, columns);
  return { series, skippedRows, parts: parts.filter((part) => part !== 'open' || series.open) };
}

function noRows([{ file, rows }]: Share[], { from, to }: PriceRequest): DataError {
  const times = Float64Array.from(
    rows.filter((row) => Number.isFinite(file.prices.close[row])),
    (row) => file.dates?.times[row] ?? NaN,
  )
    .filter(Number.isFinite)
    .sort();
  if (times.length === 0)
    return new DataError(`Column ${file.prices.source.title} holds no prices.`, 'column');
  const [first, last] = [times[0], times[times.length - 1]];
  const key = from === undefined || (parsePeriod(to ?? '')?.end ?? Infinity) <= first ? 'to' : 'from';
  return new DataError(
    `No rows lie between \`from\` and \`to\`. The file runs from ${formatTime(first)} to ${formatTime(last)}.`,
    key,
  );
}
