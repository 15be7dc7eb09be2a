import type { Metric, Params } from '@calfarm/cells';
import { Grid } from '../grid/grid.ts';
import type { Spec } from '../spec/spec.ts';

/**
 * A checked sweep and how it is cut into chunks. It is plain JSON, and with the chunks it is enough to write
 * results.csv without the study. Cells and chunks are numbered through the groups in order.
 */
export interface Plan {
  formatVersion: 1;
  spec: Spec;
  studyVersion: number;
  metrics: Record<string, Metric>;
  mapAxes: readonly string[];
  groups: GroupPlan[];
  cellsPerGroup: number;
  cells: number;
  chunks: number;
  /** On one core. Null when the study gives no cost. */
  estimatedSeconds: number | null;
}

export interface GroupPlan {
  /** Null without data. */
  label: string | null;
  /** The hash of the group's encoded data. */
  input: string | null;
  /** The defaults that came from the data, where all the group's cells share them. */
  defaults: Params;
  firstChunk: number;
  cellsPerChunk: number;
}

/** A chunk's cells: `count` of them from `offset` within one group. */
export interface CellRange {
  group: number;
  offset: number;
  count: number;
}

export function chunkRange(plan: Plan, chunk: number): CellRange {
  let [low, high] = [0, plan.groups.length - 1];
  while (low < high) {
    const middle = Math.ceil((low + high) / 2);
    if (plan.groups[middle].firstChunk <= chunk) low = middle;
    else high = middle - 1;
  }
  const { firstChunk, cellsPerChunk } = plan.groups[low];
  const offset = (chunk - firstChunk) * cellsPerChunk;
  return { group: low, offset, count: Math.min(cellsPerChunk, plan.cellsPerGroup - offset) };
}

/** Where a cell is: its group and offset there, and its chunk and position in that. */
export function locateCell(
  plan: Plan,
  index: number,
): { group: number; offset: number; chunk: number; position: number } {
  const [group, offset] = [Math.floor(index / plan.cellsPerGroup), index % plan.cellsPerGroup];
  const { firstChunk, cellsPerChunk } = plan.groups[group];
  return {
    group,
    offset,
    chunk: firstChunk + Math.floor(offset / cellsPerChunk),
    position: offset % cellsPerChunk,
  };
}

/** Names a cell in a message: `cell 12 (lookback 50, sigmaO 2)`. */
export function nameCell(plan: Plan, index: number): string {
  const { group, offset } = locateCell(plan, index);
  const swept = new Grid(plan.spec.params).sweptAt(offset);
  const where = Object.entries(plan.groups.length > 1 ? { data: plan.groups[group].label, ...swept } : swept);
  return where.length > 0
    ? `cell ${index} (${where.map((pair) => pair.join(' ')).join(', ')})`
    : `cell ${index}`;
}
