// The values that stand above a JSON table, and so apply to each of its rows.
import type { Field } from '../fields/field.ts';
import { memoize } from '../lazy.ts';
import { isNested, isObject, type JsonTable, toField } from './json-tables.ts';
import type { Vocabulary } from './sheet.ts';

type Entry = [name: string, value: Field];

/** An object with more keys is a table keyed by date or symbol. */
const MOST_VALUES = 200;

/** For each table, the columns that its keys and the values above it give it, by name. */
export function columnsAbove(tables: JsonTable[], vocabulary: Vocabulary): Map<string, Field>[] {
  const [first] = tables;
  const { header } = first;
  const holders = new Set(tables.flatMap(({ parents }) => parents));
  const scalarsOf = (object: object): Entry[] => {
    const entries = Object.entries(object);
    return entries.length > MOST_VALUES
      ? []
      : entries.filter(([, value]) => !isNested(value)).map(([name, value]) => [name, toField(value)]);
  };
  // Beside the records there is often an object like "meta" or "quote".
  const valuesOf = memoize((parent: object): Entry[] => {
    const beside = Object.values(parent).filter(
      (child) => isObject(child) && !holders.has(child),
    ) as object[];
    return [parent, ...beside.slice(0, MOST_VALUES)].flatMap(scalarsOf);
  });
  const varies = first.path.map((key, level) => tables.some(({ path }) => path[level] !== key));
  const nameColumns = header && vocabulary.columnsAbove(header, first.row(0));
  return tables.map(({ path, parents }) => {
    const keys = path.map((key, level) => ({ key, varies: varies[level] }));
    return nameColumns?.(keys, parents.toReversed().map(valuesOf)) ?? new Map<string, Field>();
  });
}
