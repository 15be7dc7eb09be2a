import { statSync } from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { InputError, type ThreadEntry } from '@calfarm/sweep';
import type { BuildFailure } from 'esbuild';
import { entryFile, ownLocations, packagesInPlace, thisCalfarm } from './bundler-plugins.ts';

/** A user's study file as one JavaScript module. Threads are started with it, so a later edit cannot reach them. */
export interface CompiledStudy {
  file: string;
  code: string;
  /** Its sources are relative to the folder of `file`. */
  sourceMap: string;
}

export const cannotLoad = (file: string, reason: string): InputError =>
  new InputError(`Cannot load the study ${file}: ${reason}`);

async function compileStudy(file: string): Promise<CompiledStudy> {
  if (!statSync(file, { throwIfNoEntry: false })) throw cannotLoad(file, 'there is no such file.');
  if (!/\.[cm]?[jt]sx?$/.test(file)) throw cannotLoad(file, 'a study is a TypeScript or JavaScript file.');
  const { build } = await import('esbuild');
  try {
    const { outputFiles } = await build({
      entryPoints: [file],
      absWorkingDir: path.dirname(file),
      outfile: 'compiled-study.mjs',
      bundle: true,
      write: false,
      platform: 'node',
      target: `node${process.versions.node}`,
      format: 'esm',
      // Node knows no "module" condition, which esbuild would add.
      conditions: [],
      loader: { '.wasm': 'binary' },
      sourcemap: 'external',
      sourcesContent: false,
      logLevel: 'silent',
      plugins: [thisCalfarm, packagesInPlace, ownLocations],
      banner: {
        js: `const require = (await import('node:module')).createRequire(${JSON.stringify(pathToFileURL(file))});
          const { console } = require(${JSON.stringify(entryFile('study-console'))});`,
      },
    });
    const [sourceMap, code] = outputFiles.map(({ text }) => text);
    return { file, code, sourceMap };
  } catch (error) {
    const [fault] = (error as Partial<BuildFailure>).errors ?? [];
    if (!fault) throw error;
    const place = fault.location ? ` (${fault.location.file}, line ${fault.location.line})` : '';
    throw cannotLoad(file, fault.text.replace('"library:', '"') + place);
  }
}

export function compileStudies(files: readonly string[]): Promise<CompiledStudy[]> {
  return Promise.all([...new Set(files.map((file) => path.resolve(file)))].map(compileStudy));
}

export function threadEntry(ownStudies: CompiledStudy[]): ThreadEntry {
  // Threads inherit Node's flags, and with this one, as in `node --input-type=module -e`, they cannot load a file.
  const execArgv = process.execArgv.some((flag) => flag.startsWith('--input-type')) ? [] : undefined;
  return { url: pathToFileURL(entryFile('thread')).href, workerData: ownStudies, execArgv };
}
