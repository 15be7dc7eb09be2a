import { execFileSync } from 'node:child_process';

/** Builds the product once, rather than in each of the first processes that the tests start. */
export function setup() {
  execFileSync(process.execPath, ['bin/calfarm.js', '--version'], { stdio: ['ignore', 'ignore', 'inherit'] });
}
