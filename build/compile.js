// Turns the TypeScript sources into the files that Node and browsers load.
import { createRequire } from 'node:module';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'esbuild';
import { directImports } from './direct-imports.js';
import { packageAliases, root } from './workspace.js';

export const NODE_ENTRIES = {
  main: 'packages/cli/src/main.ts',
  thread: 'packages/study-loader/src/thread.ts',
  library: 'packages/library/src/calfarm.ts',
  numerics: 'packages/library/src/numerics.ts',
  'study-console': 'packages/study-loader/src/study-console.ts',
};

const BROWSER_ENTRIES = {
  charts: 'packages/charts/src/browser/chart-element.ts',
  page: 'packages/report/src/page.css',
  dashboard: 'services/dashboard/src/main.tsx',
  controls: 'services/dashboard/src/controls.css',
  layout: 'services/dashboard/src/layout.css',
  index: 'services/dashboard/src/index.html',
  icon: 'services/dashboard/src/icon.svg',
};

// Loaded from where they are installed: two look for files beside their own, and one is large and seldom used.
const UNBUNDLED = /^(piscina|esbuild|@aws-sdk\/client-s3)$/;

const locate = createRequire(import.meta.url).resolve;

// At start-up with require, since importing CommonJS makes Node scan it for exports first.
const loadInPlace = {
  name: 'load-in-place',
  setup(bundler) {
    const namespace = 'in-place';
    bundler.onResolve({ filter: UNBUNDLED }, ({ path: name, kind }) =>
      kind === 'dynamic-import'
        ? { path: pathToFileURL(locate(name)).href, external: true }
        : { path: name, namespace },
    );
    bundler.onResolve({ filter: /./, namespace }, ({ path: file }) => ({ path: file, external: true }));
    bundler.onLoad({ filter: /./, namespace }, ({ path: name }) => ({
      contents: `module.exports = require(${JSON.stringify(locate(name))});`,
    }));
  },
};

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

/** Bundles entry points for Node, with shared code in chunks that load on demand. */
export function compileForNode(entryPoints, outdir) {
  return build({
    ...common(),
    entryPoints,
    outdir,
    platform: 'node',
    target: 'node20',
    format: 'esm',
    splitting: true,
    outExtension: { '.js': '.mjs' },
    loader: { '.wasm': 'binary' },
    plugins: [loadInPlace, directImports()],
    define: { CALFARM_ROOT: JSON.stringify(root) },
    // Bundled CommonJS dependencies still call require for Node's own modules.
    banner: {
      js: "import { createRequire as requireFrom } from 'node:module'; const require = requireFrom(import.meta.url);",
    },
  });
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

export async function compileProduct(outdir) {
  await Promise.all([
    compileForNode(NODE_ENTRIES, outdir),
    compileForBrowser(BROWSER_ENTRIES, path.join(outdir, 'browser')),
  ]);
}
