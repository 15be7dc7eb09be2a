import { ALL_CELLS_UP_TO, isFault, type Plan } from '@calfarm/core';
import { firstWhere } from '@calfarm/tables';
import seedrandom from 'seedrandom';
import { type Chunk, columnOf, positionsAt } from '../results/chunk.ts';
import type { OpenSweep } from '../results/open-group.ts';
import { type CellTable, copyCell, createCellTable, filledSlots, tableOf } from './cell-table.ts';
import { beats, TopCells, type Scores, scoresOf } from './ranking.ts';
import { layOutTiles, type TileLayout, tilesOf } from './tile-layout.ts';
import { addCells, addTree, type TotalsTree } from './totals.ts';

export const TOP_CELLS = 10;
const SAMPLE_CELLS = 25_000;

/** What is remembered of a range of a group's cells. Its size is bounded. */
export interface Digest {
  failedCells: number;
  firstFailure: string | null;
  /** Those of them that are faults, and the first of these. */
  faults?: { cells: number; offset: number; positions: number[]; error: string };
  totals: TotalsTree;
  /** Best first: the top cells, or those that `keep` asks for. */
  leaders: CellTable;
  /** The best cell of each tile that has one, and which tile that is. */
  tiles: CellTable;
  tileNumbers: Int32Array;
  /** Every cell, or of a large group one drawn from each of many equal stretches. */
  sample: CellTable;
}

type Counts = Pick<Digest, 'failedCells' | 'firstFailure' | 'faults'>;

const sampledOffsets = new WeakMap<Plan, Float64Array>();

function sampleOf(plan: Plan): Float64Array {
  const known = sampledOffsets.get(plan);
  if (known) return known;
  const cells = plan.cellsPerGroup;
  const size = cells > ALL_CELLS_UP_TO ? SAMPLE_CELLS : cells;
  const random = seedrandom.alea(`kept cells ${plan.spec.seed}`);
  const offsets = new Float64Array(size).map((_, i) => {
    const start = Math.floor((i * cells) / size);
    const end = Math.floor(((i + 1) * cells) / size);
    return start + Math.floor(random() * (end - start));
  });
  sampledOffsets.set(plan, offsets);
  return offsets;
}

/** Takes a group's cells in order, as chunks or as digests. The result does not depend on where they were cut. */
export class Digester {
  readonly #counts: Counts = { failedCells: 0, firstFailure: null };
  readonly #totals: TotalsTree = { blocks: [], open: null };
  readonly #top: TopCells;
  readonly #layout: TileLayout | null;
  readonly #tiles: CellTable;
  readonly #tileScores: Scores;
  readonly #wanted: Float64Array;
  readonly #sample: CellTable;
  #sampled = 0;

  /** For the cells at offsets from `first` up to `end`. */
  constructor(
    private readonly sweep: OpenSweep,
    first = 0,
    end = sweep.plan.cellsPerGroup,
  ) {
    const { plan, grid, layout } = sweep;
    this.#top = new TopCells(sweep, Math.max(TOP_CELLS, plan.spec.keep ?? 0), end - first);
    this.#layout = layOutTiles(grid, plan);
    const tiles = this.#layout ? this.#layout.columns * this.#layout.rows : 0;
    this.#tiles = createCellTable(tiles, layout.columns);
    this.#tileScores = {
      scores: new Float64Array(tiles),
      shortfalls: new Float64Array(tiles).fill(Infinity),
    };
    const offsets = sampleOf(plan);
    const [from, to] = [first, end].map((bound) => firstWhere(offsets.length, (i) => offsets[i] >= bound));
    this.#wanted = offsets.subarray(from, to);
    this.#sample = createCellTable(this.#wanted.length, layout.columns);
  }

  add(chunk: Chunk, offset: number): this {
    const { plan, grid, layout } = this.sweep;
    const { cells, errors } = chunk;
    const metrics = Object.keys(plan.metrics).map((_, m) => columnOf(chunk, m));
    addCells(this.#totals, metrics, offset, plan.cutting.digests ? plan.cutting.grain : Infinity);
    const failed = [...errors].sort(([a], [b]) => a - b);
    const faulty = failed.filter(([, error]) => isFault(error));
    const [faults] = faulty.slice(0, 1).map(([row, error]) => ({
      cells: faulty.length,
      offset: offset + row,
      positions: positionsAt(grid, layout, chunk, row, offset + row),
      error,
    }));
    this.#count({ failedCells: errors.size, firstFailure: failed[0]?.[1] ?? null, faults });
    const scored = scoresOf(this.sweep, chunk);
    const offsetOf = (row: number): number => offset + row;
    this.#top.offer(chunk, scored, offsetOf);
    const positionsOn = (axis: number): Float64Array =>
      layout.positions === null
        ? grid.positionsOn(axis, offset, cells)
        : columnOf(chunk, layout.positions + axis);
    if (this.#layout) this.#tile(chunk, scored, tilesOf(grid, this.#layout, positionsOn), offsetOf);
    for (; this.#wanted[this.#sampled] < offset + cells; this.#sampled++) {
      const wanted = this.#wanted[this.#sampled];
      copyCell(this.#sample, this.#sampled, chunk, wanted - offset, wanted);
    }
    return this;
  }

  merge(next: Digest): this {
    const { leaders, tiles, sample } = next;
    addTree(this.#totals, next.totals);
    this.#count(next);
    this.#top.offer(leaders, scoresOf(this.sweep, leaders), (row) => leaders.offsets[row]);
    this.#tile(tiles, scoresOf(this.sweep, tiles), next.tileNumbers, (row) => tiles.offsets[row]);
    sample.offsets.forEach((offset, row) => copyCell(this.#sample, this.#sampled++, sample, row, offset));
    return this;
  }

  digest(): Digest {
    const { columns } = this.sweep.layout;
    const tiles = filledSlots(this.#tiles);
    const sample = this.#sample;
    return {
      ...this.#counts,
      totals: this.#totals,
      leaders: this.#top.ranked(),
      tiles: tableOf(this.#tiles, tiles, columns),
      tileNumbers: Int32Array.from(tiles),
      sample: this.#sampled === sample.cells ? sample : tableOf(sample, filledSlots(sample), columns),
    };
  }

  #count({ failedCells, firstFailure, faults }: Counts): void {
    this.#counts.failedCells += failedCells;
    this.#counts.firstFailure ??= firstFailure;
    if (faults) (this.#counts.faults ??= { ...faults, cells: 0 }).cells += faults.cells;
  }

  #tile(
    cells: Chunk,
    { scores, shortfalls }: Scores,
    tiles: Int32Array,
    offsetOf: (row: number) => number,
  ): void {
    const best = this.#tileScores;
    for (let row = 0; row < tiles.length; row++) {
      const tile = tiles[row];
      if (!beats(shortfalls[row], scores[row], best.shortfalls[tile], best.scores[tile])) continue;
      copyCell(this.#tiles, tile, cells, row, offsetOf(row));
      best.shortfalls[tile] = shortfalls[row];
      best.scores[tile] = scores[row];
    }
  }
}
