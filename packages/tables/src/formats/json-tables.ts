import { DataError } from '../data-error.ts';
import { isDateText } from '../fields/date-text.ts';
import type { Field } from '../fields/field.ts';
import { kindOf } from '../fields/kind.ts';
import { DAY, formatTime } from '../time.ts';
import { listed, quoted } from '../wording.ts';
import { parseOffset } from '../zones.ts';
import { detectDialect, splitLine } from './dialect.ts';

/** A table found somewhere in a JSON document. */
export interface JsonTable {
  /** The keys that lead to it. An object in a list goes by its symbol, if it names one. */
  path: string[];
  /** The objects that it lies in, the outermost first. */
  parents: object[];
  /** Null for rows that are bare lists. */
  header: string[] | null;
  length: number;
  row(index: number): Field[];
}

type JsonObject = Record<string, unknown>;
type Shape = Omit<JsonTable, 'path' | 'parents'>;

const DEEPEST = 8;
const LONGEST_FIELD_LIST = 8;

const isIndex = (key = ''): boolean => /^\d+$/.test(key);
export const isNested = (value: unknown): value is JsonObject => typeof value === 'object' && value !== null;
export const isObject = (value: unknown): value is JsonObject => isNested(value) && !Array.isArray(value);
const isScalarList = (value: unknown): value is unknown[] =>
  Array.isArray(value) && value.length > 0 && !value.some(isNested) && !separatorOf(value);

/** The separator in a list whose items are lines of a table, like "2024-01-02,9.35,9.53". */
function separatorOf(items: unknown[]): string | undefined {
  const last = items.at(-1);
  if (typeof last !== 'string' || !/\d.*[\t ,;|].*\d/.test(last.slice(0, 200)) || kindOf(last) !== 'text')
    return undefined;
  const { separator } = detectDialect(items.slice(-20).map(String));
  const readable = splitLine(last, separator)?.filter((field) => ['number', 'date'].includes(kindOf(field)));
  return readable && readable.length > 1 ? separator : undefined;
}

export function toField(value: unknown): Field {
  if (typeof value === 'number' && Number.isFinite(value)) return value;
  if (value === undefined || value === null || isNested(value)) return '';
  const text = String(value).trim();
  return text.startsWith('/Date(') ? dotNetTime(text) : text;
}

/** .NET writes /Date(1710198000000+0100)/: a count in UTC, and the offset of the clock that was meant. */
function dotNetTime(text: string): Field {
  const [, count, offset] = /^\/Date\((-?\d+)([+-]\d{4})?\)\/$/.exec(text) ?? [];
  if (!offset) return count ? Number(count) : text;
  const time = Number(count) + parseOffset(offset);
  return `${formatTime(time)}${time % DAY === 0 ? 'T00:00' : ''}${offset}`;
}

/** Every table in a document: records, rows, columns, or any of them keyed by date. */
export function findTables(value: unknown, path: string[] = [], above: object[] = []): JsonTable[] {
  if (!isNested(value) || path.length > DEEPEST) return [];
  const shape = Array.isArray(value) ? listShape(value) : objectShape(value);
  const parents = Array.isArray(value) ? above : [...above, value];
  const own = shape ? [{ ...shape, path, parents }] : [];
  // A list of records may really be a list of symbols, each with its own table.
  const holdsTables = Array.isArray(value) && isObject(value[0]) && Object.values(value[0]).some(isNested);
  if (shape && !(holdsTables && value.length <= 10_000)) return own;
  const inner = Object.entries(value).flatMap(([key, child]) =>
    findTables(child, [...path, (Array.isArray(value) && symbolOf(child)) || key], parents),
  );
  // One list in each record, with no symbol to go by, is a part of that record.
  const isPerSymbol = ({ header, length, path: at }: JsonTable): boolean =>
    header !== null &&
    length > 1 &&
    (header.length > 1 || length > LONGEST_FIELD_LIST || !isIndex(at.at(-1)));
  return shape && !inner.some(isPerSymbol) ? own : inner;
}

function symbolOf(value: unknown): string {
  if (!isObject(value)) return '';
  return String(toField(value.symbol ?? value.ticker ?? value.name)) || symbolOf(value.meta);
}

function listShape(items: unknown[]): Shape | null {
  const { length } = items;
  // A list of records inside a list is a table of its own, as in [paging, records].
  if (length === 0 || items.some((item) => Array.isArray(item) && isObject(item[0]))) return null;
  if (items.some(Array.isArray)) {
    return { header: null, length, row: (i) => [items[i]].flat().map(toField) };
  }
  const separator = separatorOf(items);
  if (separator) return { header: null, length, row: (i) => splitLine(String(items[i]), separator) ?? [] };
  if (!items.some(isObject)) return { header: null, length, row: (i) => [toField(items[i])] };
  const fields = new Map<string, string[]>();
  for (const item of items) collectFields(item, [], fields);
  const paths = [...fields.values()];
  const valueAt = (item: unknown, path: string[]): unknown =>
    path.reduce((part, key) => (isNested(part) ? part[key] : undefined), item);
  // A nested field keeps its parent's name only where that tells it from another, as bid.c from ask.c.
  const isUnique = (path: string[]): boolean =>
    !isIndex(path.at(-1)) && paths.every((other) => other === path || other.at(-1) !== path.at(-1));
  return {
    header: paths.map((path) => (path.length > 1 && isUnique(path) ? path.slice(-1) : path).join(' ')),
    length,
    row: (i) => paths.map((path) => toField(valueAt(items[i], path))),
  };
}

