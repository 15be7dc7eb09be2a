export {
  float64View,
  lengthOf,
  movableBuffers,
  parseJson,
  release,
  releaseIfWhole,
  sha256,
  sharedCopy,
  textBytes,
} from './bytes.ts';
export {
  type Axis,
  type GroupResults,
  type Metric,
  type Metrics,
  type MetricStatistics,
  type Params,
  type Row,
  isRuined,
  sweptNames,
  type Tiles,
  type Value,
} from './cells.ts';
export { asInputError, CellError, CellLimitError, InputError, isCellFailure, messageOf } from './errors.ts';
export { describeFaults, type Faults, isFault, stoppedFault, thrownFault } from './faults.ts';
export {
  compileCondition,
  type Condition,
  ExpressionError,
  type Node as SyntaxNode,
  parseExpression,
} from './expression.ts';
export { isMapping, parseField, refuseUnknownKeys, show, suggest } from './fields.ts';
export {
  clip,
  formatColumn,
  formatCount,
  formatDuration,
  formatList,
  formatMetric,
  formatNumber,
  formatParams,
  formatPercent,
  formatRange,
  formatShort,
  formatSome,
  formatValue,
} from './format.ts';
export { type AxisSpec, extremePositions, makeAxis, spreadPositions } from './grid/axis.ts';
export { Grid, probePositions } from './grid/grid.ts';
export { DEFAULT_LIMITS, type Limits } from './limits.ts';
export { pack, packInPieces, unpack } from './pack.ts';
export {
  ALL_CELLS_UP_TO,
  chooseCutting,
  chunksOf,
  digestRows,
  outputOf,
  storedChunksOf,
  takeRange,
} from './plan/cutting.ts';
export {
  type CellRange,
  type GroupPlan,
  groupRange,
  groupsIn,
  type LeftOut,
  locateCell,
  matchGroups,
  nameCell,
  type Plan,
  type ResultsShape,
  roundAt,
  roundCells,
} from './plan/plan.ts';
export { checkAxis, rangeSchema } from './spec/check-axis.ts';
export { parseSpec, type SpecDocument } from './spec/parse-spec.ts';
export { checkReadOptions, parseTyped, readOptionSchemas } from './spec/read-options.ts';
export {
  dataEntries,
  type DataEntry,
  DATASET_ID,
  type DataSource,
  dataSources,
  inputEntries,
  type ModelText,
  type SearchSpec,
  type Spec,
  withDataEntries,
  withInputEntries,
} from './spec/spec.ts';
export { groupData } from './study/group-data.ts';
export { commonParams } from './study/common-params.ts';
export type {
  AcrossConclusion,
  Chart,
  ConcludedGroup,
  Conclusion,
  SweepShape,
  TextTable,
} from './study/conclusion.ts';
export { createContext, type GroupContext, withDefaults } from './study/context.ts';
export { defineStudy } from './study/define-study.ts';
export {
  dataOptionsSchema,
  describeStudy,
  FINGERPRINT,
  jsonSchemaOf,
  type MappingSchema,
  starterOf,
  type StudyDescription,
} from './study/describe-study.ts';
export {
  type Context,
  type DataNeed,
  isStudy,
  originOf,
  type RunOutput,
  type Study,
  type StudyDefinition,
  type StudyTable,
} from './study/study.ts';
export { loadAll, type StudyList } from './study/study-list.ts';
export { withModels } from './study/with-models.ts';
export { VERSION } from './version.ts';
