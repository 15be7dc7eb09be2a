// How esbuild treats what a user's study imports.
import { existsSync, readFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import path from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type { Loader, Plugin } from 'esbuild';
import { hashOfFile } from './fingerprint.ts';

/** A module of the running program, which build/compile.js put beside this one. */
export const entryFile = (name: string): string => fileURLToPath(new URL(`./${name}.js`, import.meta.url));

const LIBRARY_ENTRIES: Record<string, string> = { calfarm: 'library', 'calfarm/numerics': 'numerics' };

// Every thread loads the study's file, so a sweep started there would start sweeps without end.
const NO_RUN_SWEEP = `export function runSweep() {
  throw new Error('a study’s file cannot call runSweep, since every thread loads it. Call it from another file');
}`;

/** `calfarm` is the program that loads the bundle, which defines `__calfarm`, so a study needs no install of its own. */
export const thisCalfarm: Plugin = {
  name: 'this-calfarm',
  setup(bundler) {
    bundler.onResolve({ filter: /^calfarm(\/numerics)?$/ }, ({ path }) => ({ path, namespace: 'library' }));
    bundler.onResolve({ filter: /^file:/ }, ({ path }) => ({ path, external: true }));
    // With the names spelled out, esbuild reports a wrong one with its line, and `require` works too.
    bundler.onLoad({ filter: /./, namespace: 'library' }, ({ path: name }) => {
      const listed = new URL(`./${LIBRARY_ENTRIES[name]}-exports.json`, import.meta.url);
      const names = JSON.parse(readFileSync(listed, 'utf8')) as string[];
      const passedOn = `export const { ${names.filter((each) => each !== 'runSweep')} } = __calfarm('${LIBRARY_ENTRIES[name]}');`;
      return { contents: names.includes('runSweep') ? passedOn + NO_RUN_SWEEP : passedOn };
    });
  },
};

interface Manifest {
  version?: string;
  type?: string;
  dependencies?: object;
  peerDependencies?: object;
}

/** Each package.json from a file's folder up to node_modules, the nearest first. */
function manifestsAbove(file: string): Manifest[] {
  const folder = path.dirname(file);
  if (path.basename(folder) === 'node_modules') return [];
  const manifest = path.join(folder, 'package.json');
  const here = existsSync(manifest) ? [JSON.parse(readFileSync(manifest, 'utf8')) as Manifest] : [];
  return [...here, ...manifestsAbove(folder)];
}

/**
 * Node loads npm packages from where they are installed, since many look for an addon or data beside their own
 * files. A package that builds on calfarm is bundled, so that it gets this very program too. `left` gets the version and
 * the first file of each that is not.
 */
export const packagesInPlace = (left: Set<string>): Plugin => ({
  name: 'packages-in-place',
  setup(bundler) {
    bundler.onResolve({ filter: /^[\w@]/, namespace: 'file' }, async (request) => {
      const { kind, importer, resolveDir, pluginData } = request;
      if (pluginData === packagesInPlace || kind === 'entry-point') return null;
      const found = await bundler.resolve(request.path, {
        kind,
        importer,
        resolveDir,
        pluginData: packagesInPlace,
      });
      const file = found.path;
      if (!file.split(path.sep).includes('node_modules') || !/\.([cm]?js|node)$/.test(file)) return null;
      const manifests = manifestsAbove(file);
      if (manifests.some((each) => 'calfarm' in { ...each.dependencies, ...each.peerDependencies }))
        return null;
      left.add(`${manifests.at(-1)?.version} ${hashOfFile(file, readFileSync(file))}`);
      if (kind === 'require-call' || kind === 'require-resolve') return { path: file, external: true };
      const isModule = file.endsWith('.mjs') || (file.endsWith('.js') && manifests[0]?.type === 'module');
      return isModule
        ? { path: pathToFileURL(file).href, external: true }
        : { path: file, namespace: 'common-js' };
    });
    // Through `require`, any export can be imported by name, and not only those that Node can guess.
    bundler.onLoad({ filter: /./, namespace: 'common-js' }, ({ path: file }) => ({
      contents: `module.exports = require(${JSON.stringify(file)});`,
    }));
    bundler.onResolve({ filter: /./, namespace: 'common-js' }, ({ path }) => ({ path, external: true }));
  },
});

/** Where the files of a study that was sent to a farm believe they lie. Nothing is there. */
export const NOWHERE = path.resolve('/calfarm-sent-study');

/**
 * Notes each file's hash as it is read. In the bundle each file still knows where it lies, so that it can read a
 * file beside it, unless the bundle is to travel.
 */
export const readSources = (hashes: Map<string, string>, travels: boolean): Plugin => ({
  name: 'read-sources',
  setup(bundler) {
    bundler.initialOptions.define = {
      'import.meta': '__location',
      __dirname: '__location.dirname',
      __filename: '__location.filename',
    };
    bundler.onLoad({ filter: /./, namespace: 'file' }, ({ path: file }) => {
      const bytes = readFileSync(file);
      hashes.set(file, hashOfFile(file, bytes));
      if (!/\.[cm]?[jt]sx?$/.test(file)) return null;
      const source = bytes.toString();
      const loader = path.extname(file).replace(/^\.[cm]?/, '') as Loader;
      if (!/import\.meta|__dirname|__filename/.test(source)) return { contents: bytes, loader: 'default' };
      const filename = travels ? path.join(NOWHERE, path.basename(file)) : file;
      const location = { url: pathToFileURL(filename).href, filename, dirname: path.dirname(filename) };
      // On the first line, so that line numbers stay right.
      return {
        contents: `const __location = ${JSON.stringify(location)};${source.replace(/^#!.*/, '')}`,
        loader,
      };
    });
  },
});

/** For a file that came without its folder. */
export const noOtherFiles: Plugin = {
  name: 'no-other-files',
  setup(bundler) {
    bundler.initialOptions.tsconfigRaw = {};
    bundler.onResolve({ filter: /./, namespace: 'file' }, ({ path: name, kind }) => {
      if (kind === 'entry-point' || isBuiltin(name)) return null;
      const text = `a file that is sent alone cannot import "${name}". Send it with calfarm run --farm URL --study FILE`;
      return { errors: [{ text }] };
    });
  },
};
