import { DataError } from '../data-error.ts';
import { titlesOf } from '../table/find-column.ts';
import { priceField, type PriceField, type PriceRole } from '../table/price-fields.ts';
import type { Column, Table } from '../table/table.ts';
import { stackedName } from './stacked-names.ts';

export interface PriceColumn extends Column {
  field?: PriceField;
}

export const hasRole = (column: PriceColumn, ...roles: PriceRole[]): boolean =>
  column.field !== undefined && roles.includes(column.field.role);

export const isNoPrice = (column: PriceColumn): boolean =>
  hasRole(column, 'other', 'volume', 'adjustedVolume');

/** A column that is empty in the first rows may be a symbol that was listed later. */
export const mayHoldNumbers = ({ kind, name }: Column): boolean =>
  kind === 'number' || (kind === 'missing' && name !== '');

/** Those of the lowest rank among the columns of a role. */
export function bestOf(columns: PriceColumn[], role: PriceRole): PriceColumn[] {
  const ofRole = columns.filter((column) => hasRole(column, role));
  const rankOf = ({ field, kind }: PriceColumn): number =>
    (field?.rank ?? 0) + (kind === 'missing' ? 100 : 0);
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
      .map(({ cells }) => priceField(String(cells[column.index] ?? '')));
    const name = column.name.length > 1 ? column.name : column.name.toLowerCase();
    const isLetter = /^[ohlcv]$/.test(name) || (name === 't' && column.index > 0 && column.kind === 'number');
    const isField = !isLetter || (isAbbreviated && (name === column.name || letters.length >= 4));
    // "Adj" over "Close" is a known name, and "Prev" over "Close" is known to be no close.
    const whole = stackedName(table, column);
    const stacked = whole === column.name ? undefined : priceField(whole);
    return {
      ...column,
      field:
        below.find((field) => field?.role === 'date') ??
        (stacked?.qualifier ? undefined : stacked) ??
        (isField ? priceField(name) : undefined),
    };
  });
  return areTickers(named)
    ? named.map((column) => (mayBeTicker(column) ? { ...column, field: undefined } : column))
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
    (column) => column.name === 'HIGH' || (hasRole(column, 'close') && column.field?.rank === 0),
  );
  return !hasBars && tickers.filter(({ field }) => !field).length >= tickers.length / 2;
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
