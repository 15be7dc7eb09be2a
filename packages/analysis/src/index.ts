export { ChunkBuilder } from './results/chunk-builder.ts';
export { BrokenOffError, frameHead, readFrames } from './results/chunk-frames.ts';
export { chunkLayout, columnOf, keptIndexes, positionsAt } from './results/chunk-layout.ts';
export { type Chunk, decodeChunk, encodeChunk, sliceChunk, valueByteOffset } from './results/chunk.ts';
export { type Columns, columnTexts, groupColumnTexts } from './results/column-texts.ts';
export { chunkAsCsv, csvField, csvHeader, tableAsCsv } from './results/csv.ts';
export { FILE_FORMATS, type FileFormat, loadParquet, PARQUET_TYPE } from './results/file-format.ts';
export { copyAnswer, type KnownCells, recallInto, slotOf } from './results/known-cells.ts';
export { ROW_FORMATS, type RowFormat } from './results/row-formats.ts';
export { chunkRows, type ResultRow, rowMaker } from './results/rows.ts';
export { chartCell, chartGroup, concludeGroup } from './summary/conclude-group.ts';
export { concludeSweep } from './summary/conclude-sweep.ts';
export { Digester } from './summary/digest.ts';
export { digestParts, type Part } from './summary/group-parts.ts';
export { cellParams } from './summary/group-results.ts';
export {
  type GroupRow,
  groupsOverview,
  type GroupsOverview,
  type SweepOverview,
} from './summary/groups-overview.ts';
export { groupsTable, type GroupsTable } from './summary/groups-table.ts';
export { beats, meritsOf } from './summary/merit.ts';
export type { OpenGroup, OpenSweep } from './summary/open-group.ts';
export { groupsToChart, hasManyGroups, type Outcome } from './summary/outcome.ts';
export {
  briefOf,
  decodeReport,
  encodeReport,
  type GroupCharts,
  type GroupSummary,
  type ReportData,
  reportJson,
  type StoredReport,
  summaryJson,
  type SweepSummary,
} from './summary/summary.ts';
export { chooseMapAxes } from './summary/tile-layout.ts';
