// ruff on all Python, and mypy on the package's source.
import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { root } from '../build/workspace.js';
import { findProgram, lacks } from './programs.js';

const CHECKS = [
  ['ruff check --quiet .', root],
  ['ruff format --quiet --diff python', root],
  ['mypy --no-error-summary', path.join(root, 'python')],
];

if (!lacks('python-tests')) {
  for (const [command, cwd] of CHECKS) {
    const { status } = spawnSync(findProgram('python-tests'), ['-m', ...command.split(' ')], {
      cwd,
      stdio: 'inherit',
    });
    if (status !== 0) process.exitCode = 1;
  }
}
