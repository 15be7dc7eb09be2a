import { InputError, messageOf, parseJson } from '@calfarm/core';
import type { ProcessEntry } from '@calfarm/engine';
import type { BuildFailure, Plugin } from 'esbuild';
import { readFileSync, realpathSync, statSync } from 'node:fs';
import path from 'node:path';
import { entryFile, packagesInPlace, readSources, thisCalfarm } from './bundler-plugins.ts';
import { fingerprintOf } from './fingerprint.ts';
import { isPure } from './purity.ts';
import type { PythonCode, PythonStudy } from './python/python-code.ts';

/** A user's study file as one JavaScript module. Processes are started with it, so a later edit cannot reach them. */
export interface ScriptStudy {
  /** Of a study that travels, only the name. */
  file: string;
  fingerprint: string;
  /** Whether its code cannot see outside itself. A bundle from before 0.6.0 does not say. */
  pure?: boolean;
  code: string;
  /** Its sources are relative to the folder of `file`. */
  sourceMap: string;
}

export type CompiledStudy = ScriptStudy | PythonStudy;

export const cannotLoad = (file: string, reason: string): InputError =>
  new InputError(`Cannot load the study ${file}: ${reason}`);

interface Manner {
  /** Whether it is to run on another machine. */
  travels: boolean;
  plugins?: Plugin[];
  /** Stands for the packages that the plugins left out. */
  left?: Set<string>;
}

/** `shown` is its name from now on. */
export async function bundlePython(file: string, shown: string, code?: PythonCode): Promise<PythonStudy> {
  const { compilePython } = await import('./python/python-code.ts');
  const compiled = await compilePython(file, code).catch((error: unknown) =>
    Promise.reject(cannotLoad(shown, messageOf(error))),
  );
  return { ...compiled, file: shown };
}

export async function bundle(file: string, manner: Manner): Promise<CompiledStudy> {
  const shown = manner.travels ? path.basename(file) : file;
  if (!statSync(file, { throwIfNoEntry: false })) throw cannotLoad(file, 'there is no such file.');
  if (file.endsWith('.py')) return bundlePython(file, shown);
  // The Python package writes this for a function, which then runs in the working folder.
  if (file.endsWith('.pybundle')) {
    const { file: name, python } = parseJson<PythonStudy>(readFileSync(file));
    return bundlePython(file, path.resolve(name), python);
  }
  if (/\.[cm]?[jt]sx?$/.test(file)) return bundleScript(file, shown, manner);
  throw cannotLoad(shown, 'a study is a TypeScript, JavaScript or Python file.');
}

async function bundleScript(
  file: string,
  shown: string,
  { travels, plugins = [], left }: Manner,
): Promise<ScriptStudy> {
  const { build } = await import('esbuild');
  const folder = realpathSync(path.dirname(file));
  const hashes = new Map<string, string>();
  try {
    const { outputFiles, metafile } = await build({
      entryPoints: [file],
      absWorkingDir: folder,
      outfile: 'compiled-study.mjs',
      bundle: true,
      write: false,
      metafile: true,
      platform: 'node',
      target: 'node20.19',
      format: 'esm',
      // Node knows no "module" condition, which esbuild would add.
      conditions: [],
      loader: { '.wasm': 'binary' },
      sourcemap: 'external',
      sourcesContent: false,
      logLevel: 'silent',
      plugins: [thisCalfarm, ...plugins, readSources(hashes, travels)],
      // The line for the loader's prelude.
      banner: { js: ';' },
    });
    const [sourceMap, code] = outputFiles.map(({ text }) => text);
    const fingerprint = fingerprintOf(metafile, folder, hashes, left ?? []);
    const pure = await isPure(
      code,
      Object.values(metafile.outputs).flatMap(({ imports }) => imports),
    );
    return { file: shown, fingerprint, pure, code: code.replace(/^#!.*/, ''), sourceMap };
  } catch (error) {
    const [fault] = (error as Partial<BuildFailure>).errors ?? [];
    if (!fault) throw error;
    const place = fault.location ? ` (${fault.location.file}, line ${fault.location.line})` : '';
    const text =
      travels && fault.text.includes('".node" files')
        ? 'it needs a native addon, which cannot be sent. Give the farm the study with its own --study'
        : fault.text.replace('"library:', '"');
    throw cannotLoad(shown, text + place);
  }
}

async function compileStudy(file: string): Promise<CompiledStudy> {
  const left = new Set<string>();
  const compiled = await bundle(file, { travels: false, plugins: [packagesInPlace(left)], left });
  if (left.size === 0 || 'python' in compiled) return compiled;
  // The fingerprint covers the packages' code too, unless they cannot be bundled, as with an addon.
  const { fingerprint, pure } = await bundleScript(file, file, { travels: true }).catch(() => compiled);
  return { ...compiled, fingerprint, pure };
}

export function compileStudies(files: readonly string[]): Promise<CompiledStudy[]> {
  return Promise.all([...new Set(files.map((file) => path.resolve(file)))].map(compileStudy));
}

export const processEntry = (own: CompiledStudy[] | Promise<CompiledStudy[]>): ProcessEntry => ({
  file: entryFile('process'),
  code: own,
});
