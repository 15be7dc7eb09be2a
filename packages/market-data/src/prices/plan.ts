import { DateColumn } from '../cells/date-column.ts';
import { parseDateFormat } from '../cells/date-format.ts';
import { DataError } from '../data-error.ts';
import type { PriceOptions } from '../options.ts';
import { findColumns, titlesOf } from '../table/find-column.ts';
import { priceField } from '../table/price-fields.ts';
import type { Table } from '../table/table.ts';
import { findBars } from './bars.ts';
import { groupColumns, namesSymbol, type Group } from './column-groups.ts';
import { bestOf, hasRole, mayHoldNumbers, priceColumns, type PriceColumn } from './price-columns.ts';
import { findTimeSources, isRowNumber, type TimeSource } from './time-source.ts';

/** The columns that make one series. */
export interface SeriesPlan {
  symbol: string | null;
  time?: TimeSource;
  /** The column that `column` chose. */
  chosen?: PriceColumn;
  close?: PriceColumn;
  adjustedClose?: PriceColumn;
  open?: PriceColumn;
  adjustedOpen?: PriceColumn;
}

export interface Plan {
  series: SeriesPlan[];
  /** The column that names each row's symbol, in a long table. */
  symbolColumn?: PriceColumn;
  notes: string[];
}

/** Decides from the header and the first rows what each column is for. */
export function planPrices(table: Table, options: PriceOptions): Plan {
  const all = priceColumns(table);
  const times = findTimeSources(all, options);
  const timeColumns = times.flatMap(({ date, clock }) => [...date, clock]);
  const others = all.filter((column) => !timeColumns.includes(column));
  const numeric = others.filter(mayHoldNumbers);
  const values = numeric.filter(
    (column) =>
      !hasRole(column, 'date', 'clock', 'year', 'month', 'day', 'symbol') &&
      !(numeric.length > 1 && isRowNumber(column)),
  );
  const groups = groupColumns(values, table);
  const notes: string[] = [];
  let series: SeriesPlan[];
  if (options.column !== undefined) series = chosenSeries(all, groups, options.column);
  else if (groups.length > 0) series = namedSeries(groups);
  else series = unnamedSeries(values, { time: times[0], options, notes });

  for (const each of series) {
    const { index = 0 } = each.chosen ?? each.close ?? each.adjustedClose ?? {};
    each.time = times.findLast(({ date }) => date[0].index < index) ?? times[0];
  }
  return {
    series,
    symbolColumn: series.length === 1 ? findSymbolColumn(others, series[0]) : undefined,
    notes,
  };
}

function ambiguous(columns: PriceColumn[]): DataError {
  const byNumber = new Set(columns.map(({ name }) => name)).size < columns.length;
  const titles = titlesOf(
    byNumber
      ? columns.map((column) => ({
          ...column,
          title: `${column.index + 1}${column.name && ` (${column.title})`}`,
        }))
      : columns,
  );
  return new DataError(`Columns ${titles} could each be the close. Set \`column\` to one of them.`, 'column');
}

function fieldsOf({ symbol, columns }: Group): SeriesPlan {
  const only = (role: 'close' | 'adjustedClose' | 'open' | 'adjustedOpen'): PriceColumn | undefined => {
    const best = bestOf(columns, role);
    return best.length === 1 ? best[0] : undefined;
  };
  return {
    symbol,
    close: only('close'),
    adjustedClose: only('adjustedClose'),
    open: only('open'),
    adjustedOpen: only('adjustedOpen'),
  };
}

function namedSeries(groups: Group[]): SeriesPlan[] {
  const closesOf = ({ columns }: Group): PriceColumn[] => bestOf(columns, 'close');
  if (groups.length > 1 && !groups.every(namesSymbol)) throw ambiguous(groups.flatMap(closesOf));
  return groups.map((group) => {
    for (const rivals of [closesOf(group), bestOf(group.columns, 'adjustedClose')]) {
      const differ = rivals.some(({ sample }) => sample.some((cell, row) => cell !== rivals[0].sample[row]));
      if (differ) throw ambiguous(rivals);
    }
    const [close, adjustedClose] = [closesOf(group)[0], bestOf(group.columns, 'adjustedClose')[0]];
    return { ...fieldsOf(group), close, adjustedClose, symbol: namesSymbol(group) ? group.symbol : null };
  });
}

