import type { Cell } from '../cells/cell.ts';
import { kindOfAll, type Kind } from '../cells/kind.ts';
import type { Form } from '../cells/vector.ts';
import { DataError } from '../data-error.ts';
import type { Block, Row, Sheet, Stretch } from '../file/sheet.ts';
import { median } from '../median.ts';
import { count, quoted } from '../wording.ts';
import { alignNames } from './align-names.ts';
import { findLayout } from './layout.ts';
import { TableEnd } from './table-end.ts';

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
  /** The same rows, with runs of them as blocks of the wanted columns where the sheet can do that. */
  scan(forms: Map<number, Form>, stretch?: Stretch): Iterable<Row | Block>;
}

export const HEAD_ROWS = 200;
const MOST_COLUMNS = 20_000;

export function findTable(sheet: Sheet): Table {
  const head: Row[] = [];
  for (const row of sheet.rows()) {
    if (row.cells.length > MOST_COLUMNS)
      throw new DataError(`A table may have up to ${count(MOST_COLUMNS, 'column')}.`);
    if (head.push(row) === HEAD_ROWS) break;
  }
  if (head.length === 0) throw new DataError('The file is empty.');
  const layout = sheet.hasNames && head.length > 1 ? { header: 0, firstData: 1 } : findLayout(head);
  if (!layout) {
    const start = quoted(head[0].cells.join(' ').trim());
    throw new DataError(`The file has no rows of data: no numbers were found. It begins ${start}.`);
  }
  const preamble = head.slice(0, layout.firstData);
  const first = head[layout.firstData];
  const body = [...ownRows(head, preamble, first)];
  const usualWidth = median(body.map(({ cells }) => cells.length));
  const names = layout.header < 0 ? [] : alignNames(head[layout.header], body, sheet);
  const columns = Array.from({ length: Math.max(usualWidth, names.length) }, (_, index): Column => {
    const name = names[index] ?? '';
    const sample = body.map(({ cells }) => cells[index] ?? '');
    return { index, name, title: name ? quoted(name) : String(index + 1), kind: kindOfAll(sample), sample };
  });
  const width = names.length || usualWidth;
  function* checked<T extends Row | Block>(parts: Iterable<T>): Generator<T> {
    for (const part of ownRows(parts, preamble, first, sheet)) {
      if ('cells' in part && part.cells.length > width) refuseSpilledRow(part, width, sheet);
      yield part;
    }
  }
  const request = { firstLine: first.line, width: usualWidth, namedWidth: width };
  return {
    sheet,
    columns,
    preamble,
    header: layout.header,
    usualWidth,
    rows: () => checked(sheet.rows()),
    scan: (forms, stretch) => checked(sheet.scan?.({ ...request, forms, stretch }) ?? sheet.rows()),
  };
}

/** From the first row of data up to another table, of which `sheet` gets a note. */
function* ownRows<T extends Row | Block>(
  parts: Iterable<T>,
  preamble: Row[],
  first: Row,
  sheet?: Sheet,
): Generator<T> {
  const end = new TableEnd(preamble, first);
  for (const part of parts) {
    if (part.line < first.line) continue;
    if (end.isPast(part)) {
      const [{ line, cells }] = end.heading;
      const note = `Another table begins on ${sheet?.rowName} ${line}, under ${quoted(cells.join(' ').trim())}. Only the first is read.`;
      if (sheet && !sheet.notes.includes(note)) sheet.notes.push(note);
      return;
    }
    yield part;
  }
}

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
