// esbuild splits code by file, and an import through an index.ts keeps every file of that package in one chunk.
// This plugin points such imports at the files that define them, so that a command loads only what it uses.
import fs from 'node:fs';
import path from 'node:path';
import { packageAliases, root } from './workspace.js';

const NAMED_FROM = /^(import|export) \{([^}]*)\} from '([^']+)';/gm;

const namesIn = (list) =>
  list
    .split(',')
    .map((name) => name.trim())
    .filter((name) => name !== '' && !name.startsWith('type '));

function filesByName(index) {
  const entries = [...fs.readFileSync(index, 'utf8').matchAll(NAMED_FROM)]
    .filter(([, keyword, , from]) => keyword === 'export' && from.startsWith('.'))
    .flatMap(([, , list, from]) =>
      namesIn(list).map((name) => [name, path.resolve(path.dirname(index), from)]),
    );
  return new Map(entries);
}

export function directImports() {
  const packages = new Map(
    Object.entries(packageAliases()).map(([name, index]) => [name, filesByName(index)]),
  );
  const redirect = (statement, keyword, list, from) => {
    if (!packages.has(from)) return statement;
    const fileOf = (name) => packages.get(from).get(name.split(' as ')[0]) ?? from;
    const statements = namesIn(list).map(
      (name) => `${keyword} { ${name} } from ${JSON.stringify(fileOf(name))};`,
    );
    // The same number of lines, for error messages.
    return statements.join(' ') + statement.replace(/[^\n]/g, '');
  };
  return {
    name: 'direct-imports',
    setup(bundler) {
      bundler.onLoad({ filter: /\.tsx?$/ }, ({ path: file }) => {
        if (!/^(packages|services)\b/.test(path.relative(root, file))) return undefined;
        return { contents: fs.readFileSync(file, 'utf8').replace(NAMED_FROM, redirect), loader: 'default' };
      });
    },
  };
}
