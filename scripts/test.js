// Installs what is missing and runs every check. With arguments, runs only Vitest with those.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { root } from '../build/workspace.js';
import { installDependencies, run } from './install.js';
import { obtainAll, PROGRAMS } from './programs.js';

const STATIC_CHECKS = [
  'tsc',
  'eslint .',
  'prettier --check .',
  'node scripts/compile-kernels.js --check',
  'node scripts/generate-library.js --check',
];

async function passes(check) {
  const [code] = await once(
    spawn(`npm exec --no -c "${check}"`, { cwd: root, stdio: 'inherit', shell: true }),
    'exit',
  );
  if (code !== 0) console.error(`Failed: ${check}`);
  return code === 0;
}

const vitestArguments = process.argv.slice(2);

installDependencies();
obtainAll(PROGRAMS);

if (vitestArguments.length === 0 && (await Promise.all(STATIC_CHECKS.map(passes))).includes(false))
  process.exit(1);
run('npm', 'exec', '--no', '--', 'vitest', 'run', ...vitestArguments);
