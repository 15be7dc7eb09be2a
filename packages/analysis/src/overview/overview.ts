// What is said of any search, and of any grid with more axes than one map can show.
import seedrandom from 'seedrandom';
import type { CellTable } from '../digest/cell-table.ts';
import type { Digest } from '../digest/digest.ts';
import { columnOf } from '../results/chunk.ts';
import type { OpenGroup } from '../results/open-group.ts';
import { type Importance, importanceOf, type Observations } from './importance.ts';

const MAX_OBSERVATIONS = 5000;
const BOXES_PER_AXIS = 4;

export interface Overview {
  /** The axes that have several values, by their index in the grid. `importance` follows this order. */
  swept: number[];
  importance: Importance | null;
}

export function positionIn(
  { grid, layout }: OpenGroup,
  table: CellTable,
  slot: number,
  axis: number,
): number {
  return layout.positions === null
    ? grid.positionOn(axis, table.offsets[slot])
    : table.values[(layout.positions + axis) * table.cells + slot];
}

export function objectiveIn({ plan }: OpenGroup, table: CellTable): Float64Array {
  return columnOf(table, Object.keys(plan.metrics).indexOf(plan.spec.objective as string));
}

/** The slots that have a value: all, or one from each of `most` equal stretches. */
export function valuedSlots(values: Float64Array, most: number): number[] {
  const random = seedrandom.alea('overview');
  const count = Math.min(most, values.length);
  const start = (stretch: number): number => Math.floor((stretch * values.length) / count);
  const slots = Array.from(
    { length: count },
    (_, i) => start(i) + Math.floor(random() * (start(i + 1) - start(i))),
  );
  return slots.filter((slot) => !Number.isNaN(values[slot]));
}

/** Null for a sweep that needs none, or has no objective. */
export function overviewOf(open: OpenGroup, { sample }: Digest): Overview | null {
  const { plan, grid } = open;
  const swept = [...grid.axes.keys()].filter((axis) => grid.axes[axis].size > 1);
  if (!plan.spec.objective || swept.length < (plan.spec.search ? 1 : 3)) return null;
  const values = objectiveIn(open, sample);
  let slots = valuedSlots(values, MAX_OBSERVATIONS);
  if (plan.spec.search?.batch) slots = withoutCrowds(open, sample, swept, slots);
  const seen: Observations = {
    axes: swept.map((axis) => ({
      size: grid.axes[axis].size,
      ordered: typeof grid.axes[axis].at(0) === 'number',
    })),
    positions: swept.map(
      (axis) => new Float64Array(slots.map((slot) => positionIn(open, sample, slot, axis))),
    ),
    values: new Float64Array(slots.map((slot) => values[slot])),
  };
  return { swept, importance: importanceOf(seen) };
}

/** An adaptive search crowds its cells near the best. Only the first in each box of the grid counts. */
function withoutCrowds(open: OpenGroup, sample: CellTable, swept: number[], slots: number[]): number[] {
  const perAxis = Math.max(BOXES_PER_AXIS, [64, 16, 8][swept.length - 1] ?? 0);
  const boxes = new Set<string>();
  return slots.filter((slot) => {
    const box = swept.map((axis) => {
      const { size, at } = open.grid.axes[axis];
      const position = positionIn(open, sample, slot, axis);
      return typeof at(0) === 'number' ? Math.floor((position * perAxis) / size) : position;
    });
    return boxes.size < boxes.add(box.join()).size;
  });
}

export function overviewFindings({ grid }: OpenGroup, overview: Overview | null): Record<string, unknown> {
  if (!overview) return {};
  const { swept, importance } = overview;
  const shares = importance?.shares.map((share, i) => [grid.axes[swept[i]].name, share]);
  return { importance: shares ? Object.fromEntries(shares) : null };
}
