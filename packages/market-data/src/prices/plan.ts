import { DataError, quoted, type Table } from '@calfarm/tables';
import { priceMeaning } from '../names/price-names.ts';
import { findColumns, titlesOf } from '../names/vocabulary.ts';
import type { PriceRequest } from '../options.ts';
import { type ColumnGroup, groupColumns, namesSymbol } from './column-groups.ts';
import { codedRoot } from './contracts.ts';
import { columnsNamed, ownColumn } from './named-columns.ts';
import {
  ambiguousClose,
  bestOf,
  hasRole,
  mayHoldNumbers,
  type PriceColumn,
  priceColumns,
  stackedName,
} from './price-columns.ts';
import { BAR_COLUMNS, isBarColumn, rolesOf, type SeriesPlan } from './series-plan.ts';
import { findTimeSources, isRowNumber } from './time-source.ts';
import { unnamedSeries } from './unnamed-series.ts';

export interface ColumnPlan {
  series: SeriesPlan[];
  /** The column that names each row's symbol, in a long table. */
  symbolColumn?: PriceColumn;
  /** The column that names each row's futures contract. */
  contractColumn?: PriceColumn;
  /** Those that may name each row's time zone, the best first. */
  zoneColumns: PriceColumn[];
  notes: string[];
  warnings: string[];
}

/** Decides from the header and the first rows what each column is for. */
export function planPrices(table: Table, options: PriceRequest): ColumnPlan {
  const all = priceColumns(table);
  const warnings: string[] = [];
  const times = findTimeSources(all, options, warnings);
  const timeColumns = times.flatMap(({ date, clock }) => [...date, clock]);
  const others = all.filter((column) => !timeColumns.includes(column));
  const names = (options.columns ?? []).filter((name) => !isBarColumn(name));
  const asked = new Map(names.map((name) => [name, columnsNamed(others, name)]));
  const isAsked = (column: PriceColumn): boolean =>
    !column.meaning && [...asked.values()].some((columns) => columns.includes(column));
  const numeric = others.filter(mayHoldNumbers);
  const values = numeric.filter(
    (column) =>
      !hasRole(column, 'date', 'clock', 'year', 'month', 'day', 'symbol', 'zone', 'contract') &&
      !(numeric.length > 1 && isRowNumber(column)),
  );
  if (options.column === undefined) refuseUnreadClose(others);
  const groups = groupColumns(values, table);
  if (options.column === undefined) refuseQualifiedClose(groups, table);
  const notes: string[] = [];
  let series: SeriesPlan[];
  if (options.column !== undefined) series = chosenSeries(all, groups, options.column);
  else if (groups.length > 0) series = namedSeries(groups);
  else
    series = unnamedSeries(
      values.filter((column) => !isAsked(column)),
      { time: times[0], options, notes },
    );

  for (const each of series) {
    const { index = 0 } = each.chosen ?? each.close ?? each.adjustedClose ?? {};
    each.time = times.findLast(({ date }) => date[0].index < index) ?? times[0];
    // A column of ratios like 2:1 holds no numbers, and so is in no group.
    if (series.length === 1) each.factor = bestOf(others, 'factor').find((column) => column !== each.chosen);
    each.named = Object.fromEntries(
      [...asked].map(([name, columns]) => [name, ownColumn(columns, name, each, groups)]),
    );
  }
  const symbolColumn = series.length === 1 ? findSymbolColumn(others, series[0]) : undefined;
  return {
    series,
    symbolColumn,
    contractColumn: series.length === 1 ? findContractColumn(others, symbolColumn) : undefined,
    zoneColumns: others
      .filter((column) => hasRole(column, 'zone'))
      .sort((a, b) => Number(a.meaning?.rank) - Number(b.meaning?.rank)),
    notes,
    warnings,
  };
}

