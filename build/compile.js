// Turns the TypeScript sources into the files that Node and browsers load.
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { build } from 'esbuild';
import { directImports } from './direct-imports.js';
import { packageAliases, root } from './workspace.js';

export const NODE_ENTRIES = {
  main: 'packages/cli/src/main.ts',
  thread: 'packages/study-loader/src/thread.ts',
  process: 'packages/study-loader/src/process.ts',
  library: 'packages/library/src/calfarm.ts',
  numerics: 'packages/library/src/numerics.ts',
  'study-console': 'packages/study-loader/src/study-console.ts',
};

// The entries that are started rather than imported.
const STARTS = {
  thread: 'exports.default = loader.loadThreadFrom(__dirname)',
  process: 'loader.startProcessFrom(__dirname)',
};

const BROWSER_ENTRIES = {
  charts: 'packages/charts/src/browser/chart-element.ts',
  groups: 'packages/report/src/groups/main.tsx',
  page: 'packages/report/src/page.css',
  dashboard: 'services/dashboard/src/main.tsx',
  controls: 'services/dashboard/src/controls.css',
  layout: 'services/dashboard/src/layout.css',
  index: 'services/dashboard/src/index.html',
  icon: 'services/dashboard/src/icon.svg',
};

// Loaded from where they are installed: two look for files beside their own, and one is large and seldom used.
const IN_PLACE = /^(piscina|esbuild|@aws-sdk\/client-s3)$/;

// Every start pays for the size of the product's script, so these large packages are scripts of their own.
const APART = [
  '@uwdata/flechette',
  'bullmq',
  'express',
  'hyparquet-compressors',
  'ioredis',
  'jschardet',
  'ml-matrix',
  'pino',
  'prom-client',
  'tinyglobby',
  'yaml',
];

const locate = createRequire(import.meta.url).resolve;

/** Leaves a package to `require(target)`, if `targetOf` its name gives a target. */
const required = (targetOf) => ({
  name: 'required',
  setup(bundler) {
    const namespace = 'required';
    bundler.onResolve({ filter: /./, namespace }, ({ path: target }) => ({ path: target, external: true }));
    bundler.onResolve({ filter: /^(@[\w-]+\/)?[\w-]+$/ }, ({ path: name, kind }) => {
      const target = kind !== 'entry-point' && targetOf(name);
      return target ? { path: target, namespace } : undefined;
    });
    bundler.onLoad({ filter: /./, namespace }, ({ path: target }) => ({
      contents: `module.exports = require(${JSON.stringify(target)});`,
    }));
  },
});

const inPlace = (name) => IN_PLACE.test(name) && locate(name);

const common = () => ({
  absWorkingDir: root,
  alias: packageAliases(),
  bundle: true,
  logLevel: 'warning',
  plugins: [directImports()],
  tsconfigRaw: {
    compilerOptions: {
      verbatimModuleSyntax: true,
      target: 'ES2023',
      jsx: 'react-jsx',
      jsxImportSource: 'preact',
    },
  },
});

const forNode = (targetOf) => ({
  ...common(),
  platform: 'node',
  target: 'node20',
  loader: { '.wasm': 'binary' },
  plugins: [required(targetOf), directImports()],
});

/** Bundles programs that use the workspace's packages, such as the benchmarks, into ES modules. */
export function compileForNode(entryPoints, outdir) {
  return build({
    ...forNode(inPlace),
    entryPoints,
    outdir,
    format: 'esm',
    splitting: true,
    outExtension: { '.js': '.mjs' },
    define: { CALFARM_ROOT: JSON.stringify(root) },
    // Bundled CommonJS dependencies still call require for Node's own modules.
    banner: {
      js: "import { createRequire as requireFrom } from 'node:module'; const require = requireFrom(import.meta.url);",
    },
  });
}

const escapeUnit = (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;

/** Writes NAME.cjs for load-bundle.cjs: one function, in ASCII, which is read without decoding. */
async function compileScript(name, contents, outdir) {
  const targetOf = (other) =>
    APART.includes(other) ? other !== name && `script:${other}` : other !== 'piscina' && inPlace(other);
  const { outputFiles } = await build({
    ...forNode(targetOf),
    stdin: { contents, resolveDir: root },
    write: false,
    format: 'cjs',
    supported: { 'dynamic-import': false },
    // Piscina's optional addon, for a setting that is not used.
    external: ['@napi-rs/nice'],
    define: { 'import.meta.url': '__url' },
    banner: { js: "(function (module, exports, require, __dirname, __url) { 'use strict';" },
    footer: { js: '})' },
  });
  const file = path.join(outdir, `${name}.cjs`);
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(file, outputFiles[0].text.replace(/[\x80-\uffff]/g, escapeUnit));
}

/** One script with every entry. A module in it is evaluated when it is first imported. */
function compileEntries(outdir) {
  // Piscina starts a thread from the worker.js beside it, which is now in the bundle's folder.
  const entries = { ...NODE_ENTRIES, worker: path.join(path.dirname(locate('piscina')), 'worker.js') };
  const loader = JSON.stringify(path.join(root, 'build', 'load-bundle.cjs'));
  fs.writeFileSync(path.join(outdir, 'package.json'), '{ "type": "commonjs" }');
  for (const name of Object.keys(entries)) {
    const load = STARTS[name] ?? `module.exports = loader.loadEntryFrom(__dirname, '${name}')`;
    const code = `const loader = require(${loader}); exports.__esModule = true; ${load};`;
    fs.writeFileSync(path.join(outdir, `${name}.js`), code);
  }
  const lines = Object.entries(entries).map(
    ([name, file]) => `exports['${name}'] = () => require(${JSON.stringify(path.resolve(root, file))});`,
  );
  return compileScript('product', lines.join('\n'), outdir);
}

/** Writes the names that a study may import, so that bundling one need not load the library. */
async function listExports(outdir) {
  const { library, numerics } = NODE_ENTRIES;
  const { metafile } = await build({
    absWorkingDir: root,
    entryPoints: { library, numerics },
    outdir,
    format: 'esm',
    write: false,
    metafile: true,
  });
  for (const [file, { exports }] of Object.entries(metafile.outputs))
    fs.writeFileSync(path.join(outdir, `${path.parse(file).name}-exports.json`), JSON.stringify(exports));
}

function compileForBrowser(entryPoints, outdir) {
  return build({
    ...common(),
    entryPoints,
    outdir,
    target: 'es2022',
    format: 'iife',
    minify: true,
    loader: { '.html': 'copy', '.svg': 'copy' },
  });
}

/** So that a study in Python imports this release's package, with nothing installed. `cp` would keep a read-only mode. */
function copyPythonPackage(outdir) {
  const [from, to] = [root, outdir].map((folder) => path.join(folder, 'python/calfarm'));
  fs.mkdirSync(to, { recursive: true });
  for (const name of fs.readdirSync(from).filter((each) => each.endsWith('.py')))
    fs.writeFileSync(path.join(to, name), fs.readFileSync(path.join(from, name)));
}

export async function compileProduct(outdir) {
  copyPythonPackage(outdir);
  await Promise.all([
    compileEntries(outdir),
    listExports(outdir),
    // Apart from the product's script, which its thread would take far longer to load.
    build({
      ...forNode(inPlace),
      entryPoints: ['packages/study-loader/src/watcher.ts'],
      outdir,
      format: 'cjs',
    }),
    ...APART.map((name) => compileScript(name, `module.exports = require('${name}');`, outdir)),
    compileForBrowser(BROWSER_ENTRIES, path.join(outdir, 'browser')),
  ]);
}
