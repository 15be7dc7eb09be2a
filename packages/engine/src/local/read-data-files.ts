import {
  dataEntries,
  type DataEntry,
  inputEntries,
  InputError,
  type Limits,
  show,
  type SpecDocument,
  withDataEntries,
  withInputEntries,
} from '@calfarm/core';
import path from 'node:path';
import { findFiles } from './find-files.ts';
import { type FileOpener, holdWhole } from './user-file.ts';

/** With its last step if that is a pattern, as in spx/*.csv. */
function folderName(file: string, from: string): string {
  const steps = path.resolve(from, file).split(path.sep);
  return steps.slice(/[*?[{]/.test(path.basename(file)) ? -2 : -1).join('/');
}

export interface SpecWithFiles<File = Buffer> {
  /** Names each file by its hash, as the API takes it. */
  document: SpecDocument;
  datasets: Map<string, File>;
}

/**
 * Reads the files that a spec names, relative to `folder`. An entry with a folder or a pattern becomes one for
 * each file, and one with only `dataset` is left as it is.
 */
export async function readDataFiles<File = Buffer>(
  document: SpecDocument,
  folder: string,
  limits: Limits,
  open = holdWhole as FileOpener<File>,
): Promise<SpecWithFiles<File>> {
  const datasets = new Map<string, File>();
  const idsByPath = new Map<string, string>();
  async function idOf(location: string, field: string): Promise<string> {
    const [dataset, opened] = await open(location, limits.maxDataBytes, field);
    idsByPath.set(location, dataset);
    datasets.set(dataset, opened);
    return dataset;
  }
  async function readEntry({ field, keys }: DataEntry): Promise<Record<string, unknown>[]> {
    const { file, ...rest } = keys;
    if (file === undefined) return [keys];
    const entries: Record<string, unknown>[] = [];
    if (typeof file !== 'string' || file === '')
      throw new InputError(`must be a path, not ${show(file)}`, `${field}.file`);
    const files = await findFiles(file, folder, `${field}.file`);
    if (files.length > limits.maxGroups)
      throw new InputError(
        `names ${files.length} files, and the limit is ${limits.maxGroups} groups`,
        `${field}.file`,
      );
    for (const { location, name } of files) {
      const dataset = idsByPath.get(location) ?? (await idOf(location, `${field}.file`));
      if ((rest.dataset ?? dataset) !== dataset)
        throw new InputError(`${file} has changed: its hash is now ${dataset}`, `${field}.dataset`);
      const isPrefixed = files.length > 1 && typeof rest.name === 'string';
      const shared = (files.length > 1 || name.includes('=')) && {
        folder: rest.name ?? folderName(file, folder),
      };
      entries.push({
        name,
        ...shared,
        ...rest,
        ...(isPrefixed && { name: `${String(rest.name)} ${name}` }),
        dataset,
      });
    }
    return entries;
  }
  const entries: Record<string, unknown>[] = [];
  for (const entry of dataEntries(document)) entries.push(...(await readEntry(entry)));
  const inputs: Record<string, unknown>[] = [];
  for (const entry of inputEntries(document)) {
    const [input, ...others] = await readEntry(entry);
    if (others.length > 0)
      throw new InputError('names several files, and an input is one', `${entry.field}.file`);
    inputs.push(input);
  }
  const data = entries.length > 1 ? { data: entries } : withDataEntries(document, entries);
  return { document: { ...document, ...data, ...withInputEntries(document, inputs) }, datasets };
}