/** By its name, or by codes of contracts beside the symbol. */
function findContractColumn(columns: PriceColumn[], symbols?: PriceColumn): PriceColumn | undefined {
  // Databento's continuous symbols, such as ES.c.0, show their contract only by a number.
  const isContinuous = symbols?.sample.every((field) => /\.[cnv]\.\d+$/.test(String(field)));
  const holdsCodes = ({ kind, sample }: PriceColumn): boolean =>
    kind === 'text' && sample.every((field) => codedRoot(String(field)));
  return (
    columns.find((column) => hasRole(column, 'contract') && column.kind !== 'missing') ??
    columns.find(
      (column) =>
        symbols &&
        column !== symbols &&
        (holdsCodes(column) || (isContinuous && column.name === 'instrument_id')),
    )
  );
}

/** Another column must not quietly stand in for a close that cannot be read. */
function refuseUnreadClose(columns: PriceColumn[]): void {
  const closes = bestOf(
    columns.filter(({ meaning }) => !meaning?.qualifier),
    'close',
  );
  if (closes.length === 0 || closes.some(mayHoldNumbers)) return;
  const [{ title, sample }] = closes;
  throw new DataError(
    `Column ${title} does not hold numbers: it begins ${quoted(sample[0])}. Set \`column\` to use another.`,
    'column',
  );
}

/** "Price" under "Real" is some other price, if there are columns of unknown names that may be the traded one. */
function refuseQualifiedClose(groups: ColumnGroup[], table: Table): void {
  const closes = groups.length === 1 ? bestOf(groups[0].columns, 'close') : [];
  if (closes.length !== 1 || closes[0].meaning?.rank === 0) return;
  const whole = stackedName(table, closes[0]);
  const rivals = groups[0].columns.filter((column) => !column.meaning || column === closes[0]);
  const meaning = priceMeaning(whole);
  if (rivals.length === 1 || whole === closes[0].name || (meaning && !meaning.qualifier)) return;
  throw new DataError(
    `The names run down several rows, and ${quoted(whole)} may not be the close. Set \`column\` to one of ${titlesOf(rivals)}.`,
    'column',
  );
}

function seriesPlanOf(group: ColumnGroup): SeriesPlan {
  const plan: SeriesPlan = { symbol: namesSymbol(group) ? group.symbol : null };
  for (const role of [...rolesOf(BAR_COLUMNS), 'factor' as const]) {
    const best = bestOf(group.columns, role);
    if (best.length === 1) plan[role] = best[0];
  }
  return plan;
}

function namedSeries(groups: ColumnGroup[]): SeriesPlan[] {
  const closesOf = ({ columns }: ColumnGroup): PriceColumn[] => bestOf(columns, 'close');
  if (groups.length > 1 && !groups.every(namesSymbol)) throw ambiguousClose(groups.flatMap(closesOf));
  return groups.map((group) => {
    for (const rivals of [closesOf(group), bestOf(group.columns, 'adjustedClose')]) {
      if (rivals.length > 1) throw ambiguousClose(rivals);
    }
    return seriesPlanOf(group);
  });
}

function chosenSeries(columns: PriceColumn[], groups: ColumnGroup[], column: string | number): SeriesPlan[] {
  const meant = priceMeaning(String(column));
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
    return { ...(group ? seriesPlanOf(group) : { symbol: null }), chosen };
  });
  if (new Set(series.map(({ symbol }) => symbol)).size < series.length) throw ambiguousClose(numeric);
  return series;
}

/** By its name, or else the first column of words that repeat, which counts only if the dates repeat too. */
function findSymbolColumn(columns: PriceColumn[], { time, chosen }: SeriesPlan): PriceColumn | undefined {
  const repeats = ({ sample }: PriceColumn): boolean => new Set(sample).size < sample.length;
  // A key or name that is new in every row numbers the rows.
  const isRowKey = (column: PriceColumn): boolean =>
    column.sample.length > 2 && !repeats(column) && !(time && repeats(time.date[0]));
  const [named] = bestOf(
    columns.filter(
      (column) =>
        hasRole(column, 'symbol') && column.kind !== 'missing' && column !== chosen && !isRowKey(column),
    ),
    'symbol',
  );
  const isLabel = (column: PriceColumn): boolean =>
    column.kind === 'text' &&
    !column.meaning &&
    !column.sample.includes('') &&
    time !== undefined &&
    (repeats(column) || repeats(time.date[0]));
  const labels = columns.filter(isLabel);
  return named ?? labels.find(({ sample }) => new Set(sample).size > 1) ?? labels[0];
}
