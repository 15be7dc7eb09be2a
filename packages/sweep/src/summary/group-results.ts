import type { GroupResults, Row, Tiles, Params } from '@calfarm/cells';
import seedrandom from 'seedrandom';
import { withDefaults } from '../evaluate/context.ts';
import { isCellFailure } from '../evaluate/evaluate-range.ts';
import type { OpenGroup } from '../evaluate/open-group.ts';
import { metricsAt } from '../results/rows.ts';
import { filledSlots, type CellTable } from './cell-table.ts';
import type { Digest } from './digest.ts';
import { describeReduction } from './tile-layout.ts';
import { statisticsOf } from './totals.ts';

/** The slots of the digest's top cells, best first, ties to the earlier row. */
export function rankedSlots({ plan }: OpenGroup, { top }: Digest): number[] {
  const { objective } = plan.spec;
  const sign = objective && plan.metrics[objective].best === 'lowest' ? -1 : 1;
  const column = Object.keys(plan.metrics).indexOf(objective ?? '') * top.cells;
  const score = (slot: number): number => (objective ? sign * top.values[column + slot] : 0);
  return filledSlots(top).sort((a, b) => score(b) - score(a) || top.offsets[a] - top.offsets[b]);
}

export function cellParams({ study, grid, context }: OpenGroup, offset: number): Params {
  const given = grid.paramsAt(offset);
  try {
    return withDefaults(study, given, context);
  } catch (error) {
    if (isCellFailure(error)) return given;
    throw error;
  }
}

/** A digest as a study's `conclude` sees it. */
export function groupResults(open: OpenGroup, digest: Digest): GroupResults {
  const { plan, group, grid } = open;
  const { objective, seed } = plan.spec;
  const names = Object.keys(plan.metrics);
  const rowAt = (table: CellTable, slot: number): Row => ({
    index: group * plan.cellsPerGroup + table.offsets[slot],
    params: cellParams(open, table.offsets[slot]),
    metrics: metricsAt(names, table, slot),
    error: table.errors.get(slot) ?? null,
  });
  const { layout, tiles, kept } = digest;
  const top = objective ? rankedSlots(open, digest).map((slot) => rowAt(digest.top, slot)) : [];
  const map: Tiles | null = layout && {
    x: grid.axes[layout.x],
    y: layout.y === null ? null : grid.axes[layout.y],
    columns: layout.columns,
    rows: layout.rows,
    cells: filledSlots(tiles).map((slot) => ({
      column: slot % layout.columns,
      row: Math.floor(slot / layout.columns),
      cell: rowAt(tiles, slot),
    })),
    reduction: describeReduction(grid, layout, objective, layout.y === null ? 'point' : 'tile'),
    pointReduction: describeReduction(grid, layout, objective, 'point'),
  };
  return {
    cells: grid.size,
    failedCells: digest.failedCells,
    axes: grid.axes,
    metrics: plan.metrics,
    objective,
    best: top[0] ?? null,
    top,
    tiles: map,
    statistics: (metric) => statisticsOf(digest.totals[names.indexOf(metric)]),
    rows: (limit = Infinity) => drawInOrder(kept.cells, limit, seed).map((slot) => rowAt(kept, slot)),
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
