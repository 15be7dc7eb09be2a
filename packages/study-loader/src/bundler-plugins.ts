// How esbuild treats what a user's study imports.
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type { Loader, Plugin } from 'esbuild';

/** A module of the running program, which build/compile.js put beside this one. */
export const entryFile = (name: string): string => fileURLToPath(new URL(`./${name}.js`, import.meta.url));

const LIBRARY_ENTRIES: Record<string, string> = { calfarm: 'library', 'calfarm/numerics': 'numerics' };

// Every thread loads the study's file, so a sweep started there would start sweeps without end.
const NO_RUN_SWEEP = `export function runSweep() {
  throw new Error('a study’s file cannot call runSweep, since every thread loads it. Call it from another file');
}`;

/** `calfarm` is this very program wherever the file lies, so a study needs no install of its own. */
export const thisCalfarm: Plugin = {
  name: 'this-calfarm',
  setup(bundler) {
    bundler.onResolve({ filter: /^calfarm(\/numerics)?$/ }, ({ path }) => ({ path, namespace: 'library' }));
    bundler.onResolve({ filter: /./, namespace: 'library' }, ({ path }) => ({ path, external: true }));
    bundler.onResolve({ filter: /^file:/ }, ({ path }) => ({ path, external: true }));
    // With the names spelled out, esbuild reports a wrong one with its line, and `require` works too.
    bundler.onLoad({ filter: /./, namespace: 'library' }, ({ path: name }) => {
      const file = entryFile(LIBRARY_ENTRIES[name]);
      const names = Object.keys(createRequire(file)(file) as object);
      const passedOn = `export const { ${names.filter((each) => each !== 'runSweep')} } = require(${JSON.stringify(file)});`;
      return { contents: names.includes('runSweep') ? passedOn + NO_RUN_SWEEP : passedOn };
    });
  },
};

interface Manifest {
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
 * files. A package that builds on calfarm is bundled, so that it gets this very program too.
 */
export const packagesInPlace: Plugin = {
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
};

/** In the bundle each file still knows where it lies, so that it can read a file beside it. */
export const ownLocations: Plugin = {
  name: 'own-locations',
  setup(bundler) {
    bundler.initialOptions.define = {
      'import.meta': '__location',
      __dirname: '__location.dirname',
      __filename: '__location.filename',
    };
    bundler.onLoad({ filter: /\.[cm]?[jt]sx?$/, namespace: 'file' }, ({ path: file }) => {
      const source = readFileSync(file, 'utf8');
      if (!/import\.meta|__dirname|__filename/.test(source)) return null;
      const location = { url: pathToFileURL(file).href, filename: file, dirname: path.dirname(file) };
      return {
        // On the first line, so that line numbers stay right.
        contents: `const __location = ${JSON.stringify(location)};${source.replace(/^#!.*/, '')}`,
        loader: path.extname(file).replace(/^\.[cm]?/, '') as Loader,
      };
    });
  },
};
