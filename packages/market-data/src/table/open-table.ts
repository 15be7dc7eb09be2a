import { DataError } from '../data-error.ts';
import { openFile } from '../file/open-file.ts';
import type { Part } from '../file/sheet.ts';
import type { FileOptions, ReadLimits } from '../options.ts';
import { listed, quoted } from '../wording.ts';
import { priceField } from './price-fields.ts';
import { quoteField } from './quote-fields.ts';
import { findTable, type Table } from './table.ts';

const MOST_PARTS_TRIED = 20;

/** The table in a file. Of several sheets, the first that looks most like market data. */
export async function openTable(bytes: Uint8Array, options: FileOptions, limits: ReadLimits): Promise<Table> {
  const parts = await openFile(bytes, options, limits);
  const candidates =
    options.sheet === undefined ? parts.filter(({ hidden }) => !hidden) : [choose(parts, options.sheet)];
  let best: { table: Table; name: string } | undefined;
  let firstError: DataError | undefined;
  for (const part of candidates.slice(0, MOST_PARTS_TRIED)) {
    try {
      const table = findTable(await part.open());
      if (!best || likeness(table) > likeness(best.table)) best = { table, name: part.name };
      if (likeness(table) === 3) break;
    } catch (error) {
      if (!(error instanceof DataError)) throw error;
      firstError ??= error;
    }
  }
  if (!best) throw firstError ?? new DataError('The file is empty.');
  if (candidates.length > 1) {
    best.table.sheet.notes.push(
      `Of ${titles(parts)}, ${quoted(best.name)} is read. Set \`sheet\` for another.`,
    );
  }
  return best.table;
}

const titles = (parts: Part[]): string => listed(parts.map(({ name }) => quoted(name)));

function choose(parts: Part[], sheet: string | number): Part {
  const wanted = String(sheet).toLowerCase();
  const part = parts.find(({ name }) => name.toLowerCase() === wanted) ?? parts[Number(sheet) - 1];
  if (part) return part;
  const others = parts[0]?.name
    ? `Set \`sheet\` to one of ${titles(parts)}.`
    : 'It has no sheets: leave `sheet` out.';
  throw new DataError(`The file has no sheet ${quoted(sheet)}. ${others}`, 'sheet');
}

function likeness({ columns }: Table): number {
  const isNamed = columns.some(
    ({ name }) => priceField(name)?.role === 'close' || quoteField(name)?.role === 'strike',
  );
  const isDated = columns.some(({ kind }) => kind === 'date');
  return Number(isNamed) + Number(isDated) + Number(columns[0].sample.length >= 20);
}
