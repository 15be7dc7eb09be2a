import { loadAll, type Study } from '@calfarm/core';
import { BUILT_IN_STUDIES } from './list.ts';

/** For tests and benchmarks. The product's bundle cannot await here, and takes studies from the list. */
export const studies: readonly Study[] = await loadAll(BUILT_IN_STUDIES);
export { BUILT_IN_STUDIES } from './list.ts';
export { modelSimulator } from './models/simulator.ts';
export type { Simulated, Simulator } from './simulator.ts';
export { simulators } from './simulators.ts';
