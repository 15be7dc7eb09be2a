export { type Digest, Digester } from './digest/digest.ts';
export { cellParams } from './digest/group-results.ts';
export { beats, scoresOf } from './digest/ranking.ts';
export { chooseMapAxes } from './digest/tile-layout.ts';
export { cellFileName } from './results/cell-file-name.ts';
export { ChunkBuilder } from './results/chunk-builder.ts';
export { BrokenOffError, frameHead, readFrames } from './results/chunk-frames.ts';
export {
  type Chunk,
  chunkLayout,
  columnOf,
  decodeChunk,
  encodeChunk,
  keptIndexes,
  positionsAt,
  sliceChunk,
  valueByteOffset,
} from './results/chunk.ts';
export { chunkAsCsv, csvField, csvHeader, tableAsCsv } from './results/csv.ts';
export {
  FILE_FORMATS,
  type FileFormat,
  loadParquet,
  PARQUET_TYPE,
  ROW_FORMATS,
  type RowFormat,
} from './results/formats.ts';
export { copyAnswer, type KnownCells, recallInto, slotOf } from './results/known-cells.ts';
export type { OpenGroup, OpenSweep } from './results/open-group.ts';
export {
  chunkRows,
  type Columns,
  columnTexts,
  groupColumnTexts,
  metricsAt,
  type ResultRow,
  rowMaker,
} from './results/rows.ts';
export { chartCell, chartGroup, concludeGroup } from './summary/conclude-group.ts';
export { concludeSweep } from './summary/conclude-sweep.ts';
export { digestParts, type GroupPart } from './summary/group-parts.ts';
export { GROUP_BLOBS, type GroupRecord, recordOf, splitReport } from './summary/group-records.ts';
export {
  type GroupRow,
  groupsOverview,
  type GroupsOverview,
  type SweepOverview,
} from './summary/groups-overview.ts';
export { groupsTable, type GroupsTable } from './summary/groups-table.ts';
export { groupsToChart, type Outcome } from './summary/outcome.ts';
export {
  decodeReport,
  encodeReport,
  type GroupCharts,
  type GroupSummary,
  type ReportData,
  reportJson,
  type StoredReport,
  type SweepSummary,
} from './summary/summary.ts';
