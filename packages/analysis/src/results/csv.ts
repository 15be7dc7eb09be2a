import { release, type ResultsShape, type Value } from '@calfarm/core';
import { chunkColumns } from './chunk-columns.ts';
import type { Chunk } from './chunk.ts';
import { columnNames, type ResultRow } from './rows.ts';
import { tableText } from './table-text.ts';

// A spreadsheet runs text that starts like this, even after spaces or in its full-width form.
const FORMULA_START = /^\s*[=+\-@＝＋－＠]|^[\t\r]/;
// It also starts a new cell at a semicolon or a tab when its locale splits on those.
const FORMULA_AFTER_SEPARATOR = /([;\t\r\n])(?=["\s]*[=+\-@＝＋－＠])/g;

export function csvField(value: Value): string {
  if (typeof value !== 'string') return String(value);
  const inert = (FORMULA_START.test(value) ? `'${value}` : value).replace(FORMULA_AFTER_SEPARATOR, "$1'");
  return /[",;\t\r\n]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

export function csvHeader(plan: ResultsShape): string {
  return `${columnNames(plan).join(',')}\n`;
}

/** The next call writes over the answer. */
export function chunkAsCsv(plan: ResultsShape, first: number, answers: Chunk): Uint8Array {
  const columns = chunkColumns(plan, first, answers);
  const text = tableText(
    columns.map(({ values, labels }) => ({ values, texts: labels?.map((label) => csvField(label ?? '')) })),
  );
  for (const { values } of columns) if (values.buffer !== answers.values.buffer) release(values);
  return text;
}

/** For small tables. */
export function tableAsCsv({ columns, rows }: { columns: string[]; rows: ResultRow[] }): string {
  const lines = [columns, ...rows.map((row) => columns.map((name) => row[name] ?? ''))];
  return lines.map((fields) => `${fields.map(csvField).join(',')}\n`).join('');
}
