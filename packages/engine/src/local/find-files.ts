import { InputError } from '@calfarm/core';
import { isPartFolder } from '@calfarm/tables';
import { readdir, stat } from 'node:fs/promises';
import path from 'node:path';

export interface FoundFile {
  location: string;
  /** Its path below the folder that all the files share. */
  name: string;
}

/** What lies beside data in a folder. Anything else is read, so that no data is passed over in silence. */
const NOT_DATA =
  /^([_~]|readme|licen[cs]e|thumbs\.db$|desktop\.ini$)|\.(md|ya?ml|toml|py|ipynb|r|[cm]?[jt]s|sh|log|pdf|png|jpe?g|svg|html?)$/i;

/** Of a folder's own folders, only those like year=2024 count. */
function isData(name: string): boolean {
  const steps = name.split('/');
  return !NOT_DATA.test(steps.pop() ?? '') && steps.every(isPartFolder);
}

/**
 * The file at a path, the data files in a folder, or those that match a pattern like prices/*.csv.
 * They are sorted by name, the same way in every locale.
 */
export async function findFiles(file: string, folder: string, field?: string): Promise<FoundFile[]> {
  const location = path.resolve(folder, file);
  const found = await stat(location).catch(() => null);
  if (found ? !found.isDirectory() : !/[*?[{]/.test(file)) return [{ location, name: path.basename(file) }];
  const { glob } = await import('tinyglobby');
  const steps = found ? [location, '*'] : file.split(path.sep === '/' ? '/' : /[\\/]/);
  const firstOpen = found ? 1 : steps.findIndex((step) => /[*?[{]/.test(step));
  const cwd = path.resolve(folder, [...steps.slice(0, firstOpen), '.'].join('/'));
  const hasParts = found !== null && (await readdir(location)).some(isPartFolder);
  const matches = await glob(hasParts ? '**' : steps.slice(firstOpen).join('/'), {
    cwd,
    expandDirectories: false,
  });
  const names = found ? matches.filter(isData) : matches;
  if (names.length === 0) {
    const fault = found
      ? `the folder ${location} holds no data files. A pattern with ** reaches into its folders`
      : `no file matches ${location}`;
    throw new InputError(fault, field);
  }
  return names.sort().map((name) => ({ location: path.join(cwd, name), name }));
}
