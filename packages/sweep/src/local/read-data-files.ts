import { createReadStream, readFileSync, statSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import path from 'node:path';
import { setImmediate as yieldToOthers } from 'node:timers/promises';
import { sha256 } from '../bytes.ts';
import { InputError } from '../errors.ts';
import type { Limits } from '../limits.ts';
import { dataEntries, withDataEntries } from '../spec/data-entries.ts';
import { show } from '../spec/fields.ts';
import type { SpecDocument } from '../spec/parse-spec.ts';
import { findFiles } from './find-files.ts';

// Reading a smaller file takes less time than handing its calls to another thread does.
const SMALL_BYTES = 2 ** 20;

const FILE_FAULTS: Record<string, string> = {
  ENOENT: 'there is no such file',
  ENOTDIR: 'there is no such file',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
};

/** Reads a user's file, or standard input for `-`, refusing one that is too large before it is in memory. */
export async function readUserFile(file: string, maxBytes: number, field?: string): Promise<Buffer> {
  try {
    if (file === '-') return await readStream(process.stdin, maxBytes);
    const stats = statSync(file);
    if (!stats.isFile()) return await readStream(createReadStream(file), maxBytes);
    if (stats.size > maxBytes) throw new Error(`it has ${stats.size} bytes and the limit is ${maxBytes}`);
    if (stats.size > SMALL_BYTES) return await readFile(file);
    await yieldToOthers();
    return readFileSync(file);
  } catch (error) {
    const { code = '', message } = error as NodeJS.ErrnoException;
    throw new InputError(
      `cannot read ${file === '-' ? 'standard input' : file}: ${FILE_FAULTS[code] ?? message}`,
      field,
    );
  }
}

/** A pipe does not tell its size. */
async function readStream(stream: AsyncIterable<Buffer>, maxBytes: number): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of stream) {
    if ((size += chunk.length) > maxBytes) throw new Error(`it is over the limit of ${maxBytes} bytes`);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

/** With its last step if that is a pattern, as in spx/*.csv. */
function folderName(file: string, from: string): string {
  const steps = path.resolve(from, file).split(path.sep);
  return steps.slice(/[*?[{]/.test(path.basename(file)) ? -2 : -1).join('/');
}

export interface SpecWithFiles {
  /** Names each file by its hash, as the API takes it. */
  document: SpecDocument;
  datasets: Map<string, Buffer>;
}

/**
 * Reads the files that a spec names, relative to `folder`. An entry with a folder or a pattern becomes one for
 * each file, and one with only `dataset` is left as it is.
 */
export async function readDataFiles(
  document: SpecDocument,
  folder: string,
  limits: Limits,
): Promise<SpecWithFiles> {
  const datasets = new Map<string, Buffer>();
  const idsByPath = new Map<string, string>();
  async function idOf(location: string, field: string): Promise<string> {
    const bytes = await readUserFile(location, limits.maxDataBytes, field);
    const dataset = sha256(bytes);
    idsByPath.set(location, dataset);
    datasets.set(dataset, bytes);
    return dataset;
  }
  const entries: Record<string, unknown>[] = [];
  for (const { field, keys } of dataEntries(document)) {
    const { file, ...rest } = keys;
    if (file === undefined) {
      entries.push(keys);
      continue;
    }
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
      const shared = files.length > 1 && { folder: rest.name ?? folderName(file, folder) };
      entries.push({
        name,
        ...shared,
        ...rest,
        ...(isPrefixed && { name: `${String(rest.name)} ${name}` }),
        dataset,
      });
    }
  }
  const data = entries.length > 1 ? { data: entries } : withDataEntries(document, entries);
  return { document: { ...document, ...data }, datasets };
}
