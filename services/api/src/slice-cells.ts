// The values of a slice, out of the store.
import {
  beats,
  chunkLayout,
  columnOf,
  decodeChunk,
  keptIndexes,
  positionsAt,
  scoresOf,
  valueByteOffset,
} from '@calfarm/analysis';
import {
  type CellRange,
  chunksOf,
  formatCount,
  Grid,
  groupRange,
  locateCell,
  type Plan,
} from '@calfarm/core';
import { BLOB_NAMES, mapBounded } from '@calfarm/engine';
import { offsetFinder, type Selection } from '@calfarm/search';
import { type StoredSweep, sweepFolder } from '@calfarm/shared';
import type { Slice } from '@calfarm/wire';

const READS_AT_ONCE = 16;
const MOST_SCATTERED_CELLS = 250_000;

/** Axes and the metric by their numbers, and the positions shown of x and y. */
interface SliceView {
  group: number;
  metric: number;
  x?: number;
  y?: number;
  xs: number[];
  ys: number[];
}

type Point = Omit<Slice['cells'][number], 'value'>;

/** Reads of each chunk only the stretch of one column that the lattice needs. */
export async function latticeCells(
  sweep: StoredSweep,
  view: SliceView,
  held: number[],
  selection: Selection | null,
): Promise<Slice['cells']> {
  const { plan } = sweep;
  const grid = new Grid(plan.spec.params);
  const range = groupRange(plan, view.group);
  const selectedOffset = selection && offsetFinder(grid, selection);
  const points = view.ys.flatMap((yPosition, row) =>
    view.xs.flatMap((xPosition, column): Point[] => {
      const positions = held.map((position, axis) =>
        axis === view.x ? xPosition : axis === view.y ? yPosition : position,
      );
      const offset = selectedOffset ? selectedOffset(positions) : grid.offsetOf(positions);
      return offset < 0 ? [] : [{ cell: range.first + offset, column, row }];
    }),
  );
  const left = points.toSorted((a, b) => b.cell - a.cell);
  const reads: [computed: CellRange, chunk: CellRange, cells: number[]][] = [];
  for await (const computed of sweep.scheduler.computed(range)) {
    for (const chunk of chunksOf(plan, computed)) {
      const cells: number[] = [];
      while (left.length > 0 && left[left.length - 1].cell < chunk.end)
        cells.push((left.pop() as Point).cell);
      const inside = cells.filter((cell) => cell >= chunk.first);
      if (inside.length > 0) reads.push([computed, chunk, inside]);
    }
  }
  const values = new Map<number, number>();
  await mapBounded(reads, READS_AT_ONCE, async ([computed, chunk, cells]) => {
    const byteOf = (cell: number): number =>
      valueByteOffset(chunk.end - chunk.first, view.metric, cell - chunk.first);
    const part = { start: byteOf(cells[0]), length: byteOf(cells[cells.length - 1] + 1) - byteOf(cells[0]) };
    let bytes = await sweep.farm.blobs.readUnchecked(sweepFolder(sweep.id), BLOB_NAMES.chunk(chunk), part);
    if (bytes?.length !== part.length) bytes = (await sweep.readChunk(computed, chunk)).subarray(part.start);
    const doubles = new DataView(bytes.buffer, bytes.byteOffset);
    for (const cell of cells) values.set(cell, doubles.getFloat64(byteOf(cell) - part.start, true));
  });
  return points.flatMap((point) => {
    const value = values.get(point.cell);
    return value === undefined ? [] : [{ ...point, value: Number.isNaN(value) ? null : value }];
  });
}

function describeScatter({ spec }: Plan, cut: boolean): string {
  const chosen = spec.objective ? `the best by ${spec.objective}` : 'the first';
  const among = `${cut ? `first ${formatCount(MOST_SCATTERED_CELLS)} ` : ''}${spec.keep ? 'kept ' : ''}cells`;
  return `Each place shows, of the ${among} that are nearest to it, ${chosen}.`;
}

/** A search, or `keep`, fills no lattice. A place gets the same cell whatever the metric, as in the report. */
export async function scatteredCells(
  sweep: StoredSweep,
  view: SliceView,
  best: number,
  isComplete: boolean,
): Promise<Pick<Slice, 'cells' | 'reduction'>> {
  const { plan } = sweep;
  const grid = new Grid(plan.spec.params);
  const layout = chunkLayout(plan);
  const range = groupRange(plan, view.group);
  const nearest = (positions: number[], shown: number[], axis?: number): number =>
    axis === undefined || shown.length === 1
      ? 0
      : Math.round((positions[axis] * (shown.length - 1)) / (grid.axes[axis].size - 1));
  const places = new Map<number, { point: Slice['cells'][number]; shortfall: number; score: number }>();
  let seen = 0;
  for await (const { first, end, read } of sweep.results(range, isComplete)) {
    if (seen > MOST_SCATTERED_CELLS && first > best) break;
    if (seen > MOST_SCATTERED_CELLS && end <= best) continue;
    const chunk = decodeChunk(await read());
    const kept = keptIndexes(layout, chunk);
    const { shortfalls, scores } = scoresOf({ plan, layout }, chunk);
    columnOf(chunk, view.metric).forEach((value, i) => {
      const cell = kept?.[i] ?? first + i;
      const { group, offset } = locateCell(plan, cell);
      if (group !== view.group || (seen++ >= MOST_SCATTERED_CELLS && cell !== best)) return;
      const positions = positionsAt(grid, layout, chunk, i, offset);
      const column = nearest(positions, view.xs, view.x);
      const row = nearest(positions, view.ys, view.y);
      const known = places.get(row * view.xs.length + column);
      if (known && !beats(shortfalls[i], scores[i], known.shortfall, known.score)) return;
      const point = {
        cell,
        column,
        row,
        value: Number.isNaN(value) ? null : value,
        params: grid.sweptOn(positions),
      };
      places.set(row * view.xs.length + column, { point, shortfall: shortfalls[i], score: scores[i] });
    });
  }
  return {
    cells: [...places.values()].map(({ point }) => point),
    reduction: describeScatter(plan, seen > MOST_SCATTERED_CELLS),
  };
}
