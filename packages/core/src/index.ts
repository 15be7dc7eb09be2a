export {
  float64View,
  type Memory,
  movableBuffers,
  parseJson,
  release,
  releaseIfWhole,
  sha256,
  sharedCopy,
  textBytes,
} from './bytes.ts';
export { asInputError, CellError, CellLimitError, InputError, isCellFailure, messageOf } from './errors.ts';
export { compileCondition, type Condition } from './expression/condition.ts';
export { isMapping, parseField, refuseUnknownKeys, show, suggest } from './fields.ts';
export {
  formatColumn,
  formatCount,
  formatDuration,
  formatMetric,
  formatNumber,
  formatPercent,
  formatValue,
} from './format.ts';
export { spreadPositions } from './grid/axis.ts';
export { Grid } from './grid/grid.ts';
export { extremePositions, probePositions } from './grid/probes.ts';
export { lengthOf } from './length-of.ts';
export { DEFAULT_LIMITS, type Limits } from './limits.ts';
export { pack, packInPieces, unpack } from './pack.ts';
export { ALL_CELLS_UP_TO, chooseCutting, chunksOf, firstChunk, isWhole, takeRange } from './plan/cutting.ts';
export {
  type CellRange,
  type GroupPlan,
  type LeftOut,
  locateCell,
  nameCell,
  type Plan,
  type ResultsShape,
  roundCells,
} from './plan/plan.ts';
export type { Axis, GroupResults, MetricStatistics, Row, Tiles } from './results.ts';
export { checkAxis, rangeSchema } from './spec/check-axis.ts';
export { dataEntries, type DataEntry, DATASET_ID, withDataEntries } from './spec/data-entries.ts';
export { parseSpec, type SpecDocument } from './spec/parse-spec.ts';
export { checkReadOptions, dataOptionsSchema, parseTyped, readOptionSchemas } from './spec/read-options.ts';
export { type DataSource, dataSources, type SearchSpec, type Spec } from './spec/spec.ts';
export { basketOf } from './study/assets.ts';
export type { Chart, TextTable } from './study/chart.ts';
export type { AcrossConclusion, ConcludedGroup, Conclusion, SweepShape } from './study/conclusion.ts';
export { createContext, type GroupContext, withDefaults } from './study/context.ts';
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
export type { Metric, Metrics, Params, Value } from './values.ts';
export { VERSION } from './version.ts';