const MOST_FIELDS = 10_000;

const holdsFields = (value: unknown): boolean =>
  isObject(value) || (isScalarList(value) && value.length <= LONGEST_FIELD_LIST);

function collectFields(record: unknown, path: string[], fields: Map<string, string[]>): void {
  if (!isNested(record) || path.length > 2) return;
  for (const key in record) {
    const name = path.length > 0 ? [...path, key].join('\0') : key;
    if (holdsFields(record[key])) collectFields(record[key], [...path, key], fields);
    else if (!fields.has(name) && fields.size < MOST_FIELDS) fields.set(name, [...path, key]);
  }
}

function objectShape(object: JsonObject): Shape | null {
  return keyedRows(object) ?? namedRows(object) ?? keyedColumns(object) ?? listedColumns(object);
}

const withKeys = (keys: unknown[], shape: Shape): Shape => ({
  header: shape.header && ['', ...shape.header],
  length: shape.length,
  row: (i) => [toField(keys[i]), ...shape.row(i)],
});

function rowKeys(value: unknown): string[] | null {
  const keys = isObject(value) ? Object.keys(value) : [];
  const isRowKey = (key: string): boolean => /^-?\d+$/.test(key) || isDateText(key);
  return keys.length > 0 && keys.slice(0, 5).every(isRowKey) ? keys : null;
}

/** { "2024-01-02": { "close": 1 } }. Keys that lead to whole tables are symbols like 7203, or expiries. */
function keyedRows(object: JsonObject): Shape | null {
  const keys = rowKeys(object);
  const first = keys && object[keys[0]];
  const isTable = (value: unknown): boolean => Array.isArray(value) && isObject(value[0]);
  if (!keys || rowKeys(first) || (Array.isArray(first) && first.some(isNested))) return null;
  if (isObject(first) && Object.values(first).some(isTable)) return null;
  const shape = listShape(keys.map((key) => object[key]));
  return shape && withKeys(keys, shape);
}

/** { "columns": ["close"], "index": ["2024-01-02"], "data": [[1]] } */
function namedRows(object: JsonObject): Shape | null {
  const names = object.columns ?? object.column_names ?? object.fields ?? object.headers;
  const rows = object.data ?? object.rows ?? object.values ?? object.items;
  if (!Array.isArray(rows) || rows.some(isObject)) return null;
  const shape = listShape(rows);
  const index = Array.isArray(object.index) ? object.index : null;
  if (!shape || !(Array.isArray(names) || index)) return null;
  const nameOf = (name: unknown): string => [isObject(name) ? name.name : name].flat().map(toField).join(' ');
  const named = { ...shape, header: Array.isArray(names) ? names.map(nameOf) : null };
  return index ? withKeys(index, named) : named;
}

/** { "close": { "2024-01-02": 1 } } */
function keyedColumns(object: JsonObject): Shape | null {
  const columns = Object.entries(object).filter(
    (entry): entry is [string, JsonObject] =>
      rowKeys(entry[1]) !== null && !Object.values(entry[1] ?? {}).some(isNested),
  );
  if (columns.length === 0 || columns.length < Object.values(object).filter(isNested).length / 2) return null;
  const keys = [...new Set(columns.flatMap(([, column]) => Object.keys(column)))];
  const row = (i: number): Field[] => columns.map(([, column]) => toField(column[keys[i]]));
  return withKeys(keys, { header: columns.map(([name]) => name), length: keys.length, row });
}

/** { "t": [1704153600], "c": [1] }, with lists of the same length further in, as in Yahoo's charts. */
function listedColumns(object: JsonObject): Shape | null {
  const lists = Object.values(object).filter(Array.isArray);
  const length = lists.reduce((most, list) => Math.max(most, list.length), 0);
  if (!lists.some((list) => list.length === length && isScalarList(list))) return null;
  const collect = (value: JsonObject, depth: number): [string, unknown[]][] =>
    Object.entries(value).flatMap(([name, child]): [string, unknown[]][] => {
      if (isScalarList(child)) return depth === 0 || child.length === length ? [[name, child]] : [];
      return isNested(child) && depth < 3 ? collect(child, depth + 1) : [];
    });
  const columns = collect(object, 0).filter(([, list]) => list.length > length / 2);
  if (columns.some(([, list]) => list.length !== length)) {
    throw new DataError(`The lists ${listed(columns.map(([name]) => quoted(name)))} differ in length.`);
  }
  if (columns.length === 1 && Object.values(object).filter(isNested).length > 1) return null;
  return {
    header: columns.map(([name]) => name),
    length,
    row: (i) => columns.map(([, list]) => toField(list[i])),
  };
}
