import {
  type GroupResults,
  isCellFailure,
  type Params,
  type Row,
  type Tiles,
  withDefaults,
} from '@calfarm/core';
import seedrandom from 'seedrandom';
import { columnOf, positionsAt } from '../results/chunk.ts';
import type { OpenGroup } from '../results/open-group.ts';
import { metricsAt } from '../results/rows.ts';
import { type CellTable, filledSlots } from './cell-table.ts';
import { type Digest, TOP_CELLS } from './digest.ts';
import { scoresOf } from './ranking.ts';
import { describeReduction, layOutTiles } from './tile-layout.ts';
import { statisticsOf } from './totals.ts';

/** The slots of the leaders that count as top cells: they have a value and meet `require`. */
export function topSlots(open: OpenGroup, { leaders }: Digest): number[] {
  const { shortfalls } = scoresOf(open, leaders);
  return [...shortfalls.subarray(0, TOP_CELLS).keys()].filter((slot) => shortfalls[slot] === 0);
}

export function cellParams({ study, grid, context }: OpenGroup, positions: readonly number[]): Params {
  const given = grid.paramsOn(positions);
  try {
    return withDefaults(study, given, context);
  } catch (error) {
    if (isCellFailure(error)) return given;
    throw error;
  }
}

export function rowAt(open: OpenGroup, table: CellTable, slot: number): Row {
  const { plan, group, grid, layout } = open;
  const offset = table.offsets[slot];
  return {
    index: group * plan.cellsPerGroup + offset,
    params: cellParams(open, positionsAt(grid, layout, table, slot, offset)),
    metrics: metricsAt(Object.keys(plan.metrics), table, slot),
    error: table.errors.get(slot) ?? null,
  };
}

function tilesFrom(open: OpenGroup, { tiles, tileNumbers }: Digest): Tiles | null {
  const { plan, grid } = open;
  const layout = layOutTiles(grid, plan);
  if (!layout) return null;
  const { x, y, columns, rows } = layout;
  return {
    x: grid.axes[x],
    y: y === null ? null : grid.axes[y],
    columns,
    rows,
    cells: Array.from(tileNumbers, (tile, slot) => ({
      column: tile % columns,
      row: Math.floor(tile / columns),
      cell: rowAt(open, tiles, slot),
    })),
    reduction: describeReduction(grid, layout, plan.spec.objective, y === null ? 'point' : 'tile'),
    pointReduction: describeReduction(grid, layout, plan.spec.objective, 'point'),
  };
}

function answeredSlots({ grid, layout }: OpenGroup, sample: CellTable, held: Partial<Params>): number[] {
  let slots = filledSlots(sample).filter((slot) => !sample.errors.has(slot));
  grid.axes.forEach(({ name, at }, axis) => {
    if (held[name] === undefined) return;
    const positions = layout.positions === null ? null : columnOf(sample, layout.positions + axis);
    slots = slots.filter(
      (slot) => at(positions?.[slot] ?? grid.positionOn(axis, sample.offsets[slot])) === held[name],
    );
  });
  return slots;
}

/** A digest as a study's `conclude` sees it. */
export function groupResults(open: OpenGroup, digest: Digest): GroupResults {
  const { plan, grid } = open;
  const { objective, seed, search } = plan.spec;
  const { sample } = digest;
  const top = objective ? topSlots(open, digest).map((slot) => rowAt(open, digest.leaders, slot)) : [];
  const draw = (slots: number[], limit: number): Row[] =>
    drawInOrder(slots.length, limit, seed).map((i) => rowAt(open, sample, slots[i]));
  let tiles: Tiles | null | undefined;
  return {
    cells: plan.cellsPerGroup,
    failedCells: digest.failedCells,
    axes: grid.axes,
    metrics: plan.metrics,
    objective,
    search: search?.method ?? 'grid',
    best: top[0] ?? null,
    top,
    groups: plan.groups.length,
    // Most groups of a large sweep are never charted.
    get tiles() {
      return (tiles ??= tilesFrom(open, digest));
    },
    statistics: (metric) => statisticsOf(digest.totals, Object.keys(plan.metrics).indexOf(metric)),
    rows: (limit = Infinity) => draw(filledSlots(sample), limit),
    sample: (limit, held = {}) => draw(answeredSlots(open, sample, held), limit),
  };
}

/** Selection sampling (Knuth, The Art of Computer Programming, volume 2, algorithm 3.4.2 S). */
function drawInOrder(size: number, wanted: number, seed: number): number[] {
  const random = seedrandom.alea(`drawn cells ${seed}`);
  const drawn: number[] = [];
  for (let slot = 0; slot < size && drawn.length < wanted; slot++) {
    if (random() * (size - slot) < wanted - drawn.length) drawn.push(slot);
  }
  return drawn;
}
