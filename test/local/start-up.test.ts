// A quick start depends on what a command loads, and one careless import can double it.
import fs from 'node:fs';
import path from 'node:path';
import { expect, it } from 'vitest';
import { bundleFolder } from '../../build/cache.js';

/** The packages in the bundle's files that `entry` imports at once. esbuild names each source in a comment. */
async function packagesLoadedBy(entry) {
  const folder = await bundleFolder();
  const files = new Set(fs.readdirSync(folder).filter((name) => entry.test(name)));
  const packages = new Set();
  for (const file of files) {
    const code = fs.readFileSync(path.join(folder, file), 'utf8');
    for (const [, name] of code.matchAll(/(?:from|^import) "\.\/(.+\.mjs)";$/gm)) files.add(name);
    for (const [, name] of code.matchAll(/^\/\/ .*node_modules\/([^/]+)/gm)) packages.add(name);
  }
  return [...packages];
}

it.each([
  ['--help', /^main\.mjs$/, 'commander', ['zod', 'yaml', 'preact', 'ioredis']],
  ['run', /^run-\w{8}\.mjs$/, 'preact-render-to-string', ['zod', 'ml-matrix', 'ioredis']],
  ['a thread', /^thread\.mjs$/, 'zod', ['preact', 'express', 'ioredis']],
])('%s loads no large package that it does not use', async (_, entry, needed, unused) => {
  const packages = await packagesLoadedBy(entry);
  expect(packages).toContain(needed);
  expect(packages.filter((name) => unused.includes(name))).toEqual([]);
});
