// Finds the columns that a study asks for by name, such as a model's signal.
import { DataError, quoted } from '@calfarm/tables';
import { nameKey, titlesOf } from '../names/vocabulary.ts';
import type { ColumnGroup } from './column-groups.ts';
import { mayHoldNumbers, type PriceColumn } from './price-columns.ts';
import type { SeriesPlan } from './series-plan.ts';

/** Those called `name`, or else those with a symbol beside it, as in AAPL_signal. */
export function columnsNamed(columns: PriceColumn[], name: string): PriceColumn[] {
  const key = nameKey(name);
  const isPart = (part: string): boolean => nameKey(part) === key;
  const tests: ((column: PriceColumn) => boolean)[] = [
    (column) => column.name === name,
    (column) => isPart(column.name),
    (column) =>
      [/^\W*[^\s_.,]+[\s_.,]/, /[\s_.,][^\s_.,]+$/].some((symbol) => isPart(column.name.replace(symbol, ''))),
  ];
  const found = tests.map((test) => columns.filter(test)).find(({ length }) => length > 0) ?? [];
  if (found.length === 0)
    throw new DataError(`This study needs a column ${quoted(name)}. The file has ${titlesOf(columns)}.`);
  const text = found.find((column) => !mayHoldNumbers(column));
  if (text)
    throw new DataError(
      `This study needs numbers in column ${text.title}, which begins ${quoted(text.sample[0])}.`,
    );
  return found;
}

/** Of the columns of one name, the one that all symbols share, or this symbol's. */
export function ownColumn(
  columns: PriceColumn[],
  name: string,
  { symbol }: SeriesPlan,
  groups: ColumnGroup[],
): PriceColumn {
  const keys = [name, `${symbol}${name}`, `${name}${symbol}`].map(nameKey);
  const fitting = columns.filter((column) => keys.includes(nameKey(column.name)));
  const group = groups.find((each) => each.symbol === symbol);
  const own = fitting.length > 1 ? fitting.filter((column) => group?.columns.includes(column)) : fitting;
  if (own.length === 1) return own[0];
  const whose = symbol === null ? '' : ` for ${quoted(symbol)}`;
  throw new DataError(
    `This study needs one column ${quoted(name)}${whose}. The file has ${titlesOf(columns)}.`,
  );
}
