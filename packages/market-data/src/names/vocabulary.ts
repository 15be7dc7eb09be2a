import { type Column, DataError, fold, lazy, listed, quoted } from '@calfarm/tables';

export interface Meaning<Role extends string> {
  role: Role;
  /** Among columns of one role, the lowest rank is taken. */
  rank: number;
}

const SIGNS = /[\s!-$&-/:-@[-`{-~‐-⁞]/g;

/** A column's name without case, accents, signs, a number in front ("4. close") or pandas' behind ("Close.1"). */
export function nameKey(name: string): string {
  return fold(name.slice(0, 100))
    .replace(/^\d+[a-z]?\. |(?<=\D)\.\d$/g, '')
    .replace(SIGNS, '');
}

const withoutUnit = (name: string): string =>
  name.slice(0, 100).replace(/(?<=[^\s([])\s*[([][^()[\]]*[)\]]$/, '');

/** Looks names up in lists of spellings, which are written without spaces: one list a rank. */
export function vocabulary<Role extends string>(
  spellings: Record<Role, string[]>,
): (name: string) => Meaning<Role> | undefined {
  const meanings = lazy(() => {
    const byKey = new Map<string, Meaning<Role>>();
    for (const [role, lists] of Object.entries(spellings) as [Role, string[]][]) {
      lists.forEach((list, rank) => {
        for (const key of fold(list).split(/\s+/)) byKey.set(key, { role, rank });
      });
    }
    return byKey;
  });
  return (name) => meanings().get(nameKey(name)) ?? meanings().get(nameKey(withoutUnit(name)));
}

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
