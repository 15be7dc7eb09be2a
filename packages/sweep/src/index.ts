export type { Chart } from './charts/chart.ts';
export { defaultCharts, metricChart } from './charts/default-charts.ts';
export { heatmap } from './charts/heatmap.ts';
export { timeAxis } from './charts/time-axis.ts';
export { xyChart } from './charts/xy-chart.ts';
export type { Band, ChartAxis, MarkedPoint, Rule, Series, XyChart } from './charts/xy-types.ts';
export { CellError, InputError, messageOf } from './errors.ts';
export { formatCount, formatMetric, formatNumber, formatPercent, formatValue } from './format.ts';
export { defineStudy } from './study/define-study.ts';
export type { Axis, Conclusion, GroupResults, MetricStatistics, Row, Tiles } from './study/results.ts';
export type {
  AxisSpec,
  Context,
  DataNeed,
  Metric,
  Metrics,
  Params,
  RunOutput,
  Study,
  Value,
} from './study/study.ts';
