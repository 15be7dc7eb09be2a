export type { Chart } from './charts/chart.ts';
export { defaultCharts, metricChart } from './charts/default-charts.ts';
export { heatmap } from './charts/heatmap.ts';
export { timeAxis } from './charts/time-axis.ts';
export { xyChart } from './charts/xy-chart.ts';
export type { Band, ChartAxis, MarkedPoint, Rule, Series, XyChart } from './charts/xy-types.ts';
export { asInputError, CellError, CellLimitError, InputError, messageOf } from './errors.ts';
export {
  formatCount,
  formatDuration,
  formatMetric,
  formatNumber,
  formatPercent,
  formatValue,
} from './format.ts';
export { isCellFailure } from './evaluate/evaluate-range.ts';
export { type Columns, columnTexts } from './results/column-texts.ts';
export { starterOf } from './study/starter.ts';
export { defineStudy } from './study/define-study.ts';
export { isStudy } from './study/is-study.ts';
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
export { release, sharedBytes } from './bytes.ts';
export { spreadPositions } from './grid/axis.ts';
export { Grid } from './grid/grid.ts';
export { inOrder } from './in-order.ts';
export { DEFAULT_LIMITS, type Limits } from './limits.ts';
export { OUTPUT_FILES, OutputFolder, type OutputFile } from './local/output-folder.ts';
export { readDataFiles, readUserFile, type SpecWithFiles } from './local/read-data-files.ts';
export { runLocally, type LocalRunOptions, type Progress } from './local/run-locally.ts';
export type { PlannedSweep } from './plan/make-plan.ts';
export { chunkRange, locateCell, nameCell, type Plan } from './plan/plan.ts';
export { RecentValues } from './recent-values.ts';
export { readBrowserFile } from './report/browser-file.ts';
export { renderReport } from './report/render-report.ts';
export { decodeChunk, valueByteOffset } from './results/chunk.ts';
export { csvHeader } from './results/csv.ts';
export { rowMaker, type ResultRow } from './results/rows.ts';
export { rangeSchema } from './spec/check-axis.ts';
export { findStudy } from './spec/check-spec.ts';
export { DATASET_ID, dataEntries, withDataEntries } from './spec/data-entries.ts';
export { parseField, refuseUnknownKeys, suggest } from './spec/fields.ts';
export { parseSpec, type SpecDocument } from './spec/parse-spec.ts';
export { checkReadOptions, parseTyped, readOptionSchemas } from './spec/read-options.ts';
export {
  describeStudy,
  jsonSchemaOf,
  type MappingSchema,
  type StudyDescription,
} from './study/describe-study.ts';
export { summarise } from './summary/summarise.ts';
export { summaryJson, type GroupSummary, type ReportData, type SweepSummary } from './summary/summary.ts';
export { chooseMapAxes } from './summary/tile-layout.ts';
export { InlineRunner } from './threads/inline-runner.ts';
export type { TaskRunner } from './threads/messages.ts';
export { refuseTasks, serveTasks } from './threads/serve-tasks.ts';
export { SweepOnThreads } from './threads/sweep-on-threads.ts';
export type { RowFormat } from './threads/tasks.ts';
export { ThreadPool, type ThreadEntry } from './threads/thread-pool.ts';
export { MAX_THREADS, usableCores } from './threads/usable-cores.ts';
export { VERSION } from './version.ts';
