import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { bundleFolder } from '../../build/cache.js';
import { projectFile, startProcess } from '../support/processes.ts';
import { testScope, until } from '../support/scope.ts';

/** The packages that importing `source` evaluates. esbuild names each module, and calls its imports first. */
async function packagesLoadedBy(source) {
  const code = fs.readFileSync(path.join(await bundleFolder(), 'product.cjs'), 'utf8');
  const modules = [
    ...code.matchAll(/^var (\w+) = __(?:esm|commonJS)\(\{\n {2}"(.+)"\(.*\{\n([^]*?)^\}\);$/gm),
  ];
  const loaded = new Set(modules.filter(([, , file]) => file === source));
  for (const [, , , body] of loaded) {
    const imports = body.match(/(?<=^ {4}(\w[\w ]* = )?(__toESM\()?)(init|require)_\w+/gm) ?? [];
    for (const each of modules.filter(([, name]) => imports.includes(name))) loaded.add(each);
  }
  return [...loaded].map(([, , file]) => /.*(?:node_modules\/|script:)([^/]+)/.exec(file)?.[1]);
}

// A quick start depends on what a command loads, and one careless import can double it.
it.each([
  ['packages/cli/src/main.ts', 'commander', ['zod', 'yaml', 'preact', 'ioredis']],
  ['packages/cli/src/commands/run.ts', 'piscina', ['zod', 'preact', 'pino', 'ioredis']],
  ['packages/study-loader/src/thread.ts', 'zod', ['ml-matrix', 'preact', 'express', 'ioredis', 'yaml']],
])('%s loads no large package that it does not use', async (source, needed, unused) => {
  const packages = await packagesLoadedBy(source);
  expect(packages).toContain(needed);
  expect(packages.filter((name) => unused.includes(name))).toEqual([]);
});

describe('the launcher, on a product that prints the names and texts of its sources', () => {
  const COMPILER = `import fs from 'node:fs';
    export function compileProduct(folder) {
      const sources = fs.readdirSync('packages').map((name) => name + fs.readFileSync('packages/' + name));
      const main = "exports.main = () => ({ main: () => console.log('" + sources + "') })";
      fs.writeFileSync(folder + '/product.cjs', '(function (module, exports) {' + main + '})');
    }`;

  function makeProduct() {
    const scope = testScope();
    const cwd = scope.folder();
    const write = (name, text) => fs.writeFileSync(path.join(cwd, name), text);
    for (const name of ['bin', 'build'])
      fs.cpSync(projectFile(name), path.join(cwd, name), { recursive: true });
    fs.mkdirSync(path.join(cwd, 'packages'));
    write('package.json', '{ "type": "module" }');
    write('build/compile.js', COMPILER);
    write('packages/a', '1');
    const cache = path.join(cwd, 'node_modules/.cache/calfarm');
    return {
      write,
      start: async () =>
        (await startProcess(scope, process.execPath, ['bin/calfarm.js'], { cwd }).done).stdout,
      cached: (pattern) =>
        fs
          .readdirSync(cache, { recursive: true })
          .filter((name) => pattern.test(name))
          .map((name) => path.join(cache, name)),
    };
  }

  it.each([
    ['an edit of the same length', 'packages/a', 'a2\n'],
    ['a new file', 'packages/b', 'a1,b2\n'],
  ])('sees %s, though it no longer reads the sources', async (_, file, printed) => {
    const { write, start, cached } = makeProduct();
    const made = Date.now();
    // The launcher trusts the times of sources that have rested for two seconds.
    await until(() => Date.now() > made + 2000);
    expect([await start(), await start(), cached(/^survey/).length]).toEqual(['a1\n', 'a1\n', 1]);
    write(file, '2');
    expect(await start()).toBe(printed);
  });

  it('replaces a code cache that was cut short', async () => {
    const { start, cached } = makeProduct();
    await start();
    const [file] = cached(/\.cache$/);
    fs.truncateSync(file, 100);
    expect(await start()).toBe('a1\n');
    expect(fs.statSync(file).size).toBeGreaterThan(100);
  });
});
