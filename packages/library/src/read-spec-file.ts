import { type Limits, parseSpec } from '@calfarm/core';
import { type FileOpener, readDataFiles, readUserFile, type SpecWithFiles } from '@calfarm/engine';
import path from 'node:path';

/** A spec and the data files that it names, which are relative to it. For `-`, standard input and the working folder. */
export async function readSpecFile<File = Buffer>(
  file: string,
  limits: Limits,
  open?: FileOpener<File>,
): Promise<SpecWithFiles<File>> {
  const document = await parseSpec(await readUserFile(file, limits.maxSpecBytes), limits);
  return readDataFiles(document, path.dirname(file), limits, open);
}

/** calfarm-out/NAME, from the spec's name or else `fallback`. No name can lead out of calfarm-out. */
export function defaultOutputFolder(name: unknown, fallback: string): string {
  const slug = (text: string): string =>
    (text.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? []).join('-').slice(0, 60).toWellFormed();
  const named = typeof name === 'string' || typeof name === 'number' ? slug(String(name)) : '';
  return path.join('calfarm-out', named || slug(fallback) || 'sweep');
}
