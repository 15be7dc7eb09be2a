import type { Cell } from '../cells/cell.ts';
import { kindOfAll, type Kind } from '../cells/kind.ts';
import { DataError } from '../data-error.ts';
import type { Row, Sheet } from '../file/sheet.ts';
import { median } from '../median.ts';
import { count, quoted } from '../wording.ts';
import { alignNames } from './align-names.ts';
import { findLayout } from './layout.ts';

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
const MOST_COLUMNS = 20_000;

export function findTable(sheet: Sheet): Table {
  const head: Row[] = [];
  for (const row of sheet.rows()) {
    if (row.cells.length > MOST_COLUMNS)
      throw new DataError(`A table may have up to ${count(MOST_COLUMNS, 'column')}.`);
    if (head.push(row) === HEAD_ROWS) break;
  }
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
