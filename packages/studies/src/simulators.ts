// One line a simulator.
export { heston } from './heston/rho/simulator.ts';
export { ou } from './ou/fit/simulator.ts';
export { quadraticVolSimulator } from './quadratic-vol/simulator.ts';
