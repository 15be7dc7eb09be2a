import { DataError } from '../data-error.ts';
import { lazy, remembered } from '../lazy.ts';
import type { FileOptions, PriceRequest, ReadLimits } from '../options.ts';
import { ColumnReader } from '../table/read-columns.ts';
import type { Table } from '../table/table.ts';
import { formatTime, parsePeriod, type Period } from '../time.ts';
import { listed, quoted } from '../wording.ts';
import { assemble, type Assembled, type Order } from './assemble.ts';
import type { Plan } from './plan.ts';
import { shareSource, type Share } from './shares.ts';

export interface PriceFile {
  /** Every symbol in the file, whichever was chosen. */
  symbols: string[];
  series: Assembled[];
}

export type PendingPrices = (leaveOut?: ReadLimits['leaveOut']) => PriceFile;

/**
 * Takes requests for a table's price series: one a symbol and bar, cut to the period.
 * Make them all before calling what any returned, and the table is parsed once.
 */
export function priceRequests(table: Table, options: FileOptions): (request: PriceRequest) => PendingPrices {
  const reader = new ColumnReader(table, options);
  const pass = { table, reader, lines: lazy(() => reader.run()) };
  const sourceOf = remembered(
    (request: PriceRequest) => shareSource(pass, request),
    ({ column, dateColumn, adjust = true, columns }) => JSON.stringify([column, dateColumn, adjust, columns]),
  );
  return (request) => {
    const { plan, request: requestShares } = sourceOf(request);
    const period = periodOf(request, plan);
    const shares = requestShares(request.symbol);
    return (leaveOut) => {
      pass.lines();
      const { symbols, chosen, warnings } = shares();
      const order = orderOf(table, plan, period, request);
      if (symbols.length === 0 && request.symbol !== undefined)
        order.notes.push('The file names no symbol, so `symbol` is not checked.');
      const series = [request.bar]
        .flat()
        .flatMap((bar) => assembleAll(chosen, { ...order, bar }, request, leaveOut));
      series[0].series.warnings.push(...warnings);
      return { symbols, series };
    };
  };
}

export function periodOf(request: PriceRequest, plan: Plan): Period {
  const key = (['from', 'to', 'bar'] as const).find((each) => request[each] !== undefined);
  if (key && !plan.series[0].time)
    throw new DataError(`The file has no dates, so \`${key}\` cannot be used.`, key);
  const { from, to } = request;
  const [start, end] = [parsePeriod(from ?? '')?.start ?? -Infinity, parsePeriod(to ?? '')?.end ?? Infinity];
  if (start >= end) throw new DataError(`\`from\` (${from}) is after \`to\` (${to}).`, 'from');
  return { start, end };
}

/** Once the table's rows have been read. */
export const orderOf = (
  { sheet }: Table,
  plan: Plan,
  period: Period,
  { columns = [] }: PriceRequest,
): Order => ({
  period,
  columns,
  notes: [...sheet.notes, ...plan.notes],
  warnings: plan.warnings,
});

export interface Unusable {
  symbol: string;
  reason: string;
}

interface Refused extends Unusable {
  error: DataError;
}

export function assembleEach(
  shares: Share[],
  order: Order,
  { from, to }: PriceRequest,
): { series: Assembled[]; refused: Refused[]; empty: Unusable[] } {
  const [series, refused, empty]: [Assembled[], Refused[], Unusable[]] = [[], [], []];
  const reason = `It has no prices${(from ?? to) === undefined ? '' : ' between `from` and `to`'}.`;
  for (const share of shares) {
    const symbol = share.symbol ?? '';
    try {
      const read = assemble(share, order);
      if (read.series.close.length > 0) series.push(read);
      else empty.push({ symbol, reason });
    } catch (error) {
      if (!(error instanceof DataError)) throw error;
      refused.push({ symbol, reason: error.message, error });
    }
  }
  return { series, refused, empty };
}

function assembleAll(
  shares: Share[],
  order: Order,
  request: PriceRequest,
  leaveOut: ReadLimits['leaveOut'],
): Assembled[] {
  const { series, refused, empty } = assembleEach(shares, order, request);
  const fault = refused.at(0)?.error;
  if (series.length === 0 || (fault && !leaveOut)) throw fault ?? noRows(shares[0], request);
  for (const { symbol, reason } of [...refused, ...empty]) leaveOut?.(symbol, reason);
  const names = empty.map(({ symbol }) => quoted(symbol));
  if (names.length > 0 && !leaveOut)
    series[0].series.notes.push(`Left out for having no prices: ${listed(names)}.`);
  return series;
}

function noRows(share: Share, { from, to }: PriceRequest): DataError {
  const { prices, dates } = share.file();
  const times = Float64Array.from(
    share.rows().filter((row) => Number.isFinite(prices.close[row])),
    (row) => dates?.times[row] ?? NaN,
  )
    .filter(Number.isFinite)
    .sort();
  if (times.length === 0) return new DataError(`Column ${prices.source.title} holds no prices.`, 'column');
  const [first, last] = [times[0], times[times.length - 1]];
  const key = from === undefined || (parsePeriod(to ?? '')?.end ?? Infinity) <= first ? 'to' : 'from';
  return new DataError(
    `No rows lie between \`from\` and \`to\`. The file runs from ${formatTime(first)} to ${formatTime(last)}.`,
    key,
  );
}
