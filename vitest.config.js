import { readFileSync } from 'node:fs';
import { defineConfig } from 'vitest/config';
import { packageAliases } from './build/workspace.js';
import { lacks, pathForTests } from './scripts/programs.js';

process.env.PATH = pathForTests();

// Files that need a program from their start. Any other test skips itself when it asks for one.
const NEEDING = {
  'redis-server': ['test/{farm,browser,python}/**', 'test/infra/monitoring.test.ts'],
  chromium: ['test/browser/**'],
  prometheus: ['test/infra/{alerts,monitoring}.test.ts'],
  ...Object.fromEntries(['curl', 'jq'].map((name) => [name, ['test/docs/manual.test.ts']])),
};

// Matches esbuild's binary loader, which the product is bundled with.
const wasmAsBytes = {
  name: 'wasm-as-bytes',
  enforce: 'pre',
  load: (file) =>
    file.endsWith('.wasm')
      ? `export default Buffer.from('${readFileSync(file, 'base64')}', 'base64');`
      : null,
};

export default defineConfig({
  plugins: [wasmAsBytes],
  resolve: { alias: packageAliases() },
  test: {
    testTimeout: 60_000,
    hookTimeout: 60_000,
    maxWorkers: 2,
    setupFiles: ['test/support/seed-properties.ts'],
    projects: [
      {
        extends: true,
        test: { name: 'unit', include: ['{packages,services}/**/*.test.ts'], isolate: false },
      },
      {
        extends: true,
        test: {
          name: 'processes',
          include: [process.env.CALFARM_TEST_LONG ? 'test/**/*.check.ts' : 'test/**/*.test.ts'],
          exclude: Object.entries(NEEDING).flatMap(([name, files]) => (lacks(name) ? files : [])),
          globalSetup: ['test/support/bundle-first.ts'],
        },
      },
    ],
  },
});
