import {
  type ColumnReader,
  type Dates,
  findZone,
  LabelColumn,
  lazy,
  type LineNumbers,
  listed,
  memoize,
  quoted,
  type Table,
} from '@calfarm/tables';
import { findSymbol } from '../names/vocabulary.ts';
import type { PriceRequest } from '../options.ts';
import type { BarColumn } from '../types.ts';
import { choosePrices } from './adjust.ts';
import { marketClock } from './clock.ts';
import { joinContracts, shareTimes } from './contracts.ts';
import { type ColumnPlan, planPrices } from './plan.ts';
import type { PriceColumn } from './price-columns.ts';
import type { PriceRows } from './select-rows.ts';
import { barColumnsOf, isBarColumn, rolesOf, type SeriesPlan } from './series-plan.ts';
import { HIGH_AND_LOW } from './bar-columns.ts';
import { readVolumes, requestDates, requestRatios, requestZones } from './side-columns.ts';
import type { TimeSource } from './time-source.ts';
import { Totals } from './totals.ts';

/** One symbol's columns and rows of the file. */
export interface SymbolRows {
  symbol: string | null;
  /** What the file has beside the close, whether it was read or not. */
  barColumns: BarColumn[];
  file(): PriceRows;
  rows(): Uint32Array;
  /** The file's dates, with this symbol's on its market's clock. */
  dates(): Dates | null;
  /** The column of splits or of adjustment factors, if it is needed. */
  factors(): { column: PriceColumn; values: Float64Array } | undefined;
  /** It takes another pass over the file, so that a file without jumps does not pay for it. */
  volumes(): Float64Array | undefined;
}

export interface SymbolSelection {
  /** Every symbol in the file, whichever was chosen. */
  symbols: string[];
  chosen: SymbolRows[];
  warnings: string[];
}

/** The one pass over a table that all requests for it share. It runs when `lines` is first called. */
export interface Pass {
  table: Table;
  reader: ColumnReader;
  lines(): LineNumbers;
}

export interface SymbolSource {
  plan: ColumnPlan;
  /** Asks for a symbol's columns, or for all. Call the result once every request has been made. */
  request(symbol: PriceRequest['symbol']): () => SymbolSelection;
}

export function symbolSource({ table, reader, lines }: Pass, options: PriceRequest): SymbolSource {
  const plan = planPrices(table, options);
  const wanted = [
    ...new Set<BarColumn>([
      'open',
      ...(options.columns ?? []).filter(isBarColumn),
      ...(options.takesRange ? HIGH_AND_LOW : []),
    ]),
  ];
  const datesOf = memoize((source: TimeSource) => requestDates(reader, source));
  const zoneAt = requestZones(reader, plan.zoneColumns);
  const { zone } = options;
  // The symbols of a wide table share their rows.
  const clockOf = memoize((dates: Dates) => {
    const settle = marketClock(dates);
    return memoize((rows: Uint32Array) =>
      settle(rows, { zone: zone ? findZone(zone) : zoneAt(rows[0]), isAsked: zone !== undefined }),
    );
  });
  const contracts = plan.contractColumn && reader.collect(plan.contractColumn, new LabelColumn());
  const allVolumes = lazy(() => readVolumes(table, options, plan.series));
  const totals = plan.series[0].time ? undefined : reader.collect(table.columns[0], new Totals());
  const everyRow = lazy(() => {
    const rows = new Uint32Array(lines().length);
    for (let row = 0; row < rows.length; row++) rows[row] = row;
    return rows;
  });
  const rowsOf = memoize((each: SeriesPlan): SymbolRows => {
    const dates = each.time && datesOf(each.time);
    for (const column of [
      each.chosen,
      ...Object.values(each.named ?? {}),
      ...rolesOf(wanted).map((role) => each[role]),
    ])
      if (column) reader.numbers(column);
    const factorColumn = each.adjustedClose || each.chosen ? undefined : each.factor;
    const factors = factorColumn && requestRatios(reader, factorColumn);
    const file = lazy((): PriceRows => {
      const rowLines = lines();
      const prices = choosePrices(each, (column) => reader.numbers(column)(), options.adjust ?? true, wanted);
      totals?.erase(prices.close);
      const named = Object.entries(each.named ?? {}).map(
        ([name, column]) => [name, reader.numbers(column)()] as const,
      );
      return {
        dates: dates?.() ?? null,
        prices,
        named,
        contracts: contracts?.codes,
        lines: rowLines,
        sheet: table.sheet,
      };
    });
    return {
      symbol: each.symbol,
      barColumns: barColumnsOf(each),
      file,
      rows: everyRow,
      factors: () => factorColumn && factors && { column: factorColumn, values: factors() },
      volumes: () => each.volume && allVolumes()(each.volume),
      dates() {
        return dates ? clockOf(dates())(this.rows()) : null;
      },
    };
  });

  if (plan.series.length > 1) {
    return {
      plan,
      request(symbol) {
        const { symbols, chosen } = choose(plan.series, symbol);
        const sources = chosen.map(rowsOf);
        return () => ({ symbols, chosen: sources, warnings: [] });
      },
    };
  }
  const whole = rowsOf(plan.series[0]);
  const labels = plan.symbolColumn ? reader.collect(plan.symbolColumn, new LabelColumn()) : contracts;
  const split = lazy(() => (labels ? splitBySymbol(whole, labels, plan) : [whole]));
  const warnings = lazy(() => loneSymbolWarnings(split()));
  const select = (symbol: PriceRequest['symbol']): SymbolSelection => {
    // One contract of several that were joined can still be asked for.
    const isOffered = symbol === undefined || split().some((each) => each.symbol === String(symbol));
    const rows = isOffered ? undefined : labels?.finish().get(String(symbol));
    const sources = rows ? [{ ...whole, symbol: String(symbol), rows: () => rows }] : split();
    return { ...choose(sources, symbol), warnings: warnings() };
  };
  return { plan, request: (symbol) => () => select(symbol) };
}

