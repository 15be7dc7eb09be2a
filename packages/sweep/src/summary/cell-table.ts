import type { Chunk } from '../results/chunk.ts';

/** Copies of chosen cells, in slots. It is laid out like a chunk, and can be sent to a thread. */
export interface CellTable extends Chunk {
  /** Each slot's offset in its group, or −1 while it is empty. */
  offsets: Float64Array;
}

export function createCellTable(slots: number, metrics: number): CellTable {
  return {
    cells: slots,
    offsets: new Float64Array(slots).fill(-1),
    values: new Float64Array(slots * metrics),
    errors: new Map(),
  };
}

export function copyCell(
  table: CellTable,
  slot: number,
  from: Chunk,
  position: number,
  offset: number,
): void {
  table.offsets[slot] = offset;
  for (
    let source = position, target = slot;
    source < from.values.length;
    source += from.cells, target += table.cells
  ) {
    table.values[target] = from.values[source];
  }
  const error = from.errors.size > 0 ? from.errors.get(position) : undefined;
  if (error !== undefined) table.errors.set(slot, error);
}

export function filledSlots({ offsets }: CellTable): number[] {
  return [...offsets.keys()].filter((slot) => offsets[slot] >= 0);
}
