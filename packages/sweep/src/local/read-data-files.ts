import { open } from 'node:fs/promises';
import path from 'node:path';
import { InputError } from '../errors.ts';
import type { Limits } from '../limits.ts';
import { dataEntries, datasetId, withDataEntries } from '../spec/data-entries.ts';
import { show } from '../spec/fields.ts';
import type { SpecDocument } from '../spec/parse-spec.ts';

const FILE_FAULTS: Record<string, string> = {
  ENOENT: 'there is no such file',
  ENOTDIR: 'there is no such file',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
};

/** Reads a user's file, refusing one that is too large before it is in memory. */
export async function readUserFile(file: string, maxBytes: number, field?: string): Promise<Buffer> {
  try {
    const handle = await open(file);
    try {
      const { size } = await handle.stat();
      if (size > maxBytes) throw new Error(`it has ${size} bytes and the limit is ${maxBytes}`);
      return await handle.readFile();
    } finally {
      await handle.close();
    }
  } catch (error) {
    const { code = '', message } = error as NodeJS.ErrnoException;
    throw new InputError(`cannot read ${file}: ${FILE_FAULTS[code] ?? message}`, field);
  }
}

export interface SpecWithFiles {
  /** Names each file by its hash, as the API takes it. */
  document: SpecDocument;
  datasets: Map<string, Buffer>;
}

/** Reads the files that a spec names, relative to `folder`. An entry with only `dataset` is left as it is. */
export async function readDataFiles(
  document: SpecDocument,
  folder: string,
  limits: Limits,
): Promise<SpecWithFiles> {
  const datasets = new Map<string, Buffer>();
  const idsByPath = new Map<string, string>();
  const entries: Record<string, unknown>[] = [];
  for (const { field, keys } of dataEntries(document)) {
    const { file, ...rest } = keys;
    if (file === undefined) {
      entries.push(keys);
      continue;
    }
    if (typeof file !== 'string') throw new InputError(`must be a path, not ${show(file)}`, `${field}.file`);
    const location = path.resolve(folder, file);
    let dataset = idsByPath.get(location);
    if (!dataset) {
      const bytes = await readUserFile(location, limits.maxDataBytes, `${field}.file`);
      dataset = await datasetId(bytes);
      idsByPath.set(location, dataset);
      datasets.set(dataset, bytes);
    }
    if ((rest.dataset ?? dataset) !== dataset) {
      throw new InputError(`${file} has changed: its hash is now ${dataset}`, `${field}.dataset`);
    }
    entries.push({ name: path.basename(file), ...rest, dataset });
  }
  return { document: { ...document, ...withDataEntries(document, entries) }, datasets };
}
