import type { Chunk } from '../results/chunk.ts';

/** A group's cells that need no computing, found by their positions on the axes. Plain data, for threads. */
export interface KnownCells {
  /** The metrics, then a column of positions for each axis. */
  chunk: Chunk;
  metrics: number;
  /** A hash table of rows, with −1 where it is empty. */
  slots: Int32Array;
}

/** The slot that has these positions, or the empty one where they would go. */
export function slotOf({ chunk, metrics, slots }: KnownCells, positions: readonly number[]): number {
  const hash =
    positions.reduce((sum, position) => Math.imul(sum ^ (sum >>> 15) ^ position, 0x9e3779b1), 1) >>> 0;
  for (let slot = Math.floor((hash / 2 ** 32) * slots.length); ; slot = (slot + 1) % slots.length) {
    const row = slots[slot];
    if (
      row < 0 ||
      positions.every((position, axis) => chunk.values[(metrics + axis) * chunk.cells + row] === position)
    )
      return slot;
  }
}

export function copyAnswer(metrics: number, from: Chunk, row: number, to: Chunk, target: number): void {
  for (let m = 0; m < metrics; m++) to.values[m * to.cells + target] = from.values[m * from.cells + row];
  const error = from.errors.get(row);
  if (error !== undefined) to.errors.set(target, error);
}

/** False if the cell is not known. */
export function recallInto(
  known: KnownCells,
  positions: readonly number[],
  chunk: Chunk,
  row: number,
): boolean {
  const source = known.slots[slotOf(known, positions)];
  if (source >= 0) copyAnswer(known.metrics, known.chunk, source, chunk, row);
  return source >= 0;
}
