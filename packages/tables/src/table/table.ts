import { median } from '../arrays.ts';
import { DataError } from '../data-error.ts';
import type { Field, ParseAs } from '../fields/field.ts';
import { type Kind, kindOf, kindOfAll } from '../fields/kind.ts';
import type { Block, Row, Sheet, Vocabulary } from '../formats/sheet.ts';
import { count, quoted } from '../wording.ts';
import { alignNames, findLayout } from './layout.ts';

export interface Column {
  index: number;
  /** '' where the file gives none. */
  name: string;
  /** Its name in quotes, or else its number, for messages. */
  title: string;
  kind: Kind;
  /** Its fields in the first rows. */
  sample: Field[];
}

/** A sheet whose header has been found. */
export interface Table {
  sheet: Sheet;
  columns: Column[];
  /** The rows above the data, the names among them. */
  preamble: Row[];
  /** The index of the names in `preamble`, or -1. */
  header: number;
  rows(): Iterable<Row>;
  /** The same rows, with runs of them as blocks of the wanted columns where the sheet can do that. */
  scan(forms: Map<number, ParseAs>): Iterable<Row | Block>;
}

export const HEAD_ROWS = 200;
const MOST_COLUMNS = 20_000;

export function findTable(sheet: Sheet, vocabulary: Vocabulary): Table {
  const head: Row[] = [];
  for (const row of sheet.rows()) {
    if (row.fields.length > MOST_COLUMNS)
      throw new DataError(`A table may have up to ${count(MOST_COLUMNS, 'column')}.`);
    if (head.push(row) === HEAD_ROWS) break;
  }
  if (head.length === 0) throw new DataError('The file is empty.');
  const layout =
    sheet.hasNames && head.length > 1 ? { header: 0, firstData: 1 } : findLayout(head, vocabulary);
  if (!layout) {
    const start = quoted(head[0].fields.join(' ').trim());
    if (sheet.guessedEncoding) throw doubtfulEncoding(sheet, 'no numbers');
    throw new DataError(`The file has no rows of data: no numbers were found. It begins ${start}.`);
  }
  const preamble = head.slice(0, layout.firstData);
  const first = head[layout.firstData];
  const body = [...ownRows(head, preamble, first)];
  const usualWidth = median(body.map(({ fields }) => fields.length));
  const names = layout.header < 0 ? [] : alignNames(head[layout.header], body, sheet, vocabulary);
  const columns = Array.from({ length: Math.max(usualWidth, names.length) }, (_, index): Column => {
    const name = names[index] ?? '';
    const sample = body.map(({ fields }) => fields[index] ?? '');
    return { index, name, title: name ? quoted(name) : String(index + 1), kind: kindOfAll(sample), sample };
  });
  const width = names.length || usualWidth;
  function* checked<T extends Row | Block>(items: Iterable<T>): Generator<T> {
    for (const item of ownRows(items, preamble, first, sheet)) {
      if ('fields' in item && item.fields.length > width) refuseSpilledRow(item, width, sheet);
      if ('fields' in item && item.fields.length !== usualWidth) spoilDoubtfulFields(item, usualWidth, sheet);
      yield item;
    }
  }
  const request = { firstLine: first.line, width: usualWidth, namedWidth: width };
  return {
    sheet,
    columns,
    preamble,
    header: layout.header,
    rows: () => checked(sheet.rows()),
    scan: (forms) => checked(sheet.scan?.({ ...request, forms }) ?? sheet.rows()),
  };
}

export const doubtfulEncoding = ({ guessedEncoding }: Sheet, found: string): DataError =>
  new DataError(
    `The file is not Unicode. Read as ${guessedEncoding}, it has ${found}. Set \`encoding\` to its code page, or save it as UTF-8.`,
    'encoding',
  );

/** From the first row of data up to another table, of which `sheet` gets a note. */
function* ownRows<T extends Row | Block>(
  items: Iterable<T>,
  preamble: Row[],
  first: Row,
  sheet?: Sheet,
): Generator<T> {
  const end = new TableEnd(preamble, first);
  for (const item of items) {
    if (item.line < first.line) continue;
    if (end.isPast(item)) {
      const [{ line, fields }] = end.heading;
      const note = `Another table begins on ${sheet?.rowName} ${line}, under ${quoted(fields.join(' ').trim())}. Only the first is read.`;
      if (sheet && !sheet.notes.includes(note)) sheet.notes.push(note);
      return;
    }
    yield item;
  }
}

/** The last field of a row that was cut off is read as unreadable text. */
function spoilDoubtfulFields({ fields, unfinished }: Row, usualWidth: number, { separator }: Sheet): void {
  if (fields.length < usualWidth && unfinished) fields[fields.length - 1] += ' (cut off)';
  // Between spaces an empty field leaves no trace, so the rest may be in the wrong columns.
  if (separator === ' ') fields.length = 1;
}

/** An unquoted 1,234.5 moves every later field into the wrong column. */
function refuseSpilledRow({ fields, line }: Row, width: number, { separator }: Sheet): void {
  if (separator !== ',' || fields.slice(width).every((field) => field === '')) return;
  const isNumeric = (field: Field): boolean => /^-?[\d.]+$/.test(String(field));
  // A footer's sentence may hold any number of commas.
  if (fields.filter(isNumeric).length < 2) return;
  throw new DataError(
    `Line ${line} has ${fields.length} fields, but the table has ${width} columns. A number or name that holds a comma needs quotation marks.`,
  );
}

const shapeOf = (field: Field): string =>
  String(field)
    .replace(/\d\d?/g, '9')
    .replace(/\p{L}+/gu, 'a');

/**
 * Finds where another table begins: after an empty line, under a title and a header of its own, with dates that
 * start over or take another form. Files joined end to end, and tables with a heading for each year, go on.
 */
class TableEnd {
  /** The rows of words since the last empty line that followed data. */
  heading: Row[] = [];
  readonly #ownHeading: Set<string>;
  #nextLine: number;

  constructor(
    preamble: Row[],
    private readonly first: Row,
  ) {
    this.#ownHeading = new Set(preamble.map(({ fields }) => fields.join()));
    this.#nextLine = first.line;
  }

  /** Takes the rows in turn, from the first of the data. */
  isPast(item: Row | Block): boolean {
    const mayBeHeading = item.line > this.#nextLine || this.heading.length > 0;
    this.#nextLine = item.line + ('fields' in item ? 1 : item.length);
    if (!mayBeHeading) return false;
    if ('fields' in item) {
      const own = this.first.fields[0];
      const other = item.fields[0];
      if (
        !['number', 'date'].includes(kindOf(other)) ||
        item.fields.slice(1).every((field) => field === '')
      ) {
        if (this.heading.length < 20) this.heading.push(item);
        return false;
      }
      const isNew =
        this.heading.length > 1 && this.heading.some(({ fields }) => !this.#ownHeading.has(fields.join()));
      if (isNew && (other === own || shapeOf(other) !== shapeOf(own))) return true;
    }
    this.heading = [];
    return false;
  }
}
