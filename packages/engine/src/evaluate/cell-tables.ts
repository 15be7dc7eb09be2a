// What a study can tell of one cell row by row, as CSV.
import { cellParams, csvField, type OpenGroup } from '@calfarm/analysis';
import { InputError, type StudyTable, suggest } from '@calfarm/core';

const PIECE_LENGTH = 2 ** 20;

export function cellTables(open: OpenGroup, positions: readonly number[]): Record<string, StudyTable> {
  return open.study.cellTables?.(cellParams(open, positions), open.context) ?? {};
}

export function cellTableAsCsv(open: OpenGroup, positions: readonly number[], name: string): Uint8Array {
  const tables = cellTables(open, positions);
  const names = Object.keys(tables);
  if (!names.includes(name))
    throw new InputError(`${open.study.name} has no such table. ${suggest(name, names)}`, 'table');
  const { columns, rows } = tables[name];
  const pieces: Buffer[] = [];
  let text = `${columns.map(csvField).join(',')}\n`;
  for (const row of rows) {
    if (row.length !== columns.length)
      throw new TypeError(`cellTables: a row has ${row.length} values for ${columns.length} columns`);
    text += `${row.map((value) => (Number.isNaN(value) ? '' : csvField(value ?? ''))).join(',')}\n`;
    if (text.length < PIECE_LENGTH) continue;
    pieces.push(Buffer.from(text));
    text = '';
  }
  return Buffer.concat([...pieces, Buffer.from(text)]);
}
