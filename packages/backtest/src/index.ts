export type { AccountHistory } from './account/history.ts';
export { lastOf } from './calendar.ts';
export { atr, ema, highest, lowest, rollingStd, rsi, sma } from './indicators/indicators.ts';
export { Kept } from './indicators/kept.ts';
export { luckAcross } from './luck/across.ts';
export { assessLuck } from './luck/assess-luck.ts';
export type { Backtest, Luck, LuckFindings, Replay } from './luck/types.ts';
export { checkHistory } from './market.ts';
export { equityChart, timelineOf } from './report/cell-charts.ts';
export { rowsTable } from './report/cell-tables.ts';
export { backtestWarnings, concludeBacktest, shownCell } from './report/conclusion.ts';
export { checkSplit, commonHoldout, holdoutOf, splitParams } from './split.ts';
export { crossing } from './strategy/backtester.ts';
export {
  defineBuiltInStrategy,
  defineHostedStrategy,
  defineStrategy,
  type StrategyDefinition,
} from './strategy/define-strategy.ts';
export { OrderList, type Orders } from './strategy/signal.ts';
