import { ClockColumn } from '../cells/clock-column.ts';
import type { Dates } from '../cells/date-column.ts';
import { LabelColumn } from '../cells/label-column.ts';
import { lazy, remembered } from '../lazy.ts';
import type { PriceRequest } from '../options.ts';
import { findSymbol } from '../table/find-column.ts';
import type { LineNumbers } from '../table/line-numbers.ts';
import type { ColumnReader } from '../table/read-columns.ts';
import type { Table } from '../table/table.ts';
import type { BarPart } from '../types.ts';
import { choosePrices } from './adjust.ts';
import { planPrices, type Plan } from './plan.ts';
import type { Rows } from './select-rows.ts';
import { partsOf, rolesOf, type SeriesPlan } from './series-plan.ts';
import type { TimeSource } from './time-source.ts';
import { Totals } from './totals.ts';
import { loneSymbolWarnings, type SymbolSize } from './warnings.ts';

/** One symbol's share of the file. */
export interface Share {
  symbol: string | null;
  /** What the file has beside the close, whether it was read or not. */
  parts: BarPart[];
  file(): Rows;
  rows(): Uint32Array;
}

export interface Shares {
  /** Every symbol in the file, whichever was chosen. */
  symbols: string[];
  chosen: Share[];
  warnings: string[];
}

/** The one pass over a table that all requests for it share. It runs when `lines` is first called. */
export interface Pass {
  table: Table;
  reader: ColumnReader;
  lines(): LineNumbers;
}

export interface ShareSource {
  plan: Plan;
  /** Asks for a symbol's columns, or for all. Call the result once every request has been made. */
  request(symbol: PriceRequest['symbol']): () => Shares;
  /** Of a long table: a share for each text in the column of symbols, a footer's words included. */
  byLabel?(): Share[];
}

export function shareSource({ table, reader, lines }: Pass, options: PriceRequest): ShareSource {
  const plan = planPrices(table, options);
  const wanted = [...new Set<BarPart>(['open', ...(options.columns ?? [])])];
  const datesOf = remembered((source: TimeSource) => requestDates(reader, source));
  const totals = plan.series[0].time ? undefined : reader.collect(table.columns[0], new Totals());
  const everyRow = lazy(() => {
    const rows = new Uint32Array(lines().length);
    for (let row = 0; row < rows.length; row++) rows[row] = row;
    return rows;
  });
  const shareOf = remembered((each: SeriesPlan): Share => {
    const dates = each.time && datesOf(each.time);
    for (const column of [each.chosen, ...rolesOf(wanted).map((role) => each[role])])
      if (column) reader.numbers(column);
    const file = lazy((): Rows => {
      const rowLines = lines();
      const prices = choosePrices(each, (column) => reader.numbers(column)(), options.adjust ?? true, wanted);
      totals?.erase(prices.close);
      return { dates: dates?.() ?? null, prices, lines: rowLines, rowName: table.sheet.rowName };
    });
    return { symbol: each.symbol, parts: partsOf(each), file, rows: everyRow };
  });

  if (plan.series.length > 1) {
    return {
      plan,
      request(symbol) {
        const { symbols, chosen } = choose(plan.series, symbol);
        const shares = chosen.map(shareOf);
        return () => ({ symbols, chosen: shares, warnings: [] });
      },
    };
  }
  const whole = shareOf(plan.series[0]);
  const labels = plan.symbolColumn && reader.collect(plan.symbolColumn, new LabelColumn());
  const isNamed = plan.symbolColumn?.field !== undefined;
  const byLabel = lazy(() =>
    Array.from(labels?.finish() ?? [], ([symbol, rows]) => ({ ...whole, symbol, rows: () => rows })),
  );
  const split = lazy(() => (labels ? splitBySymbol(whole, byLabel(), isNamed) : [whole]));
  const warnings = lazy(() => loneSymbolWarnings(split().map(sizeOf)));
  return { plan, byLabel, request: (symbol) => () => ({ ...choose(split(), symbol), warnings: warnings() }) };
}

export const sizeOf = ({ symbol, rows }: Share): SymbolSize => [symbol ?? '', rows().length];

/** A footer's words are no symbol. */
export function holdsData({ file, rows }: Share): boolean {
  const { dates, prices } = file();
  return rows().some((row) => Number.isFinite((dates?.times ?? prices.close)[row]));
}

function choose<T extends { symbol: string | null }>(
  items: T[],
  asked: PriceRequest['symbol'],
): { symbols: string[]; chosen: T[] } {
  const symbols = items.map(({ symbol }) => symbol).filter((symbol) => symbol !== null);
  const wanted = asked === undefined || symbols.length === 0 ? null : findSymbol(symbols, asked);
  return { symbols, chosen: items.filter(({ symbol }) => wanted === null || symbol === wanted) };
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
function splitBySymbol(whole: Share, byLabel: Share[], isNamed: boolean): Share[] {
  const { dates } = whole.file();
  const shares = byLabel.filter(holdsData);
  if (shares.length <= 1) return [{ ...whole, symbol: isNamed ? (shares[0]?.symbol ?? null) : whole.symbol }];
  if (!isNamed) {
    const times = dates?.times.toSorted() ?? new Float64Array();
    if (times.filter((time, i) => time === times[i - 1]).length < times.length / 5) return [whole];
  }
  return shares;
}
