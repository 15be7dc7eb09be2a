// Installs what is missing and runs every check. With arguments, runs only Vitest with those.
import { installDependencies, run } from './install.js';
import { redisSource } from './redis-for-tests.js';
import { ensureInstalled } from './system-packages.js';

const tool = (...args) => run('npm', 'exec', '--no', '--', ...args);
const vitestArguments = process.argv.slice(2);

installDependencies();
console.error(
  redisSource() === 'path' ? 'Tests use redis-server from PATH.' : 'Tests get Redis from Testcontainers.',
);
for (const program of ['chromium', 'promtool', 'openssl', 'git', 'curl', 'jq']) ensureInstalled(program);

if (vitestArguments.length === 0) {
  tool('tsc');
  tool('eslint', '.');
  tool('prettier', '--check', '.');
  run('node', 'scripts/compile-kernels.js', '--check');
  run('node', 'scripts/generate-library.js', '--check');
}
tool('vitest', 'run', ...vitestArguments);
