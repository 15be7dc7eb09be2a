// Runs the checks that are too long or too large for `npm test`: those whose names match the arguments, or all.
import { installDependencies, run } from './install.js';
import { INFRA_PROGRAMS, obtainAll, PROGRAMS } from './programs.js';

installDependencies();
obtainAll(PROGRAMS);
if (process.argv.length === 2 || /infra|compose|kubernetes/.test(process.argv.slice(2).join()))
  obtainAll(INFRA_PROGRAMS);
process.env.CALFARM_TEST_LONG = '1';
run('npm', 'exec', '--no', '--', 'vitest', 'run', '--project', 'processes', ...process.argv.slice(2));
