import { type Column, DataError, kindOf, type Row, type Table } from '@calfarm/tables';
import { priceMeaning, type PriceMeaning, type PriceRole } from '../names/price-names.ts';
import { titlesOf } from '../names/vocabulary.ts';

export interface PriceColumn extends Column {
  meaning?: PriceMeaning;
}

export const hasRole = (column: PriceColumn, ...roles: PriceRole[]): boolean =>
  column.meaning !== undefined && roles.includes(column.meaning.role);

export const isNoPrice = (column: PriceColumn): boolean =>
  hasRole(column, 'other', 'volume', 'adjustedVolume', 'factor');

/** A column that is empty in the first rows may be a symbol that was listed later. */
export const mayHoldNumbers = ({ kind, name }: Column): boolean =>
  kind === 'number' || (kind === 'missing' && name !== '');

/** Those of the lowest rank among the columns of a role. */
export function bestOf(columns: PriceColumn[], role: PriceRole): PriceColumn[] {
  const ofRole = columns.filter((column) => hasRole(column, role));
  const rankOf = ({ meaning, kind }: PriceColumn): number =>
    (meaning?.rank ?? 0) + (kind === 'missing' ? 100 : 0);
  const best = Math.min(...ofRole.map(rankOf));
  return ofRole.filter((column) => rankOf(column) === best);
}

/** A spec may plan one wide table for each of its columns. */
const known = new WeakMap<Table, PriceColumn[]>();

/** The table's columns with what their names say. */
export function priceColumns(table: Table): PriceColumn[] {
  const columns = known.get(table) ?? nameColumns(table);
  known.set(table, columns);
  return columns;
}

function nameColumns(table: Table): PriceColumn[] {
  const { columns, preamble, header } = table;
  const letters = columns.map(({ name }) => name.toLowerCase()).filter((name) => /^[ohlcvt]$/.test(name));
  // Among many other names, a single letter is a ticker.
  const isAbbreviated = letters.length >= Math.min(columns.length / 2, 4) && columns.length <= 16;
  const named = columns.map((column): PriceColumn => {
    // Under a header of several rows, the dates are named in the last: Price, Ticker, Date.
    const below = preamble
      .slice(header + 1)
      .map(({ fields }) => priceMeaning(String(fields[column.index] ?? '')));
    const name = column.name.length > 1 ? column.name : column.name.toLowerCase();
    const isLetter = /^[ohlcv]$/.test(name) || (name === 't' && column.index > 0 && column.kind === 'number');
    const isName = !isLetter || (isAbbreviated && (name === column.name || letters.length >= 4));
    // "Adj" over "Close" is a known name, and "Prev" over "Close" is known to be no close.
    const whole = stackedName(table, column);
    const stacked = whole === column.name ? undefined : priceMeaning(whole);
    return {
      ...column,
      meaning:
        below.find((meaning) => meaning?.role === 'date') ??
        (stacked?.qualifier ? undefined : stacked) ??
        (isName ? priceMeaning(name) : undefined),
    };
  });
  return areTickers(named)
    ? named.map((column) => (mayBeTicker(column) ? { ...column, meaning: undefined } : column))
    : named;
}

const mayBeTicker = (column: PriceColumn): boolean =>
  mayHoldNumbers(column) &&
  /^[A-Z]{1,4}$/.test(column.name) &&
  !/^(DATE|TIME|YEAR|LAST|PRC|VOL|CHG|ID)$/.test(column.name);

/** Beside AAPL and MSFT, the names LOW, KEY and COIN are tickers too. */
function areTickers(columns: PriceColumn[]): boolean {
  const tickers = columns.filter(mayBeTicker);
  const hasBars = columns.some(
    (column) => column.name === 'HIGH' || (hasRole(column, 'close') && column.meaning?.rank === 0),
  );
  return !hasBars && tickers.filter(({ meaning }) => !meaning).length >= tickers.length / 2;
}

export function ambiguousClose(columns: PriceColumn[]): DataError {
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

/**
 * A column's whole name, where names run down several rows as in "Real" over "Price". Such rows leave the first
 * column empty, unlike a title. Tickers and units among them are no part of a name.
 */
export function stackedName({ preamble, header }: Table, { index, name }: Column): string {
  if (index === 0 || name === '') return name;
  const isStacked = (row: Row, i: number): boolean =>
    Math.abs(row.line - preamble[header].line) === Math.abs(i - header) && row.fields[0] === '';
  const isWord = (field: string): boolean =>
    kindOf(field) === 'text' &&
    /^\p{L}[\p{L} .]*$/u.test(field) &&
    (/\p{Ll}/u.test(field) || !/\p{Ll}/u.test(name));
  return preamble
    .map((row, i) =>
      i === header
        ? name
        : isStacked(row, i) && isWord(String(row.fields[index] ?? ''))
          ? row.fields[index]
          : '',
    )
    .filter(Boolean)
    .join(' ');
}
