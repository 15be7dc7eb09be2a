import type { Study } from '@calfarm/sweep';
import * as list from './list.ts';
import type { Simulator } from './simulator.ts';
import * as simulatorList from './simulators.ts';

export const studies: readonly Study[] = Object.values(list);
export const simulators: readonly Simulator[] = Object.values(simulatorList);
export type { Simulator };
export { assessLuck } from './backtest/luck/assess-luck.ts';
export type { Backtest, Luck, LuckFindings } from './backtest/luck/types.ts';
