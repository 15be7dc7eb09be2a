// What `import … from 'calfarm'` gives. Every name is a promise to users: `npm run types` writes them into lib/.
// Each thread loads this with a user's study, so whatever is heavy must load on demand.

// Running sweeps
export { FarmError } from '@calfarm/client';
export { FarmClient } from './farm-client.ts';
export { runSweep, type RunSweepOptions } from './run-sweep.ts';
export type { SweepSpec } from '@calfarm/client';
export type { SweepStatus } from '@calfarm/client';
export type { GroupSummary, Limits, Progress, ResultRow, SweepSummary } from '@calfarm/sweep';

// Writing a study
export { Random } from '@calfarm/numerics';
export { assessLuck, type Backtest, luckAcross } from '@calfarm/studies';
export { CellError, defineStudy, InputError } from '@calfarm/sweep';
export { formatNumber, formatPercent } from '@calfarm/cells';
export type {
  AcrossConclusion,
  ConcludedGroup,
  Conclusion,
  Context,
  RunOutput,
  Study,
  StudyTable,
} from '@calfarm/sweep';
export type { GroupResults, Row } from '@calfarm/cells';
export { z } from 'zod';

// Writing a strategy
export { defineStrategy, type StrategyDefinition } from '@calfarm/studies';
export { atr, ema, highest, lowest, rollingStd, rsi, sma } from '@calfarm/studies';

// Charts
export { barChart, tableChart } from '@calfarm/charts';
export { defaultCharts, heatmap, metricChart, timeAxis, xyChart, type Chart } from '@calfarm/charts';

// Data
export {
  DataError,
  periodsPerYear,
  readPrices,
  readSurface,
  readSurfaces,
  requirePositive,
} from '@calfarm/market-data';
export type { OptionSurface, PriceSeries } from '@calfarm/market-data';
