// Installs what is missing and runs a sweep on real prices.
import { installDependencies, run } from './install.js';

installDependencies();
run('node', 'bin/calfarm.js', 'run', 'examples/ou-kalman.yaml', '--no-farm');
