// An ESLint rule against circles of imports. The usual one, import/no-cycle, passes over imports of types.
import fs from 'node:fs';
import path from 'node:path';
import ts from 'typescript';
import { packageAliases, root } from '../build/workspace.js';

const aliases = packageAliases();
const importsByFile = new Map();

const resolve = (file, name) =>
  name.startsWith('.') ? path.resolve(path.dirname(file), name) : aliases[name];

function importsOf(file) {
  if (!/\.[jt]sx?$/.test(file) || !fs.existsSync(file)) return [];
  if (!importsByFile.has(file)) {
    const { importedFiles } = ts.preProcessFile(fs.readFileSync(file, 'utf8'));
    importsByFile.set(
      file,
      importedFiles.flatMap(({ fileName }) => resolve(file, fileName) ?? []),
    );
  }
  return importsByFile.get(file);
}

/** The files on a way from `file` to `goal`, or null. */
function wayTo(goal, file, seen) {
  if (file === goal) return [file];
  if (seen.has(file)) return null;
  seen.add(file);
  for (const next of importsOf(file)) {
    const way = wayTo(goal, next, seen);
    if (way) return [file, ...way];
  }
  return null;
}

export const noCircles = {
  create({ filename, report }) {
    const seen = new Set();
    return {
      'ImportDeclaration, ImportExpression, ExportNamedDeclaration, ExportAllDeclaration'(node) {
        const imported = typeof node.source?.value === 'string' && resolve(filename, node.source.value);
        const way = imported && wayTo(filename, imported, seen);
        const circle = way && way.map((file) => path.relative(root, file)).join(' → ');
        if (circle) report({ node, message: `This import closes a circle: ${circle}.` });
      },
    };
  },
};
