import type { Study } from '@calfarm/core';
import * as list from './list.ts';
import type { Simulator } from './simulator.ts';
import * as simulatorList from './simulators.ts';

export const studies: readonly Study[] = Object.values(list);
export const simulators: readonly Simulator[] = Object.values(simulatorList);
export type { Simulator };
export { luckAcross } from './backtest/luck/across.ts';
export { assessLuck } from './backtest/luck/assess-luck.ts';
export type { Backtest, Luck, LuckFindings } from './backtest/luck/types.ts';
export { defineStrategy, type StrategyDefinition } from './backtest/strategy/define-strategy.ts';
export { atr, ema, highest, lowest, rollingStd, rsi, sma } from './backtest/strategy/indicators.ts';
