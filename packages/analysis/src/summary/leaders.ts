import type { Chunk } from '../results/chunk.ts';
import { type CellTable, copyCell, createCellTable, filledSlots, tableOf } from './cell-table.ts';
import { beats, type Merits, meritsOf } from './merit.ts';
import type { OpenSweep } from './open-group.ts';

/** The best `wanted` cells. Candidates gather in twice that room, and the worse half goes when it is full. */
export class Leaders {
  #table: CellTable;
  #filled = 0;
  /** Of the last that would be kept, once there are enough. */
  #bar: { shortfall: number; score: number } | null = null;

  constructor(
    private readonly sweep: OpenSweep,
    private readonly wanted: number,
    mostCells: number,
  ) {
    this.#table = createCellTable(Math.min(2 * wanted, mostCells + 1), sweep.layout.columns);
  }

  /** The cells must come after all that were offered before. */
  offer(cells: Chunk, { scores, shortfalls }: Merits, offsetOf: (row: number) => number): void {
    for (let row = 0; row < cells.cells; row++) {
      const bar = this.#bar;
      if (bar && !beats(shortfalls[row], scores[row], bar.shortfall, bar.score)) continue;
      copyCell(this.#table, this.#filled++, cells, row, offsetOf(row));
      if (this.#filled < this.#table.cells) continue;
      this.#table = this.ranked(this.#table.cells);
      this.#filled = this.wanted;
      const merits = meritsOf(this.sweep, this.#table);
      this.#bar = { shortfall: merits.shortfalls[this.wanted - 1], score: merits.scores[this.wanted - 1] };
    }
  }

  /** Best first. */
  ranked(room?: number): CellTable {
    const table = this.#table;
    const { scores, shortfalls } = meritsOf(this.sweep, table);
    const slots = filledSlots(table).sort(
      (a, b) => shortfalls[a] - shortfalls[b] || scores[b] - scores[a] || table.offsets[a] - table.offsets[b],
    );
    return tableOf(table, slots.slice(0, this.wanted), this.sweep.layout.columns, room);
  }
}
