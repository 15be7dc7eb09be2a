import { kindOf } from '../cells/kind.ts';
import type { Row } from '../file/sheet.ts';
import type { Column, Table } from '../table/table.ts';

/**
 * A column's whole name, where names run down several rows as in "Real" over "Price". Such rows leave the first
 * column empty, unlike a title. Tickers and units among them are no part of a name.
 */
export function stackedName({ preamble, header }: Table, { index, name }: Column): string {
  if (index === 0 || name === '') return name;
  const isStacked = (row: Row, i: number): boolean =>
    Math.abs(row.line - preamble[header].line) === Math.abs(i - header) && row.cells[0] === '';
  const isWord = (cell: string): boolean =>
    kindOf(cell) === 'text' &&
    /^\p{L}[\p{L} .]*$/u.test(cell) &&
    (/\p{Ll}/u.test(cell) || !/\p{Ll}/u.test(name));
  return preamble
    .map((row, i) =>
      i === header
        ? name
        : isStacked(row, i) && isWord(String(row.cells[index] ?? ''))
          ? row.cells[index]
          : '',
    )
    .filter(Boolean)
    .join(' ');
}
