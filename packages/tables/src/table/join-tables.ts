// Several files as one table, so that what one leaves open, such as the order of day and month, the others settle.
import { DataError } from '../data-error.ts';
import { EMPTY, type Field, fold, type ParseAs, type Vector } from '../fields/field.ts';
import { kindOfAll } from '../fields/kind.ts';
import type { Block, Row, Vocabulary } from '../formats/sheet.ts';
import { dayInPath, folderValues } from '../part-names.ts';
import { count, quoted } from '../wording.ts';
import { type Column, HEAD_ROWS, type Table } from './table.ts';

export interface NamedTable {
  /** Its path, which may give its rows a date or a symbol. */
  name: string;
  table: Table;
}

/** Where a file has each column of the whole: at an index of its own, or as one value for all its rows. */
type Sources = Map<string, { name: string; index?: number; value?: Field }>;

/** Each file's lines are counted from a multiple of this. */
const LINES_APART = 2 ** 25;

/** Columns go by their names. Those of one name go by the other rows of the header, and then by their order. */
function sourcesOf({ name: path, table }: NamedTable, vocabulary: Vocabulary): Sources {
  const { columns, preamble } = table;
  const sources: Sources = new Map();
  const names = columns.map(({ name }) => fold(name));
  const repeated = new Set(names.toSorted().filter((name, i, all) => name !== '' && name === all[i - 1]));
  for (const { name, index } of columns) {
    let key = repeated.has(names[index]) ? preamble.map(({ fields }) => fields[index]).join() : names[index];
    if (key === '' || sources.has(key)) key += `\0${index}`;
    sources.set(key, { name, index });
  }
  const add = (name: string, value: string): void => {
    if (!sources.has(fold(name))) sources.set(fold(name), { name, value });
  };
  const values = folderValues(path).filter(([key]) => vocabulary.isKnown(key));
  for (const [key, value] of values) add(key, value);
  const day = values.some(([key]) => vocabulary.isDate(key)) ? undefined : dayInPath(path);
  if (day && !columns.some((column) => mayHoldDates(column, vocabulary))) add('date', day);
  return sources;
}

/** Smaller numbers under a name like "time" are times of day. */
const mayHoldDates = ({ kind, name, index, sample }: Column, vocabulary: Vocabulary): boolean =>
  kind === 'date' || Number(sample[0]) > (vocabulary.isDate(name) ? 240_000 : index === 0 ? 1e7 : Infinity);

function constantVector(field: Field, { length, mostRows }: Block): Vector {
  const tags = new Int32Array(length).fill(field === '' ? EMPTY : 0);
  return { tags, values: new Float64Array(length), fieldAt: () => field, mostRows };
}

export function joinTables(tables: NamedTable[], vocabulary: Vocabulary): Table {
  const parts = tables.map((part) => ({ ...part, sources: sourcesOf(part, vocabulary) }));
  const names = new Map<string, string>();
  for (const { sources } of parts)
    for (const [key, { name }] of sources) if (!names.has(key)) names.set(key, name);
  const keys = [...names.keys()];
  const columns = [...names].map(([key, name], index): Column => {
    const sample: Field[] = [];
    for (const { table, sources } of parts) {
      if (sample.length >= HEAD_ROWS) break;
      const { index: own, value = '' } = sources.get(key) ?? {};
      sample.push(
        ...(own === undefined ? table.columns[0].sample.map(() => value) : table.columns[own].sample),
      );
    }
    return { index, name, title: name ? quoted(name) : String(index + 1), kind: kindOfAll(sample), sample };
  });

  function* scanPart(part: number, forms: Map<number, ParseAs>, asRows: boolean): Generator<Row | Block> {
    const { table, sources } = parts[part];
    const own = keys.map((key) => sources.get(key));
    const ownForms = new Map<number, ParseAs>();
    for (const [index, form] of forms) {
      const source = own[index];
      if (source?.index !== undefined) ownForms.set(source.index, form);
      // A symbol's own column may come and go, but rows without their dates or closes would be lost unseen.
      if (!source && (form === 'date' || vocabulary.marksTable(columns[index].name)))
        throw new DataError(
          `It has no column ${columns[index].title}, which other files of its history have.`,
        );
    }
    for (const item of asRows ? table.rows() : table.scan(ownForms)) {
      const line = part * LINES_APART + item.line;
      if ('fields' in item) {
        yield { line, fields: own.map((source) => item.fields[source?.index ?? -1] ?? source?.value ?? '') };
        continue;
      }
      const vectorOf = (index: number): Vector =>
        item.vectors.get(own[index]?.index ?? -1) ?? constantVector(own[index]?.value ?? '', item);
      yield { ...item, line, vectors: new Map([...forms.keys()].map((index) => [index, vectorOf(index)])) };
    }
  }
  function* scan(forms: Map<number, ParseAs>, asRows = false): Generator<Row | Block> {
    for (const [part, { name }] of parts.entries()) {
      try {
        yield* scanPart(part, forms, asRows);
      } catch (error) {
        throw error instanceof DataError ? new DataError(`${name}: ${error.message}`, error.key) : error;
      }
    }
  }

  const [{ table: first }] = parts;
  const notes = new Set(parts.flatMap(({ table }) => table.sheet.notes));
  if (parts.length > 1) notes.add(`${count(parts.length, 'file')} are read as one history.`);
  const partAt = (line: number): { name: string; line: number } => ({
    name: parts[Math.floor(line / LINES_APART)].name,
    line: line % LINES_APART,
  });
  return {
    ...first,
    sheet: { ...first.sheet, notes: [...notes], partAt },
    columns,
    rows: () => scan(new Map(), true) as Iterable<Row>,
    scan,
  };
}
