// What `import … from 'calfarm'` gives. Every name is a promise to users: `npm run types` writes them into lib/.
// Each thread loads this with a user's study, so whatever is heavy must load on demand.

// Running sweeps
export { FarmError } from '@calfarm/client';
export { FarmClient } from './farm-client.ts';
export { runSweep, type RunSweepOptions } from './run-sweep.ts';
export type { SweepSpec } from '@calfarm/client';
export type { SweepStatus } from '@calfarm/client';
export type { GroupSummary, ResultRow, SweepSummary } from '@calfarm/analysis';
export type { Limits } from '@calfarm/core';
export type { Progress } from '@calfarm/engine';

// Writing a study
export { Random } from '@calfarm/numerics';
export { assessLuck, type Backtest, luckAcross } from '@calfarm/backtest';
export { CellError, defineStudy, InputError } from '@calfarm/core';
export { formatNumber, formatPercent } from '@calfarm/core';
export type {
  AcrossConclusion,
  ConcludedGroup,
  Conclusion,
  Context,
  RunOutput,
  Study,
  StudyTable,
} from '@calfarm/core';
export type { GroupResults, Row } from '@calfarm/core';
export { z } from 'zod';

// Writing a strategy
export { defineStrategy, lastOf, type Orders, type StrategyDefinition } from '@calfarm/backtest';
export { atr, ema, highest, lowest, rollingStd, rsi, sma } from '@calfarm/backtest';

// Charts
export { barChart, tableChart } from '@calfarm/charts';
export { defaultCharts, heatmap, metricChart, timeAxis, xyChart } from '@calfarm/charts';
export type { Chart } from '@calfarm/core';

// Data
export { periodsPerYear, readPrices, readSurface, readSurfaces, requirePositive } from '@calfarm/market-data';
export { DataError } from '@calfarm/tables';
export type { OptionSurface, PriceSeries } from '@calfarm/market-data';
