import {
  ColumnReader,
  DataError,
  type FileOptions,
  formatTime,
  lazy,
  listed,
  memoize,
  parsePeriod,
  type Period,
  quoted,
  type Table,
} from '@calfarm/tables';
import type { PriceRequest, ReadLimits } from '../options.ts';
import { assemble, type ParsedSeries, type SeriesOptions } from './assemble.ts';
import type { ColumnPlan } from './plan.ts';
import { OverlapError } from './select-rows.ts';
import { isBarColumn } from './series-plan.ts';
import { type SymbolRows, symbolSource } from './symbol-rows.ts';

export interface PriceFile {
  /** Every symbol in the file, whichever was chosen. */
  symbols: string[];
  series: ParsedSeries[];
}

export type PendingPrices = (leaveOut?: ReadLimits['leaveOut']) => PriceFile;

/**
 * Takes requests for a table's price series: one a symbol and bar, cut to the period.
 * Make them all before calling what any returned, and the table is parsed once.
 */
export function priceRequests(table: Table, options: FileOptions): (request: PriceRequest) => PendingPrices {
  const reader = new ColumnReader(table, options);
  const pass = { table, reader, lines: lazy(() => reader.run()) };
  const sourceOf = memoize(
    (request: PriceRequest) => symbolSource(pass, request),
    ({ column, dateColumn, adjust = true, columns, zone }) =>
      JSON.stringify([column, dateColumn, adjust, columns, zone]),
  );
  return (request) => {
    const { plan, request: requestSymbols } = sourceOf(request);
    if (table.sheet.partAt && !plan.series[0].time && request.dateColumn === undefined)
      throw new OverlapError('The files have no dates to join them by. Set `sheet` to one of them.', 'sheet');
    const period = periodOf(request, plan);
    const sources = requestSymbols(request.symbol);
    return (leaveOut) => {
      pass.lines();
      const { symbols, chosen, warnings } = sources();
      const seriesOptions = {
        ...request,
        period,
        columns: (request.columns ?? []).filter(isBarColumn),
        notes: [...table.sheet.notes, ...plan.notes],
        warnings: [...plan.warnings, ...partWarnings(table)],
      };
      if (symbols.length === 0 && request.symbol !== undefined)
        seriesOptions.notes.push('The file names no symbol, so `symbol` is not checked.');
      const series = [request.bar]
        .flat()
        .flatMap((bar) => assembleAll(chosen, { ...seriesOptions, bar }, request, leaveOut));
      series[0].series.warnings.push(...warnings);
      for (const { name, reason } of table.sheet.leftOut ?? []) leaveOut?.(name, reason);
      return { symbols, series };
    };
  };
}

function partWarnings({ sheet: { leftOut = [] } }: Table): string[] {
  if (leftOut.length === 0) return [];
  const names = listed(
    leftOut.map(({ name }) => name),
    3,
  );
  return [`The history lacks the rows of ${names}, which could not be read. ${leftOut[0].reason}`];
}

function periodOf(request: PriceRequest, plan: ColumnPlan): Period {
  const key = (['from', 'to', 'bar'] as const).find((each) => request[each] !== undefined);
  if (key && !plan.series[0].time)
    throw new DataError(`The file has no dates, so \`${key}\` cannot be used.`, key);
  const { from, to } = request;
  const start = parsePeriod(from ?? '')?.start ?? -Infinity;
  const end = parsePeriod(to ?? '')?.end ?? Infinity;
  if (start >= end) throw new DataError(`\`from\` (${from}) is after \`to\` (${to}).`, 'from');
  return { start, end };
}

/**
 * A symbol that is refused or has no prices is left out, as long as another is usable. One that may have
 * split is not, as that would leave out just the shares that rose or fell the most.
 */
function assembleAll(
  sources: SymbolRows[],
  seriesOptions: SeriesOptions,
  request: PriceRequest,
  leaveOut: ReadLimits['leaveOut'],
): ParsedSeries[] {
  const series: ParsedSeries[] = [];
  const refused: { symbol: string; error: DataError }[] = [];
  const empty: string[] = [];
  for (const source of sources) {
    const symbol = source.symbol ?? '';
    try {
      const read = assemble(source, seriesOptions);
      if (read.series.close.length > 0) series.push(read);
      else empty.push(symbol);
    } catch (error) {
      if (
        !(error instanceof DataError) ||
        !leaveOut ||
        error.key === 'splits' ||
        error instanceof OverlapError
      )
        throw error;
      refused.push({ symbol, error });
    }
  }
  if (series.length === 0) throw refused.at(0)?.error ?? noRows(sources[0], request);
  const within = (request.from ?? request.to) === undefined ? '' : ' between `from` and `to`';
  for (const { symbol, error } of refused) leaveOut?.(symbol, error.message);
  for (const symbol of empty) leaveOut?.(symbol, `It has no prices${within}.`);
  if (empty.length > 0 && !leaveOut)
    series[0].series.notes.push(`Left out for having no prices: ${listed(empty.map(quoted))}.`);
  return series;
}

function noRows(source: SymbolRows, { from, to }: PriceRequest): DataError {
  const { prices } = source.file();
  const dates = source.dates();
  const times = Float64Array.from(
    source.rows().filter((row) => Number.isFinite(prices.close[row])),
    (row) => dates?.times[row] ?? NaN,
  )
    .filter(Number.isFinite)
    .sort();
  if (times.length === 0) return new DataError(`Column ${prices.source.title} holds no prices.`, 'column');
  const first = times[0];
  const last = times[times.length - 1];
  const key = from === undefined || (parsePeriod(to ?? '')?.end ?? Infinity) <= first ? 'to' : 'from';
  return new DataError(
    `No rows lie between \`from\` and \`to\`. The file runs from ${formatTime(first)} to ${formatTime(last)}.`,
    key,
  );
}
