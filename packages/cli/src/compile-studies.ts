import { existsSync } from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { InputError, type ThreadEntry } from '@calfarm/sweep';
import type { BuildFailure, Plugin } from 'esbuild';

/** A user's study file as one JavaScript module. Threads are started with it, so a later edit cannot reach them. */
export interface CompiledStudy {
  file: string;
  code: string;
}

// `calfarm` is this very program wherever the file lies, so the study needs no install of its own.
const thisCalfarm: Plugin = {
  name: 'this-calfarm',
  setup(bundler) {
    bundler.onResolve({ filter: /^calfarm$/ }, () => ({
      path: new URL('./library.mjs', import.meta.url).href,
      external: true,
    }));
  },
};

async function compileStudy(file: string): Promise<CompiledStudy> {
  if (!existsSync(file)) throw new InputError(`Cannot load the study ${file}: there is no such file.`);
  const { build } = await import('esbuild');
  const url = JSON.stringify(pathToFileURL(file).href);
  try {
    const { outputFiles } = await build({
      entryPoints: [file],
      bundle: true,
      write: false,
      platform: 'node',
      format: 'esm',
      logLevel: 'silent',
      plugins: [thisCalfarm],
      define: { 'import.meta.url': url, 'import.meta.dirname': JSON.stringify(path.dirname(file)) },
      banner: { js: `const require = (await import('node:module')).createRequire(${url});` },
      footer: { js: `//# sourceURL=${pathToFileURL(file).href}` },
    });
    return { file, code: outputFiles[0].text };
  } catch (error) {
    const [fault] = (error as Partial<BuildFailure>).errors ?? [];
    if (!fault) throw error;
    const place = fault.location ? ` (${fault.location.file}, line ${fault.location.line})` : '';
    throw new InputError(`Cannot load the study ${file}: ${fault.text}${place}`);
  }
}

export function compileStudies(files: readonly string[]): Promise<CompiledStudy[]> {
  return Promise.all([...new Set(files.map((file) => path.resolve(file)))].map(compileStudy));
}

export function threadEntry(ownStudies: CompiledStudy[]): ThreadEntry {
  return { url: new URL('./thread.mjs', import.meta.url).href, workerData: ownStudies };
}
