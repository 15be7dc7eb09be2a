import { heston } from './heston/rho/simulator.ts';
import { ou } from './ou/fit/simulator.ts';
import { quadraticVolSimulator } from './quadratic-vol/simulator.ts';
import type { Simulator } from './simulator.ts';

export const simulators: readonly Simulator[] = [heston, ou, quadraticVolSimulator];
