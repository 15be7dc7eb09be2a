export type { Chart } from './charts/chart.ts';
export { CellError, InputError, messageOf } from './errors.ts';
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
