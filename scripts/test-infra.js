// Checks infra/ against a real Kubernetes API server and Compose, which are too large for `npm test`.
import { installDependencies, run } from './install.js';
import { INFRA_PROGRAMS, obtainAll, obtainProgram } from './programs.js';

installDependencies();
obtainAll(INFRA_PROGRAMS);
obtainProgram('redis-server');
process.env.CALFARM_TEST_INFRA = '1';
run('npm', 'exec', '--no', '--', 'vitest', 'run', '--project', 'processes', ...process.argv.slice(2));
