// Finds the cells of earlier sweeps in a new sweep's grid.
import {
  type Chunk,
  chunkLayout,
  copyAnswer,
  decodeChunk,
  keptIndexes,
  type KnownCells,
  type OpenSweep,
  positionsAt,
  sliceChunk,
  slotOf,
} from '@calfarm/analysis';
import {
  type Axis,
  type CellRange,
  Grid,
  isFault,
  locateCell,
  matchGroups,
  pack,
  type Plan,
  sha256,
  sharedCopy,
  type Value,
} from '@calfarm/core';
import { offsetFinder } from '@calfarm/search';

export interface EarlierChunk extends CellRange {
  bytes: Uint8Array;
}

export interface EarlierSweep {
  plan: Plan;
  cellSeconds: number;
  chunks: EarlierChunk[];
}

export interface Recalled {
  /** For a search, which may not pick them all, this is an upper bound. */
  cells: number;
  /** Packed KnownCells, in shared memory. */
  groups: { group: number; hash: string; bytes: Uint8Array }[];
}

/** Gives a value's position on the axis, or −1. */
function finderOn({ scale, size, at }: Axis): (value: Value) => number {
  const found = new Map<Value, number>();
  if (scale === 'list')
    for (let position = size - 1; position >= 0; position--) found.set(at(position), position);
  const bisect = (value: Value): number => {
    const rises = at(size - 1) > at(0);
    let low = 0;
    let high = size - 1;
    while (low < high) {
      const middle = Math.floor((low + high) / 2);
      if (rises ? at(middle) < value : at(middle) > value) low = middle + 1;
      else high = middle;
    }
    return low;
  };
  return (value) => {
    if (!found.has(value)) found.set(value, scale === 'list' ? 0 : bisect(value));
    const position = found.get(value) as number;
    return Object.is(at(position), value) ? position : -1;
  };
}

/** Calls `use` with each earlier cell that the new sweep may compute. */
function forEachMatch(
  { plan, grid, selection }: OpenSweep,
  earlier: EarlierSweep[],
  use: (group: number, positions: number[], chunk: Chunk, row: number) => void,
): void {
  const finders = grid.axes.map(finderOn);
  const offsetOf = selection && !plan.spec.search ? offsetFinder(grid, selection) : null;
  const fixed = Object.entries(plan.spec.params).filter(([, axis]) => typeof axis !== 'object');
  for (const { plan: old, chunks } of earlier) {
    const matches = matchGroups(plan, old);
    const oldGrid = new Grid(old.spec.params);
    const layout = chunkLayout(old);
    for (const { first, bytes } of chunks) {
      const chunk = decodeChunk(bytes);
      const kept = keptIndexes(layout, chunk);
      for (let row = 0; row < chunk.cells; row++) {
        const { group, offset } = locateCell(old, kept?.[row] ?? first + row);
        const groups = matches.get(group);
        if (!groups || isFault(chunk.errors.get(row))) continue;
        const params = oldGrid.paramsOn(positionsAt(oldGrid, layout, chunk, row, offset));
        const positions = grid.axes.map(({ name }, axis) => finders[axis](params[name]));
        if (positions.includes(-1) || !fixed.every(([name, value]) => Object.is(params[name], value)))
          continue;
        if (offsetOf && offsetOf(positions) < 0) continue;
        for (const each of groups) use(each, positions, chunk, row);
      }
    }
  }
}

export function recall(sweep: OpenSweep, earlier: EarlierSweep[]): Recalled {
  const { plan, grid } = sweep;
  const metrics = Object.keys(plan.metrics).length;
  const room = new Map<number, number>();
  forEachMatch(sweep, earlier, (group) => room.set(group, Math.min(grid.size, (room.get(group) ?? 0) + 1)));
  const tables = new Map(
    [...room].map(([group, cells]) => {
      const chunk = {
        cells,
        values: new Float64Array(cells * (metrics + grid.axes.length)),
        errors: new Map(),
      };
      return [group, { chunk, metrics, slots: new Int32Array(2 * cells).fill(-1), filled: 0 }];
    }),
  );
  forEachMatch(sweep, earlier, (group, positions, from, row) => {
    const table = tables.get(group) as KnownCells & { filled: number };
    const { chunk, slots } = table;
    const slot = slotOf(table, positions);
    if (slots[slot] >= 0) return;
    slots[slot] = table.filled++;
    copyAnswer(metrics, from, row, chunk, slots[slot]);
    positions.forEach(
      (position, axis) => (chunk.values[(metrics + axis) * chunk.cells + slots[slot]] = position),
    );
  });
  return {
    cells: [...tables.values()].reduce(
      (total, { filled }) => total + Math.min(filled, plan.cellsPerGroup),
      0,
    ),
    groups: [...tables].map(([group, { chunk, slots, filled }]) => {
      const bytes = sharedCopy(
        pack({ chunk: sliceChunk(chunk, 0, filled), metrics, slots } satisfies KnownCells),
      );
      return { group, hash: sha256(bytes), bytes };
    }),
  };
}
