import type { Chunk } from '../results/chunk.ts';

/** Copies of chosen cells, in slots. It is laid out like a chunk. */
export interface CellTable extends Chunk {
  /** Each slot's offset in its group, or −1 while it is empty. */
  offsets: Float64Array;
}

export function createCellTable(slots: number, columns: number): CellTable {
  return {
    cells: slots,
    offsets: new Float64Array(slots).fill(-1),
    values: new Float64Array(slots * columns),
    errors: new Map(),
  };
}

export function copyCell(table: CellTable, slot: number, from: Chunk, row: number, offset: number): void {
  table.offsets[slot] = offset;
  for (
    let source = row, target = slot;
    source < from.values.length;
    source += from.cells, target += table.cells
  ) {
    table.values[target] = from.values[source];
  }
  const error = from.errors.size > 0 ? from.errors.get(row) : undefined;
  if (error !== undefined) table.errors.set(slot, error);
}

export function filledSlots({ offsets }: CellTable): number[] {
  const slots = [];
  for (let slot = 0; slot < offsets.length; slot++) if (offsets[slot] >= 0) slots.push(slot);
  return slots;
}

/** A table of the cells in `slots`, in that order, with `room` slots in all. */
export function tableOf(from: CellTable, slots: number[], columns: number, room = slots.length): CellTable {
  const table = createCellTable(room, columns);
  slots.forEach((slot, i) => copyCell(table, i, from, slot, from.offsets[slot]));
  return table;
}
