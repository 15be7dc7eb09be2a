import { groupBy, type Table } from '@calfarm/tables';
import { priceMeaning } from '../names/price-names.ts';
import { bestOf, hasRole, type PriceColumn } from './price-columns.ts';

/** The columns that belong to one symbol. */
export interface ColumnGroup {
  symbol: string | null;
  columns: PriceColumn[];
}

/** Qualifiers that mark another view of the same symbol. */
const NOT_A_SYMBOL = /^(bid|ask|offer|raw|unadj|unadjusted|adj|adjusted|\d|[xy]|old|new)$/i;

export const namesSymbol = ({ symbol }: ColumnGroup): boolean =>
  symbol === null || !NOT_A_SYMBOL.test(symbol);

const isClose = (column: PriceColumn): boolean => hasRole(column, 'close', 'adjustedClose');
const isVolume = (column: PriceColumn): boolean => hasRole(column, 'volume');
const isWeak = (column: PriceColumn): boolean => (column.meaning?.rank ?? 0) > 0;

/** Groups columns with known names by symbol: by another header row, or by names like AAPL.Close. */
export function groupColumns(columns: PriceColumn[], table: Table): ColumnGroup[] {
  const plain = columns.filter(({ meaning }) => !meaning?.qualifier);
  const closes = [bestOf(plain, 'close'), bestOf(plain, 'adjustedClose')].find(({ length }) => length > 0);
  const qualified = columns.filter((column) => isClose(column) && column.meaning?.qualifier);
  if (!closes || (closes.every(isWeak) && !qualified.every(isWeak))) {
    // "Gold Price" beside "Silver" is one of two symbols, not the only close.
    const isOneOfMany = qualified.every(isWeak) && columns.some(({ meaning }) => !meaning);
    const groups = isOneOfMany ? [] : byQualifier(columns);
    const [only] = groups;
    return groups.length === 1
      ? [{ ...only, columns: [...only.columns, ...plain.filter((column) => !isClose(column))] }]
      : groups;
  }
  const symbols = symbolRow(table, closes);
  if (symbols) return bySymbol(plain, ({ index }) => symbols[index]);
  // Of "Volume BTC" and "Volume USDT", the first counts what was traded.
  const volume = plain.some(isVolume) ? [] : columns.filter(isVolume).slice(0, 1);
  return [{ symbol: null, columns: [...plain, ...volume] }];
}

/** Beside X_CLOSE, X_LAST_TRADED_PRICE is another price of X, and no symbol named X_LAST_TRADED. */
function byQualifier(columns: PriceColumn[]): ColumnGroup[] {
  const groups = bySymbol(columns, ({ meaning }) => meaning?.qualifier ?? '');
  const hasNamedClose = (group: ColumnGroup): boolean => !group.columns.filter(isClose).every(isWeak);
  const named = new Set(groups.filter(hasNamedClose).map(({ symbol }) => symbol));
  return groups.filter((group) => hasNamedClose(group) || !named.has(group.symbol?.split(/[ _]/)[0] ?? ''));
}

function bySymbol(columns: PriceColumn[], symbolOf: (column: PriceColumn) => string): ColumnGroup[] {
  return groupBy(columns, symbolOf)
    .map((members) => ({ symbol: symbolOf(members[0]), columns: members }))
    .filter((group) => group.symbol !== '' && group.columns.some(isClose));
}

/** A header row's fields, each spread over the empty ones to its right, as a merged cell is. */
function spread(fields: (string | number)[], width: number): string[] {
  let last = '';
  return Array.from({ length: width }, (_, i) => (last = String(fields[i] ?? '') || last));
}

/** The header row that is labelled Ticker, or else the nearest that tells several closes apart. */
function symbolRow({ preamble, header, columns }: Table, closes: PriceColumn[]): string[] | undefined {
  const rows = preamble
    .map((row, i) => ({ fields: row.fields, distance: Math.abs(i - header) }))
    .filter(({ distance }) => distance > 0)
    .sort((a, b) => a.distance - b.distance)
    .map(({ fields }) => ({
      label: priceMeaning(String(fields[0])),
      symbols: spread(fields, columns.length),
      fields,
    }))
    .filter(
      ({ symbols }) =>
        new Set(closes.map(({ index }) => symbols[index]).filter(Boolean)).size === closes.length,
    );
  // Above one close, "Symbol,AAPL,Currency,USD" is a title and no header.
  const labelled = rows.find(
    ({ label, fields }) =>
      label?.role === 'symbol' && (closes.length > 1 || new Set(fields.slice(1).filter(Boolean)).size === 1),
  );
  if (labelled && closes.length === 1)
    return columns.map(() => String(labelled.fields.slice(1).find(Boolean)));
  const areAlike = closes.length > 1 && closes.every(({ name }) => name === closes[0].name);
  return areAlike ? (labelled ?? rows[0])?.symbols : undefined;
}
