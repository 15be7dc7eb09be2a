export { release, sharedBytes } from './bytes.ts';
export { CellError, CellLimitError, InputError, messageOf } from './errors.ts';
export { isCellFailure } from './evaluate/evaluate-range.ts';
export { spreadPositions } from './grid/axis.ts';
export { Grid } from './grid/grid.ts';
export { inOrder } from './in-order.ts';
export { DEFAULT_LIMITS, type Limits } from './limits.ts';
export { OUTPUT_FILES, OutputFolder } from './local/output-folder.ts';
export { readDataFiles, readUserFile, type SpecWithFiles } from './local/read-data-files.ts';
export { type LocalRunOptions, type Progress, runLocally } from './local/run-locally.ts';
export type { PlannedSweep } from './plan/make-plan.ts';
export { chunkRange, locateCell, nameCell, type Plan } from './plan/plan.ts';
export { RecentValues } from './recent-values.ts';
export { decodeChunk, valueByteOffset } from './results/chunk.ts';
export { type Columns, columnTexts } from './results/column-texts.ts';
export { csvHeader } from './results/csv.ts';
export { type ResultRow, rowMaker } from './results/rows.ts';
export { rangeSchema } from './spec/check-axis.ts';
export { findStudy } from './spec/check-spec.ts';
export { dataEntries, DATASET_ID, withDataEntries } from './spec/data-entries.ts';
export { parseField, refuseUnknownKeys, suggest } from './spec/fields.ts';
export { parseSpec, type SpecDocument } from './spec/parse-spec.ts';
export { checkReadOptions, parseTyped, readOptionSchemas } from './spec/read-options.ts';
export { defineStudy } from './study/define-study.ts';
export {
  describeStudy,
  jsonSchemaOf,
  type MappingSchema,
  type StudyDescription,
} from './study/describe-study.ts';
export { isStudy } from './study/is-study.ts';
export { starterOf } from './study/starter.ts';
export type { AxisSpec, Conclusion, Context, DataNeed, RunOutput, Study } from './study/study.ts';
export { summarise } from './summary/summarise.ts';
export {
  type GroupCharts,
  type GroupSummary,
  MAX_CHARTED_GROUPS,
  type ReportData,
  summaryJson,
  type SweepSummary,
} from './summary/summary.ts';
export { chooseMapAxes } from './summary/tile-layout.ts';
export { InlineRunner } from './threads/inline-runner.ts';
export type { TaskRunner } from './threads/messages.ts';
export { refuseTasks, serveTasks } from './threads/serve-tasks.ts';
export { SweepOnThreads } from './threads/sweep-on-threads.ts';
export type { RowFormat } from './threads/tasks.ts';
export { type ThreadEntry, ThreadPool } from './threads/thread-pool.ts';
export { MAX_THREADS, usableCores } from './threads/usable-cores.ts';
export { VERSION } from './version.ts';
