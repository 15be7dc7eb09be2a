import { greatest } from 'd3-array';
import { DataError } from '../data-error.ts';
import type { Field } from '../fields/field.ts';
import { kindOf } from '../fields/kind.ts';
import { memoize } from '../lazy.ts';
import { count, quoted } from '../wording.ts';
import { type Text, textChunks } from './encoding.ts';
import { columnsAbove } from './json-above.ts';
import { findTables, type JsonTable } from './json-tables.ts';
import { countByte } from './scan.ts';
import type { Row, Sheet, Vocabulary } from './sheet.ts';

/** JSON is parsed whole, into several times its size. */
const MOST_BYTES = 2 ** 28;
const MOST_VALUES = 40_000_000;
const MOST_RECORDS = 6_000_000;

export const looksLikeJson = (start: string): boolean =>
  /^(\{\s*["'}]|\[\s*[[\]{"\d-])/.test(start.replace(/^\s*(\/\/|```).*/gm, '').trimStart());

/** The largest table in a JSON document, or in a file of one document a line. */
export function jsonSheet(text: Text, vocabulary: Vocabulary): Sheet {
  const { bytes } = text;
  if (
    bytes.length > MOST_BYTES ||
    countByte(bytes, '[') + countByte(bytes, '{') > MOST_RECORDS ||
    countByte(bytes, ',') > MOST_VALUES
  ) {
    throw new DataError(
      `The file is too large: JSON may hold ${MOST_BYTES / 2 ** 20} MiB, ${count(MOST_RECORDS, 'record')} and ${count(MOST_VALUES, 'value')}. Save it as CSV.`,
    );
  }
  const source = [...textChunks(text)].join('');
  const document = parseJson(source);
  refuseRepeatedDates(source, document);
  const tables = chooseTables(findTables(document), vocabulary);
  if (tables.length === 0) {
    throw new DataError(
      `The JSON holds no table. It begins ${quoted(source.slice(0, 200).replace(/\s+/g, ' '))}.`,
    );
  }
  const { path } = tables[0];
  const notes =
    tables.length === 1 && path.length > 0 ? [`The table is the JSON's ${quoted(path.join('.'))}.`] : [];
  // Bare lists of several symbols have no names, but their key needs one.
  const first = tables[0].row(0);
  const hasNames =
    tables.length > 1 && !tables[0].header && first.some((field) => kindOf(field) === 'number');
  if (hasNames) for (const table of tables) table.header = first.map(() => '');
  const above = columnsAbove(tables, vocabulary);
  return { rows: () => jsonRows(tables, above), hasNames, rowName: 'record', notes };
}

function parseJson(source: string): unknown {
  try {
    return JSON.parse(source);
  } catch (error) {
    const strict = toStrictJson(source);
    const asList = `[${strict.trim().replace(/(?<=[\]}])\s*[\r\n]\s*(?=[[{])/g, ',')}]`;
    try {
      const documents = JSON.parse(asList) as unknown[];
      return documents.length === 1 ? documents[0] : documents;
    } catch {
      throw new DataError(`The file is not valid JSON: ${(error as Error).message}.`);
    }
  }
}

/** JSON.parse keeps the last of two equal keys, which would hide a date with two prices. */
function refuseRepeatedDates(source: string, document: unknown): void {
  const unseen = new Map<string, number>();
  for (const [, date] of source.matchAll(/"(\d{4}-\d\d-\d\d[\w :.+-]{0,30})"\s*:/g))
    unseen.set(date, (unseen.get(date) ?? 0) + 1);
  if ([...unseen.values()].every((times) => times === 1)) return;
  const pending = [document];
  while (pending.length > 0) {
    const value = pending.pop();
    for (const [key, child] of typeof value === 'object' && value ? Object.entries(value) : []) {
      if (unseen.has(key)) unseen.set(key, Number(unseen.get(key)) - 1);
      if (typeof child === 'object') pending.push(child);
    }
  }
  const [date] = [...unseen].find(([, times]) => times > 0) ?? [];
  if (date) throw new DataError(`The date ${date} is a duplicate key in the JSON. Remove one of them.`);
}

/** A list of instruments may be longer than that of their prices, but not this many times. */
const WEIGHT_OF_VALUES = 50;

/** The main table, and its like-shaped siblings, which are other symbols or expiries. */
function chooseTables(all: JsonTable[], vocabulary: Vocabulary): JsonTable[] {
  if (all.length === 0) return [];
  const holdsValues = memoize(vocabulary.holdsValues);
  const isUnknown = memoize((name: string) => !vocabulary.isKnown(name));
  const size = ({ header, length, row }: JsonTable): number => {
    const width = Math.min(row(0).length, 2);
    // Columns of numbers with unknown names may be symbols.
    const mayBeSymbols = (): boolean =>
      row(0).filter((field, i) => typeof field === 'number' && isUnknown(header?.[i] ?? '')).length >=
      row(0).length / 2;
    return (
      length *
      width *
      (width > 1 && (header?.some((name) => holdsValues(name)) || mayBeSymbols()) ? WEIGHT_OF_VALUES : 1)
    );
  };
  const main = greatest(all, size) as JsonTable;
  // Vendors leave out a field that no record of a table has, such as the volume.
  const isAlike = ({ path, header, row }: JsonTable): boolean => {
    if (path.length !== main.path.length) return false;
    if (!header || !main.header) return header === main.header && row(0).length === main.row(0).length;
    const lacking = main.header.filter((name) => !header.includes(name));
    const shared = main.header.length - lacking.length;
    return (
      shared >= 0.7 * Math.max(header.length, main.header.length) && !lacking.some(vocabulary.marksTable)
    );
  };
  const alike = all.filter(isAlike);
  const marked = alike.filter(({ path }) => vocabulary.marksJsonTable(path.at(-1) ?? ''));
  return marked.length > 0 ? marked : alike;
}

function* jsonRows(tables: JsonTable[], above: Map<string, Field>[]): Generator<Row> {
  const [{ header: first }] = tables;
  const others = new Set(
    tables.flatMap(({ header }) => header?.filter((name) => !first?.includes(name)) ?? []),
  );
  const header = first && [...first, ...others];
  const added = [...new Set(above.flatMap((columns) => [...columns.keys()]))];
  if (header) yield { fields: [...header, ...added], line: 0 };
  let line = 0;
  for (const [at, table] of tables.entries()) {
    const positions =
      table.header?.join() === header?.join()
        ? null
        : header?.map((name) => table.header?.indexOf(name) ?? -1);
    const values = added.map((name) => above[at].get(name) ?? '');
    for (let i = 0; i < table.length; i++) {
      const row = table.row(i);
      const fields = positions?.map((position) => row[position] ?? '') ?? row;
      for (const value of values) fields.push(value);
      yield { fields, line: ++line };
    }
  }
}

const STRING = /"[^"\\]*(?:\\.[^"\\]*)*"|'[^'"\\\n]*'/;
const WORD = /-?Infinity|NaN|nan|None|True|False/;
/** Comments, Markdown's fences and trailing commas. */
const CLUTTER = /\/\/.*|^```.*|,(?=\s*[\]}])/;
const LOOSE = new RegExp(`(${STRING.source})|(${WORD.source})|${CLUTTER.source}`, 'gm');

/**
 * JSON without what people and Python put there that does not belong. No library serves: JSON5 lacks Python's
 * words, and jsonrepair also completes a file that was cut off in the middle of a number.
 */
function toStrictJson(source: string): string {
  return source.replace(LOOSE, (_, string?: string, word?: string) => {
    if (string) return `"${string.slice(1, -1)}"`;
    if (word === 'True' || word === 'False') return word.toLowerCase();
    return word ? 'null' : '';
  });
}