function chosenSeries(columns: PriceColumn[], groups: Group[], column: string | number): SeriesPlan[] {
  const meant = priceField(String(column));
  const isMeant = (each: PriceColumn): boolean =>
    meant !== undefined &&
    !meant.qualifier &&
    meant.role !== 'other' &&
    meant.role !== 'side' &&
    meant.rank === 0 &&
    bestOf(columns, meant.role).includes(each);
  const found = findColumns(columns, { key: 'column', value: column }, isMeant);
  const numeric = found.filter(mayHoldNumbers);
  if (numeric.length === 0) {
    throw new DataError(
      `Column ${found[0].title} does not hold numbers. Set \`column\` to one of ${titlesOf(columns.filter(mayHoldNumbers))}.`,
      'column',
    );
  }
  const series = numeric.map((chosen) => {
    const group = groups.find((each) => each.columns.includes(chosen));
    if (!group) return { symbol: null, chosen };
    return { ...fieldsOf(group), symbol: namesSymbol(group) ? group.symbol : null, chosen };
  });
  if (new Set(series.map(({ symbol }) => symbol)).size < series.length) throw ambiguous(numeric);
  return series;
}

interface Context {
  time?: TimeSource;
  options: PriceOptions;
  notes: string[];
}

/** With no close by name: the only column of numbers, four that behave as bars, or a column a symbol. */
function unnamedSeries(values: PriceColumn[], { time, options, notes }: Context): SeriesPlan[] {
  const isTicker = (column: PriceColumn): boolean =>
    /^[A-Z]+$/.test(column.name) &&
    column.name !== 'VOLUME' &&
    values.filter(({ field }) => !field).length > values.length / 2;
  const unknown = values.filter((column) => !column.field || column.field.qualifier || isTicker(column));
  const filled = unknown.filter(({ kind }) => kind === 'number');
  const isNamed = filled.some(({ name }) => name !== '');
  const bars = filled.length < 16 && findBars(filled, { newestFirst: isNewestFirst(time, options), isNamed });
  if (bars) {
    notes.push('No column is named as the close. Four behave as open, high, low and close, and are read so.');
    return [{ symbol: null, ...bars }];
  }
  const prices = values.filter((column) => unknown.includes(column) || !hasRole(column, 'other'));
  if (prices.length === 1 || values.length === 1) {
    const [close] = prices.length === 1 ? prices : values;
    return [{ symbol: unknown.includes(close) && close.name ? close.name : null, close }];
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
  if (prices.length === 0 || prices.some((column) => hasRole(column, 'open', 'high', 'low'))) {
    throw new DataError(
      `No column is named as the close. Set \`column\` to one of ${titlesOf(values)}.`,
      'column',
    );
  }
  throw ambiguous(prices);
}

function isNewestFirst(time: TimeSource | undefined, { dateFormat = '' }: PriceOptions): boolean {
  const column = new DateColumn(parseDateFormat(dateFormat) ?? undefined);
  for (const cell of time?.date[0].sample ?? []) column.add(cell);
  // The first rows may leave the order of day and month open, but mostly move the same way under either.
  const { times } = column.finish('DMY');
  const moves = (sign: number): number => times.filter((each, i) => sign * (each - times[i - 1]) > 0).length;
  return moves(-1) > moves(1);
}

/** By its name, or else the first column of words that repeat, which counts only if the dates repeat too. */
function findSymbolColumn(columns: PriceColumn[], { time, chosen }: SeriesPlan): PriceColumn | undefined {
  const [named] = bestOf(
    columns.filter((column) => column.kind !== 'missing' && column !== chosen),
    'symbol',
  );
  const repeats = ({ sample }: PriceColumn): boolean => new Set(sample).size < sample.length;
  const isLabel = (column: PriceColumn): boolean =>
    column.kind === 'text' &&
    !column.field &&
    !column.sample.includes('') &&
    time !== undefined &&
    (repeats(column) || repeats(time.date[0]));
  const labels = columns.filter(isLabel);
  return named ?? labels.find(({ sample }) => new Set(sample).size > 1) ?? labels[0];
}
