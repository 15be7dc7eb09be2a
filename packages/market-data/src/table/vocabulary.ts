import { fold } from '../cells/cell.ts';
import { lazy } from '../lazy.ts';

export interface Field<Role extends string> {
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
): (name: string) => Field<Role> | undefined {
  const fields = lazy(() => {
    const byKey = new Map<string, Field<Role>>();
    for (const [role, lists] of Object.entries(spellings) as [Role, string[]][]) {
      lists.forEach((list, rank) => {
        for (const key of fold(list).split(/\s+/)) byKey.set(key, { role, rank });
      });
    }
    return byKey;
  });
  return (name) => fields().get(nameKey(name)) ?? fields().get(nameKey(withoutUnit(name)));
}
