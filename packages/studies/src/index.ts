import type { Study } from '@calfarm/core';
import { heston } from './heston/rho/simulator.ts';
import * as list from './list.ts';
import { ou } from './ou/fit/simulator.ts';
import { quadraticVolSimulator } from './quadratic-vol/simulator.ts';
import type { Simulated, Simulator } from './simulator.ts';

export const studies: readonly Study[] = Object.values(list);
export const simulators: readonly Simulator[] = [heston, ou, quadraticVolSimulator];
export type { Simulated, Simulator };
export { modelSimulator } from './models/simulator.ts';