/** A mistyped or damaged symbol takes its row out of another's series. */
function loneSymbolWarnings(all: SymbolRows[]): string[] {
  const lone = all.filter(({ rows }) => rows().length === 1).map(({ symbol }) => quoted(symbol ?? ''));
  if (lone.length === 0 || !all.some(({ rows }) => rows().length > 2)) return [];
  return [`Only one row is of ${listed(lone)}. If that is a misspelling, another symbol lacks the row.`];
}

/** A footer's words are no symbol. */
function holdsData({ file }: SymbolRows, rows: Uint32Array): boolean {
  const { dates, prices } = file();
  return rows.some((row) => Number.isFinite((dates?.times ?? prices.close)[row]));
}

function choose<T extends { symbol: string | null }>(
  items: T[],
  asked: PriceRequest['symbol'],
): { symbols: string[]; chosen: T[] } {
  const symbols = items.map(({ symbol }) => symbol).filter((symbol) => symbol !== null);
  const wanted = asked === undefined || symbols.length === 0 ? null : findSymbol(symbols, asked);
  return { symbols, chosen: items.filter(({ symbol }) => wanted === null || symbol === wanted) };
}

/** A column of words that is not named as the symbol is taken for it only where the dates repeat. */
function splitBySymbol(whole: SymbolRows, labels: LabelColumn, { symbolColumn }: ColumnPlan): SymbolRows[] {
  const { dates } = whole.file();
  const isNamed = symbolColumn?.meaning !== undefined;
  const found = [...labels.finish()].filter(([, rows]) => holdsData(whole, rows));
  if (found.length <= 1) return [{ ...whole, symbol: isNamed ? (found[0]?.[0] ?? null) : whole.symbol }];
  const parts = dates
    ? joinContracts(found, dates.times, !symbolColumn)
    : found.map(([symbol, rows]) => ({ symbol, rows, isJoined: false }));
  const isSplit =
    isNamed || parts.some(({ isJoined }) => isJoined) || (dates && shareTimes(whole.rows(), dates.times));
  if (!isSplit) return [whole];
  const rolled = (): PriceRows => ({ ...whole.file(), contracts: labels.codes });
  return parts.map(({ symbol, rows, isJoined }) => ({
    ...whole,
    symbol,
    rows: () => rows,
    file: isJoined ? rolled : whole.file,
  }));
}
