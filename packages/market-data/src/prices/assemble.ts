import type { Period } from '../time.ts';
import type { BarPart, PriceSeries } from '../types.ts';
import { mendOpens, requireParts } from './mend-parts.ts';
import { thinWarnings } from './periods-per-year.ts';
import { resample } from './resample.ts';
import { selectRows } from './select-rows.ts';
import type { Share } from './shares.ts';
import { closeWarnings, dateWarnings, openWarnings } from './warnings.ts';

export interface Assembled {
  series: PriceSeries;
  skippedRows: number;
  /** What a study can have beside the close. */
  parts: BarPart[];
}

export interface Order {
  period: Period;
  bar?: string;
  columns: readonly BarPart[];
  /** Of the whole file. */
  notes: string[];
  warnings: string[];
}

const RANGE: BarPart[] = ['open', 'high', 'low'];

/** One symbol's series, from its rows of the file's columns. */
export function assemble(share: Share, { period, bar, columns, ...ofFile }: Order): Assembled {
  const file = share.file();
  const { dates, prices } = file;
  const areTrades = bar !== undefined && !RANGE.some((part) => share.parts.includes(part));
  const { rows, skippedRows, notes, warnings } = selectRows(share.rows(), file, period, areTrades);
  const isSlice = areConsecutive(rows);
  const pick = (values: Float64Array): Float64Array =>
    isSlice ? values.slice(rows[0], rows[0] + rows.length) : gather(values, rows);
  const dateNotes = dates?.notes ?? ['The file has no dates. Its rows are taken as oldest first.'];
  const series: PriceSeries = {
    kind: 'prices',
    symbol: share.symbol,
    times: dates && pick(dates.times),
    close: pick(prices.close),
    open: null,
    notes: [...ofFile.notes, ...prices.notes, ...dateNotes, ...notes],
    warnings: [...ofFile.warnings, ...warnings],
    openWarnings: [],
  };
  if (rows.length === 0) return { series, skippedRows, parts: [] };
  for (const part of new Set<BarPart>(['open', ...columns])) {
    const column = prices[part];
    if (column) series[part] = pick(column);
    else if (areTrades && part !== 'volume') series[part] = series.close;
  }
  mendOpens(series);
  requireParts(series, columns);
  if (bar !== undefined) resample(series, bar, areTrades);
  series.warnings.push(...dateWarnings(series), ...thinWarnings(series), ...closeWarnings(series));
  series.openWarnings.push(...openWarnings(series));
  const parts = areTrades
    ? [...RANGE, ...share.parts]
    : share.parts.filter((part) => part !== 'open' || series.open);
  return { series, skippedRows, parts };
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
