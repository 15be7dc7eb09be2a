export { parseJson, release, releaseIfWhole, sha256, sharedCopy } from './bytes.ts';
export { CellError, CellLimitError, InputError, isCellFailure, messageOf } from './errors.ts';
export { createContext } from './evaluate/context.ts';
export { isStudyOf } from './evaluate/open-group.ts';
export type { Round } from './evaluate/pick-round.ts';
export { spreadPositions } from './grid/axis.ts';
export { Grid } from './grid/grid.ts';
export { inBatches } from './in-batches.ts';
export { inOrder, mapBounded } from './in-order.ts';
export { lengthOf } from './length-of.ts';
export { DEFAULT_LIMITS, type Limits } from './limits.ts';
export { OutputFolder } from './local/output-folder.ts';
export { readDataFiles, type SpecWithFiles } from './local/read-data-files.ts';
export { type FileOnDisk, type FileOpener, leaveOnDisk, piecesOf, readUserFile } from './local/user-file.ts';
export { type LocalRunOptions, runLocally } from './local/run-locally.ts';
export { type CellName, tabulateLocally } from './local/tabulate-locally.ts';
export type { Progress } from './local/tally.ts';
export { pack, packInPieces, unpack } from './pack.ts';
export { chunksOf, firstChunk, isWhole } from './plan/cutting.ts';
export type { Basket } from './plan/assets.ts';
export type { PlannedSweep } from './plan/make-plan.ts';
export {
  addEffort,
  type Effort,
  type JobSize,
  noEffort,
  outlookOf,
  PACE,
  SHORTEST_JOB_SECONDS,
  sizeJob,
  type Standing,
  workLeft,
} from './plan/pace.ts';
export {
  type CellRange,
  type GroupPlan,
  locateCell,
  nameCell,
  type Plan,
  type ResultsShape,
  roundCells,
} from './plan/plan.ts';
export { type DataFiles, type PartReader, readPart } from './plan/parts.ts';
export { planOnThreads, readAhead } from './plan/read-ahead.ts';
export type { ReadRequest } from './plan/read-sources.ts';
export { inputsOf, type Readings } from './plan/readings.ts';
export { RecentValues } from './recent-values.ts';
export { BrokenOffError, frameHead, readFrames } from './results/chunk-frames.ts';
export { chunkLayout, columnOf, keptIndexes, positionsAt } from './results/chunk-layout.ts';
export { decodeChunk, encodeChunk, sliceChunk, valueByteOffset } from './results/chunk.ts';
export { type Columns, columnTexts } from './results/column-texts.ts';
export { chunkAsCsv, csvHeader, tableAsCsv } from './results/csv.ts';
export { FILE_FORMATS, type FileFormat, loadParquet, PARQUET_TYPE } from './results/file-format.ts';
export { groupsTable } from './results/groups-table.ts';
export type { RowFormat } from './results/row-formats.ts';
export { type ResultRow, rowMaker } from './results/rows.ts';
export { runSearch } from './search/run-search.ts';
export { checkSearch, searchSchema } from './search/search-spec.ts';
export { offsetFinder, selectedPositions, type Selection } from './search/selection.ts';
export {
  type Candidate,
  cellSecondsOf,
  type ChunkReader,
  isWorthReusing,
  readEarlier,
} from './reuse/earlier.ts';
export { describeReuse, withEarlier } from './reuse/with-earlier.ts';
export { rangeSchema } from './spec/check-axis.ts';
export { findStudy } from './spec/check-spec.ts';
export { dataEntries, DATASET_ID, withDataEntries } from './spec/data-entries.ts';
export { parseField, refuseUnknownKeys, suggest } from './spec/fields.ts';
export { parseSpec, type SpecDocument } from './spec/parse-spec.ts';
export { checkReadOptions, parseTyped, readOptionSchemas } from './spec/read-options.ts';
export type { AcrossConclusion, ConcludedGroup, Conclusion, SweepShape } from './study/conclusion.ts';
export { defineStudy } from './study/define-study.ts';
export {
  describeStudy,
  FINGERPRINT,
  jsonSchemaOf,
  type MappingSchema,
  type StudyDescription,
} from './study/describe-study.ts';
export { isStudy } from './study/is-study.ts';
export { starterOf } from './study/starter.ts';
export type { AxisSpec, Context, DataNeed, RunOutput, Study, StudyTable } from './study/study.ts';
export type { Part } from './summary/group-parts.ts';
export { beats, meritsOf } from './summary/merit.ts';
export { hasManyGroups, type Outcome } from './summary/outcome.ts';
export {
  decodeReport,
  type GroupCharts,
  type GroupSummary,
  type ReportData,
  reportJson,
  type StoredReport,
  summaryJson,
  type SweepSummary,
} from './summary/summary.ts';
export { chooseMapAxes } from './summary/tile-layout.ts';
export { CodeThreads } from './threads/code-threads.ts';
export { FairGate } from './threads/fair-gate.ts';
export { InlineRunner } from './threads/inline-runner.ts';
export { StudyLoadError, type TaskRunner } from './threads/messages.ts';
export type { RendererLoader } from './threads/tasks.ts';
export { serveTasks } from './threads/serve-tasks.ts';
export { SweepOnThreads } from './threads/sweep-on-threads.ts';
export { type ThreadEntry, ThreadPool } from './threads/thread-pool.ts';
export { MAX_THREADS, usableCores } from './threads/usable-cores.ts';
export { VERSION } from './version.ts';
