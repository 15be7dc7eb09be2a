import seedrandom from 'seedrandom';
import { Grid } from '../grid/grid.ts';
import type { Plan } from '../plan/plan.ts';
import type { Chunk } from '../results/chunk.ts';
import { copyCell, createCellTable, type CellTable } from './cell-table.ts';
import { addToTotals, emptyTotals, type Totals } from './totals.ts';
import { layOutTiles, tileOf, type TileLayout } from './tile-layout.ts';

const TOP_CELLS = 10;
const KEPT = { allUpTo: 250_000, sample: 25_000 };

/** What is remembered of a group's cells. Its size is bounded, and it can be sent to a thread. */
export interface Digest {
  failedCells: number;
  firstFailure: string | null;
  totals: Totals[];
  /** In no order. Without an objective, the first cells that have an answer. */
  top: CellTable;
  layout: TileLayout | null;
  tiles: CellTable;
  /** Every cell, or of a large group one drawn from each of many equal stretches. */
  kept: CellTable;
}

/** Takes a group's chunks in order. The digest does not depend on where the chunks were cut. */
export class Digester {
  readonly digest: Digest;
  readonly #grid: Grid;
  readonly #objective: { metric: number; sign: number } | null;
  readonly #topScores = new Float64Array(TOP_CELLS).fill(-Infinity);
  readonly #tileScores: Float64Array;
  #worstTopSlot = 0;
  #offset = 0;
  #keptSoFar = 0;

  constructor({ spec, metrics, mapAxes }: Plan) {
    const names = Object.keys(metrics);
    const grid = new Grid(spec.params);
    const layout = layOutTiles(grid, mapAxes);
    const tiles = layout ? layout.columns * layout.rows : 0;
    this.#grid = grid;
    this.#tileScores = new Float64Array(tiles).fill(-Infinity);
    this.#objective = spec.objective
      ? { metric: names.indexOf(spec.objective), sign: metrics[spec.objective].best === 'lowest' ? -1 : 1 }
      : null;
    this.digest = {
      failedCells: 0,
      firstFailure: null,
      totals: names.map(emptyTotals),
      top: createCellTable(TOP_CELLS, names.length),
      layout,
      tiles: createCellTable(tiles, names.length),
      kept: createCellTable(grid.size > KEPT.allUpTo ? KEPT.sample : grid.size, names.length),
    };
    chooseOffsets(this.digest.kept.offsets, grid.size, spec.seed);
  }

  add(chunk: Chunk): void {
    const { digest } = this;
    const { cells, values, errors } = chunk;
    digest.totals.forEach((totals, m) => addToTotals(totals, values.subarray(m * cells, (m + 1) * cells)));
    digest.failedCells += errors.size;
    if (errors.size > 0) digest.firstFailure ??= [...errors.values()][0];
    this.#rank(chunk);
    this.#keep(chunk);
    this.#offset += cells;
  }

  // A higher score is better, and only a strictly higher one displaces an earlier cell. NaN never does.
  #rank(chunk: Chunk): void {
    const { top, tiles, layout } = this.digest;
    const objective = this.#objective;
    for (let position = 0; position < chunk.cells; position++) {
      const offset = this.#offset + position;
      let score = 0;
      if (objective) score = objective.sign * chunk.values[objective.metric * chunk.cells + position];
      else if (chunk.errors.has(position)) continue;
      if (score > this.#topScores[this.#worstTopSlot]) {
        copyCell(top, this.#worstTopSlot, chunk, position, offset);
        this.#topScores[this.#worstTopSlot] = score;
        this.#findWorstTopSlot();
      }
      if (!layout) continue;
      const tile = tileOf(this.#grid, layout, offset);
      if (score > this.#tileScores[tile]) {
        copyCell(tiles, tile, chunk, position, offset);
        this.#tileScores[tile] = score;
      }
    }
  }

  #findWorstTopSlot(): void {
    const [scores, { offsets }] = [this.#topScores, this.digest.top];
    let worst = 0;
    for (let slot = 1; slot < TOP_CELLS; slot++) {
      if (scores[slot] < scores[worst] || (scores[slot] === scores[worst] && offsets[slot] > offsets[worst]))
        worst = slot;
    }
    this.#worstTopSlot = worst;
  }

  #keep(chunk: Chunk): void {
    const { kept } = this.digest;
    const end = this.#offset + chunk.cells;
    for (; this.#keptSoFar < kept.cells && kept.offsets[this.#keptSoFar] < end; this.#keptSoFar++) {
      const offset = kept.offsets[this.#keptSoFar];
      copyCell(kept, this.#keptSoFar, chunk, offset - this.#offset, offset);
    }
  }
}

function chooseOffsets(offsets: Float64Array, cells: number, seed: number): void {
  const random = seedrandom.alea(`kept cells ${seed}`);
  for (let i = 0; i < offsets.length; i++) {
    const start = Math.floor((i * cells) / offsets.length);
    const end = Math.floor(((i + 1) * cells) / offsets.length);
    offsets[i] = start + Math.floor(random() * (end - start));
  }
}
