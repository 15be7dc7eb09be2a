import { type Chunk, columnOf } from '../results/chunk.ts';
import type { OpenSweep } from '../results/open-group.ts';
import { type CellTable, copyCell, createCellTable, filledSlots, tableOf } from './cell-table.ts';

/** What cells are ranked by: first the lower shortfall, then the higher score, then the earlier row. */
export interface Scores {
  /** NaN without a value. Without an objective, 0 for every answer. */
  scores: Float64Array;
  /** 0 where `require` is met, and Infinity without a score. */
  shortfalls: Float64Array;
}

export function scoresOf({ plan, layout }: Pick<OpenSweep, 'plan' | 'layout'>, chunk: Chunk): Scores {
  const { objective } = plan.spec;
  const scores = new Float64Array(chunk.cells);
  if (objective) {
    const values = columnOf(chunk, Object.keys(plan.metrics).indexOf(objective));
    const sign = plan.metrics[objective].best === 'lowest' ? -1 : 1;
    for (let row = 0; row < scores.length; row++) scores[row] = sign * values[row];
  } else for (const row of chunk.errors.keys()) scores[row] = NaN;
  Object.values(plan.metrics).forEach(({ ruin }, metric) => {
    if (ruin === undefined) return;
    const values = columnOf(chunk, metric);
    for (let row = 0; row < scores.length; row++) if (values[row] >= ruin) scores[row] = NaN;
  });
  const shortfalls = new Float64Array(chunk.cells);
  const required = layout.shortfall === null ? null : columnOf(chunk, layout.shortfall);
  for (let row = 0; row < scores.length; row++) {
    if (Number.isNaN(scores[row])) shortfalls[row] = Infinity;
    else if (required) shortfalls[row] = Math.min(required[row], Number.MAX_VALUE);
  }
  return { scores, shortfalls };
}

/** Strictly, so that of two equals the earlier stays. */
export const beats = (
  shortfall: number,
  score: number,
  otherShortfall: number,
  otherScore: number,
): boolean => shortfall < otherShortfall || (shortfall === otherShortfall && score > otherScore);

/** The best `wanted` cells. Candidates gather in twice that room, and the worse half goes when it is full. */
export class TopCells {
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
  offer(cells: Chunk, { scores, shortfalls }: Scores, offsetOf: (row: number) => number): void {
    for (let row = 0; row < cells.cells; row++) {
      const bar = this.#bar;
      if (bar && !beats(shortfalls[row], scores[row], bar.shortfall, bar.score)) continue;
      copyCell(this.#table, this.#filled++, cells, row, offsetOf(row));
      if (this.#filled < this.#table.cells) continue;
      this.#table = this.ranked(this.#table.cells);
      this.#filled = this.wanted;
      const scored = scoresOf(this.sweep, this.#table);
      this.#bar = { shortfall: scored.shortfalls[this.wanted - 1], score: scored.scores[this.wanted - 1] };
    }
  }

  /** Best first. */
  ranked(room?: number): CellTable {
    const table = this.#table;
    const { scores, shortfalls } = scoresOf(this.sweep, table);
    const slots = filledSlots(table).sort(
      (a, b) => shortfalls[a] - shortfalls[b] || scores[b] - scores[a] || table.offsets[a] - table.offsets[b],
    );
    return tableOf(table, slots.slice(0, this.wanted), this.sweep.layout.columns, room);
  }
}
