// What a sweep's chunks have beside the metrics, and which cell each of their rows is.
import { Grid, type Plan } from '@calfarm/core';
import type { Chunk } from './chunk.ts';

/** Columns by their number. The metrics come first. A chunk of rows that `keep` chose has one more: their indexes. */
export interface ChunkLayout {
  /** With `require`: 0 where it is met, else how far off the cell is. */
  shortfall: number | null;
  /** Where not all of the grid is computed: the first of one column for each axis. */
  positions: number | null;
  columns: number;
}

export function chunkLayout({
  spec,
  metrics,
  selection,
}: Pick<Plan, 'spec' | 'metrics' | 'selection'>): ChunkLayout {
  const count = Object.keys(metrics).length;
  const positions = count + (spec.require ? 1 : 0);
  return {
    shortfall: spec.require ? count : null,
    positions: selection ? positions : null,
    columns: positions + (selection ? new Grid(spec.params).axes.length : 0),
  };
}

export const columnOf = ({ values, cells }: Chunk, column: number): Float64Array =>
  values.subarray(column * cells, (column + 1) * cells);

/** The positions on the axes of the cell at `offset`, which is in this row of the chunk. */
export function positionsAt(
  grid: Grid,
  layout: ChunkLayout,
  chunk: Chunk,
  row: number,
  offset: number,
): number[] {
  const { positions } = layout;
  if (positions === null) return grid.positionsOf(offset);
  return grid.axes.map((_, axis) => chunk.values[(positions + axis) * chunk.cells + row]);
}

/** The indexes of a chunk's rows, if they are not those of its range. */
export function keptIndexes({ columns }: ChunkLayout, chunk: Chunk): Float64Array | null {
  return chunk.values.length > columns * chunk.cells ? columnOf(chunk, columns) : null;
}
