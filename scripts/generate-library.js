// Writes lib/, the library's modules and types, from its sources. With --check, fails if lib/ differs from them.
import fs from 'node:fs';
import path from 'node:path';
import { format, resolveConfig } from 'prettier';
import { rollup } from 'rollup';
import { dts } from 'rollup-plugin-dts';
import { loadEntry } from '../build/cache.js';
import { NODE_ENTRIES } from '../build/compile.js';
import { root } from '../build/workspace.js';

// Each module of lib/, and the bundle's entry behind it.
const MODULES = { index: 'library', numerics: 'numerics' };
const HEADER = '// Written by `npm run types`. Do not edit.\n';

// TypeScript lists a union's members in the order that it first met them, so files must always arrive in one order.
const readInOrder = {
  name: 'read-in-order',
  resolveId: (file, importer) => (importer ? null : file),
  load: (file) => fs.readFileSync(file, 'utf8'),
};

async function declarations() {
  const sources = Object.entries(MODULES).map(([name, entry]) => [
    name,
    path.join(root, NODE_ENTRIES[entry]),
  ]);
  const bundle = await rollup({
    input: Object.fromEntries(sources),
    plugins: [
      readInOrder,
      dts({ tsconfig: path.join(root, 'tsconfig.json'), compilerOptions: { incremental: false } }),
    ],
    external: /^node:/,
    treeshake: { moduleSideEffects: false },
  });
  const { output } = await bundle.generate({ chunkFileNames: 'shared.d.ts', minifyInternalExports: false });
  return output.map(({ fileName, code }) => [fileName, code]);
}

async function moduleOf([name, entry]) {
  const names = Object.keys(await loadEntry(entry));
  const code = `import { loadEntry } from '../build/cache.js';

    export const { ${names} } = await loadEntry('${entry}');`;
  return [`${name}.js`, code];
}

const files = [...(await Promise.all(Object.entries(MODULES).map(moduleOf))), ...(await declarations())];
for (const [name, code] of files) {
  const filepath = path.join(root, 'lib', name);
  const text = await format(HEADER + code, { ...(await resolveConfig(filepath)), filepath });
  if (!process.argv.includes('--check')) fs.writeFileSync(filepath, text);
  else if (!fs.existsSync(filepath) || fs.readFileSync(filepath, 'utf8') !== text) {
    console.error(`lib/${name} differs from its sources. If the change is meant, run "npm run types".`);
    process.exitCode = 1;
  }
}
