// Installs what is missing and fits models to real prices.
import { installDependencies, run } from './install.js';

installDependencies();
run('node', 'bin/calfarm.js', 'run', 'examples/model-fit.yaml', '--no-farm');
