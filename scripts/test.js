// Installs what is missing and runs every check. With arguments, runs only Vitest with those.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import os from 'node:os';
import { root } from '../build/workspace.js';
import { installDependencies } from './install.js';
import { obtainAll, PROGRAMS } from './programs.js';

const STATIC_CHECKS = [
  'node_modules/prettier/bin/prettier.cjs --check .',
  'scripts/generate-library.js --check',
  'scripts/compile-kernels.js --check',
  'scripts/check-source.js',
  'scripts/check-python.js',
];

const passes = async (child) => (await once(child, 'exit'))[0] === 0;

const node = (args) => spawn(process.execPath, args, { cwd: root, stdio: 'inherit' });

/** At the lowest priority, it takes the time that the tests spend waiting, and slows none of them. */
function checkMeanwhile(check) {
  const child = node(check.split(' '));
  os.setPriority(child.pid, os.constants.priority.PRIORITY_LOW);
  return passes(child);
}

installDependencies();
obtainAll(PROGRAMS);

const patterns = process.argv.slice(2);
const checks = patterns.length === 0 ? STATIC_CHECKS : [];
const results = await Promise.all([
  ...checks.map(checkMeanwhile),
  passes(node(['node_modules/vitest/vitest.mjs', 'run', ...patterns])),
]);
const failed = [...checks, 'vitest'].filter((_, i) => !results[i]);
if (failed.length > 0) {
  console.error(`Failed, with the reasons above: ${failed.join('; ')}`);
  process.exit(1);
}
