import { priceField, type PriceField, type PriceRole } from '../table/price-fields.ts';
import type { Column, Table } from '../table/table.ts';

export interface PriceColumn extends Column {
  field?: PriceField;
}

export const hasRole = (column: PriceColumn, ...roles: PriceRole[]): boolean =>
  column.field !== undefined && roles.includes(column.field.role);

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

/** The table's columns with what their names say. */
export function priceColumns({ columns, preamble, header }: Table): PriceColumn[] {
  const named = (name: string): boolean => columns.some((column) => column.name === name);
  const isAbbreviated = columns.length <= 10 && ['O', 'H', 'L', 'C'].every(named);
  return columns.map((column) => {
    // Under a header of several rows, the dates are named in the last: Price, Ticker, Date.
    const below = preamble
      .slice(header + 1)
      .map(({ cells }) => priceField(String(cells[column.index] ?? '')));
    const own = priceField(isAbbreviated ? column.name.toLowerCase() : column.name);
    return { ...column, field: below.find((field) => field?.role === 'date') ?? own };
  });
}
