import { type Column, DataError, DateColumn, median, parseDateFormat, roughNumber } from '@calfarm/tables';
import type { PriceOptions } from '../options.ts';
import { titlesOf } from '../names/vocabulary.ts';
import { ambiguousClose, bestOf, hasRole, isNoPrice, type PriceColumn } from './price-columns.ts';
import type { SeriesPlan } from './series-plan.ts';
import type { TimeSource } from './time-source.ts';

interface Context {
  time?: TimeSource;
  options: PriceOptions;
  notes: string[];
}

/** With no close by name: the only column of numbers, four that behave as bars, or a column a symbol. */
export function unnamedSeries(values: PriceColumn[], { time, options, notes }: Context): SeriesPlan[] {
  const unknown = values.filter(
    (column) => !column.meaning || (column.meaning.qualifier && !isNoPrice(column)),
  );
  const filled = unknown.filter(({ kind }) => kind === 'number');
  const isNamed = filled.some(({ name }) => name !== '');
  const bars = filled.length < 16 && findBars(filled, { newestFirst: isNewestFirst(time, options), isNamed });
  if (bars) {
    notes.push('No column is named as the close. Four behave as open, high, low and close, and are read so.');
    const last = Math.max(...Object.values(bars).map(({ index }) => index));
    // Exchanges that send bars without names put the volume next.
    const next = isNamed ? undefined : filled.find(({ index }) => index === last + 1);
    if (next) notes.push(`Column ${next.title}, which follows them, is taken for the volume.`);
    return [{ symbol: null, ...bars, volume: bestOf(values, 'volume')[0] ?? next }];
  }
  const prices = values.filter((column) => unknown.includes(column) || !isNoPrice(column));
  const hasBarPart = prices.some((column) =>
    hasRole(column, 'open', 'high', 'low', 'adjustedHigh', 'adjustedLow'),
  );
  if ((prices.length === 1 && !hasBarPart) || values.length === 1) {
    const [close] = prices.length === 1 ? prices : values;
    return [
      {
        symbol: unknown.includes(close) && close.name ? close.name : null,
        close,
        volume: bestOf(values, 'volume').find((column) => column !== close),
      },
    ];
  }
  const names = new Set(unknown.map(({ name }) => name));
  if (
    time &&
    unknown.length === prices.length &&
    names.size === prices.length &&
    !names.has('') &&
    names.size > 0
  ) {
    return unknown.map((close) => ({ symbol: close.name, close }));
  }
  if (values.length === 0) throw new DataError('The file has no column of numbers beside its dates.');
  if (prices.length === 0 || hasBarPart) {
    throw new DataError(
      `No column is named as the close. Set \`column\` to one of ${titlesOf(values)}.`,
      'column',
    );
  }
  throw ambiguousClose(prices);
}

function isNewestFirst(time: TimeSource | undefined, { dateFormat = '' }: PriceOptions): boolean {
  const column = new DateColumn(parseDateFormat(dateFormat) ?? undefined);
  for (const field of time?.date[0].sample ?? []) column.add(field);
  // The first rows may leave the order of day and month open, but mostly move the same way under either.
  const { times } = column.finish('DMY');
  const moves = (sign: number): number => times.filter((each, i) => sign * (each - times[i - 1]) > 0).length;
  return moves(-1) > moves(1);
}

export type Bars<T> = Record<'open' | 'high' | 'low' | 'close', T>;

/** As positions of open, high, low and close. After the usual order come Bitfinex's, Coinbase's and others'. */
const ORDERS = [
  [0, 1, 2, 3],
  [0, 2, 3, 1],
  [2, 1, 0, 3],
  [2, 0, 1, 3],
  [0, 2, 1, 3],
  [1, 2, 3, 0],
];

interface Evidence {
  newestFirst: boolean;
  /** Whether the columns have names, which are then more likely four symbols. */
  isNamed: boolean;
}

/** Four columns side by side that behave as bars do: two of them always enclose the others. */
function findBars<T extends Column>(columns: T[], { newestFirst, isNamed }: Evidence): Bars<T> | null {
  for (let start = 0; start < 2 && start + 4 <= columns.length; start++) {
    const four = columns.slice(start, start + 4);
    const rows = four[0].sample
      .map((_, row) => four.map(({ sample }) => roughNumber(sample[row])))
      .filter((values) => !values.includes(NaN));
    if (newestFirst) rows.reverse();
    for (const [open, high, low, close] of ORDERS) {
      const enclosed = rows.filter(
        (v) => Math.min(v[open], v[close]) >= v[low] && Math.max(v[open], v[close]) <= v[high],
      );
      if (enclosed.length <= 0.9 * rows.length) continue;
      const step = (from: number, to: number): number =>
        median(rows.slice(1).map((v, i) => Math.abs(v[to] - rows[i][from])));
      const rising = rows.filter((v) => v[close] > v[open]).length / rows.length;
      const travel = rows.slice(1).reduce((sum, v, i) => sum + Math.abs(v[close] - rows[i][close]), 0);
      // Four symbols may enclose each other too, but lie far more than a few moves apart.
      const isWide = median(rows.map((v) => v[high] - v[low])) > (20 * travel) / (rows.length - 1);
      if (isWide || (isNamed && !(rising > 0.1 && rising < 0.9))) continue;
      // A few rows do not overrule the usual order.
      const fewestRows = open === 0 && close === 3 ? 10 : 3;
      // An open follows the close before it more closely than a close follows the open before it.
      const isSwapped = rows.length >= fewestRows && step(open, close) < 0.7 * step(close, open);
      const [first, last] = isSwapped ? [close, open] : [open, close];
      return { open: four[first], high: four[high], low: four[low], close: four[last] };
    }
  }
  return null;
}
