import type { Cell } from '../cells/cell.ts';
import { kindOfAll, type Kind } from '../cells/kind.ts';
import { DataError } from '../data-error.ts';
import type { Row, Sheet } from '../file/sheet.ts';
import { median } from '../median.ts';
import { quoted } from '../wording.ts';
import { findLayout } from './layout.ts';
import { priceField } from './price-fields.ts';

export interface Column {
  index: number;
  /** '' where the file gives none. */
  name: string;
  /** Its name in quotes, or else its number, for messages. */
  title: string;
  kind: Kind;
  /** Its cells in the first rows. */
  sample: Cell[];
}

/** A sheet whose header has been found. */
export interface Table {
  sheet: Sheet;
  columns: Column[];
  /** The rows above the data, the names among them. */
  preamble: Row[];
  /** The index of the names in `preamble`, or -1. */
  header: number;
  /** The number of cells in most rows. */
  usualWidth: number;
  rows(): Iterable<Row>;
}

const HEAD_ROWS = 200;

export function findTable(sheet: Sheet): Table {
  const head: Row[] = [];
  for (const row of sheet.rows()) if (head.push(row) === HEAD_ROWS) break;
  if (head.length === 0) throw new DataError('The file is empty.');
  const layout = findLayout(head);
  if (!layout) {
    const start = quoted(head[0].cells.join(' ').trim());
    throw new DataError(`The file has no rows of data: no numbers were found. It begins ${start}.`);
  }
  const body = head.slice(layout.firstData);
  const usualWidth = median(body.map(({ cells }) => cells.length));
  const names = layout.header < 0 ? [] : alignNames(head[layout.header], body, sheet);
  const columns = Array.from({ length: Math.max(usualWidth, names.length) }, (_, index): Column => {
    const name = names[index] ?? '';
    const sample = body.map(({ cells }) => cells[index] ?? '');
    return { index, name, title: name ? quoted(name) : String(index + 1), kind: kindOfAll(sample), sample };
  });
  const width = names.length || usualWidth;
  return {
    sheet,
    columns,
    preamble: head.slice(0, layout.firstData),
    header: layout.header,
    usualWidth,
    *rows() {
      for (const row of sheet.rows()) {
        if (row.line < body[0].line) continue;
        if (row.cells.length > width) refuseSpilledRow(row, width, sheet);
        yield row;
      }
    },
  };
}

/** The names, moved along by one where the rows start with a label that has none, as R writes them. */
function alignNames(header: Row, body: Row[], { separator }: Sheet): string[] {
  const names = header.cells.map((cell) => String(cell).replace(/^#\s*/, ''));
  if (separator === ' ') {
    // In a table parted by spaces, these are one name, and a time of day has none.
    const adj = names.findIndex((name) => /^adj\.?$/i.test(name));
    if (adj >= 0) names.splice(adj, 2, `${names[adj]} ${names[adj + 1]}`);
    const clock = body[0].cells.findIndex((cell) => kindOfAll([cell]) === 'clock');
    if (clock > 0 && names.length < body[0].cells.length) names.splice(clock, 0, '');
  }
  const longer = body.filter(({ cells }) => cells.length === names.length + 1 && cells.at(-1) !== '');
  const labels = longer.map(({ cells }) => cells[0]);
  const isRowNumber =
    labels.length > 1 && labels.every((label, i) => i === 0 || Number(label) === Number(labels[i - 1]) + 1);
  const isUnnamedDate = kindOfAll(labels) === 'date' && PRICE_ROLES.has(priceField(names[0])?.role);
  const isShifted =
    separator !== undefined && longer.length > body.length / 2 && (isRowNumber || isUnnamedDate);
  const aligned = isShifted && (isUnnamedDate || Number(labels[0]) < 3000) ? ['', ...names] : names;
  if (separator === ' ' && aligned.length !== body[0].cells.length) {
    throw new DataError(
      `Line ${header.line} has ${names.length} names for ${body[0].cells.length} columns. Part the columns with commas or tabs.`,
    );
  }
  return aligned;
}

const PRICE_ROLES = new Set<string | undefined>(['open', 'high', 'low', 'close', 'adjustedClose']);

/** An unquoted 1,234.5 moves every later cell into the wrong column. */
function refuseSpilledRow({ cells, line }: Row, width: number, { separator }: Sheet): void {
  if (separator !== ',' || cells.slice(width).every((cell) => cell === '')) return;
  const isNumeric = (cell: Cell): boolean => /^-?[\d.]+$/.test(String(cell));
  // A footer's sentence may hold any number of commas.
  if (cells.filter(isNumeric).length < 2) return;
  throw new DataError(
    `Line ${line} has ${cells.length} fields, but the table has ${width} columns. A number or name that holds a comma needs quotation marks.`,
  );
}
