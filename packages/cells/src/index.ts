export {
  formatColumn,
  formatCount,
  formatDuration,
  formatMetric,
  formatNumber,
  formatPercent,
  formatValue,
} from './format.ts';
export type { Axis, GroupResults, MetricStatistics, Row, Tiles } from './results.ts';
export type { Metric, Metrics, Params, Value } from './values.ts';
