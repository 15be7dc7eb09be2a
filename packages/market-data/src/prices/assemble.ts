import { firstWhere, lazy, type Period, UNREADABLE } from '@calfarm/tables';
import type { PriceRequest } from '../options.ts';
import type { BarColumn, PriceSeries } from '../types.ts';
import { encloseCloses, fillOpens, HIGH_AND_LOW, keepRangeIfFit, requireColumns } from './bar-columns.ts';
import { isIntraday, offsetsOf } from './clock.ts';
import { dropSpikes, findJumps, mendBars, settleSplits } from './jumps.ts';
import { isNoPrice } from './price-columns.ts';
import { resample } from './resample.ts';
import { applyFactors, rollContracts } from './rescale.ts';
import { selectRows } from './select-rows.ts';
import { endStamps } from './stamps.ts';
import type { SymbolRows } from './symbol-rows.ts';
import { closeWarnings, dateWarnings, openWarnings } from './warnings.ts';

export interface ParsedSeries {
  series: PriceSeries;
  skippedRows: number;
  /** What a study can have beside the close. */
  barColumns: BarColumn[];
}

export interface SeriesOptions extends Pick<
  PriceRequest,
  'stamps' | 'adjust' | 'splits' | 'spikes' | 'onlyDescribes' | 'takesRange'
> {
  period: Period;
  bar?: string;
  columns: readonly BarColumn[];
  /** Of the whole file. */
  notes: string[];
  warnings: string[];
}

const RANGE: BarColumn[] = ['open', 'high', 'low'];

/** One symbol's series, from its rows of the file's columns. */
export function assemble(source: SymbolRows, options: SeriesOptions): ParsedSeries {
  const { period, bar, stamps, columns } = options;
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
    notes: [...options.notes, ...prices.notes, ...dateNotes, ...notes],
    warnings: [...options.warnings, ...warnings],
    openWarnings: [],
  };
  if (rows.length === 0) return { series, skippedRows, barColumns: [] };
  const take = (name: BarColumn): void => {
    const column = prices[name];
    if (column) series[name] = pick(column);
    else if (areTrades && name !== 'volume') series[name] = series.close;
  };
  new Set<BarColumn>(['open', ...columns]).forEach(take);
  for (const [name, values] of file.named)
    Object.assign(series, { [name]: pick(values).map((value) => (value === UNREADABLE ? NaN : value)) });
  if (dates?.offsetAt && isIntraday(rows, dates.times)) series.offsets = offsetsOf(rows, dates);
  fillOpens(series, options.spikes === 'keep');
  requireColumns(series, columns);
  if (options.takesRange && !series.high && !series.low) {
    HIGH_AND_LOW.forEach(take);
    keepRangeIfFit(series);
  }
  const spikes = isNoPrice(prices.source) ? 0 : settleMoves(series, source, pick, options);
  encloseCloses(series);
  if (bar !== undefined) resample(series, bar, areTrades);
  series.warnings.push(...dateWarnings(series), ...closeWarnings(series));
  series.openWarnings.push(...openWarnings(series));
  const barColumns = areTrades
    ? [...RANGE, ...source.barColumns]
    : source.barColumns.filter((name) => name !== 'open' || series.open);
  return { series, skippedRows: skippedRows + spikes, barColumns };
}

/** Takes out the moves that are no returns, and gives the number of rows that were dropped as spikes. */
function settleMoves(
  series: PriceSeries,
  source: SymbolRows,
  pick: (values: Float64Array) => Float64Array,
  { adjust = true, spikes, splits, onlyDescribes }: SeriesOptions,
): number {
  const { prices, contracts } = source.file();
  const allTimes = series.times;
  const factors = source.factors();
  if (factors && adjust && !prices.hasAdjusted) applyFactors(series, pick(factors.values), factors.column);
  if (contracts) rollContracts(series, pick(contracts), adjust && !prices.hasAdjusted);
  const jumps = findJumps(series);
  const dropped = spikes === 'keep' ? 0 : dropSpikes(series, jumps);
  if (spikes !== 'keep') mendBars(series);
  const volumes = lazy(() => {
    const all = source.volumes();
    const own = all && pick(all);
    if (!own || own.length === series.close.length) return own;
    return series.times?.map((time) => own[firstWhere(own.length, (row) => Number(allTimes?.[row]) >= time)]);
  });
  settleSplits(series, dropped > 0 ? findJumps(series) : jumps, {
    splits: splits ?? (onlyDescribes ? 'warn' : undefined),
    showsSplits: prices.hasAdjusted || factors !== undefined,
    volumes,
  });
  return dropped;
}

function areConsecutive(rows: Uint32Array): boolean {
  for (let i = 1; i < rows.length; i++) if (rows[i] !== rows[i - 1] + 1) return false;
  return rows.length > 0;
}

function gather(values: Float64Array, rows: Uint32Array): Float64Array {
  const picked = new Float64Array(rows.length);
  for (let i = 0; i < rows.length; i++) picked[i] = values[rows[i]];
  return picked;
}
