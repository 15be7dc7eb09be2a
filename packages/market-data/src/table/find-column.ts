import { DataError } from '../data-error.ts';
import { listed, quoted } from '../wording.ts';
import type { Column } from './table.ts';
import { nameKey } from './vocabulary.ts';

export const titlesOf = (columns: Column[]): string =>
  listed(
    columns.map(({ title }) => title),
    12,
  );

/** The columns that an option names: exactly, else loosely, else by `isMeant`, else by number. */
export function findColumns<T extends Column>(
  columns: T[],
  option: { key: string; value: string | number },
  isMeant: (column: T) => boolean = () => false,
): T[] {
  const wanted = String(option.value);
  const tests: ((column: T) => boolean)[] = [
    ({ name }) => name === wanted,
    ({ name }) => name !== '' && nameKey(name) === nameKey(wanted),
    isMeant,
    ({ index }) => index + 1 === Number(wanted),
  ];
  const found = tests.map((test) => columns.filter(test)).find(({ length }) => length > 0);
  if (found) return found;
  throw new DataError(
    `The file has no column ${quoted(wanted)}. Set \`${option.key}\` to one of ${titlesOf(columns)}.`,
    option.key,
  );
}

/** The file's spelling of the symbol that `symbol` asks for. */
export function findSymbol(symbols: string[], symbol: string | number): string {
  const wanted = String(symbol);
  const found =
    symbols.find((each) => each === wanted) ??
    symbols.find((each) => each.toLowerCase() === wanted.toLowerCase()) ??
    // YAML drops the zeros of 005930.
    symbols.find((each) => /^\d+$/.test(each) && Number(each) === Number(wanted));
  if (found !== undefined) return found;
  throw new DataError(
    `The file has no symbol ${quoted(wanted)}. Set \`symbol\` to one of ${listed(symbols.map(quoted), 12)}.`,
    'symbol',
  );
}
