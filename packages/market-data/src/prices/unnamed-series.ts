import { DateColumn } from '../cells/date-column.ts';
import { parseDateFormat } from '../cells/date-format.ts';
import { DataError } from '../data-error.ts';
import type { PriceOptions } from '../options.ts';
import { titlesOf } from '../table/find-column.ts';
import { findBars } from './bars.ts';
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
  const unknown = values.filter((column) => !column.field || (column.field.qualifier && !isNoPrice(column)));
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
  for (const cell of time?.date[0].sample ?? []) column.add(cell);
  // The first rows may leave the order of day and month open, but mostly move the same way under either.
  const { times } = column.finish('DMY');
  const moves = (sign: number): number => times.filter((each, i) => sign * (each - times[i - 1]) > 0).length;
  return moves(-1) > moves(1);
}
