import { type Kernel, kernelFactory, mean, type Random, standardDeviation } from '@calfarm/numerics';
import bytes from './signs.wasm';

interface Exports {
  tabulate(tables: number, sums: number, vectors: number): void;
  highestTotals(highest: number, draws: number, count: number, tables: number, vectors: number): void;
}

const createKernel = kernelFactory<Exports>(bytes);
let kernel: Kernel<Exports> | undefined;

export const BLOCKS = 64;
const ENOUGH_REACHED = 20;
export const MOST_DRAWS = 20_000;
const BATCH = { first: 48, largest: 512 };
const LANES = 8;
// Sums of length 1 total at most √64, so at this scale every total fits in 16 bits. Rounding treats both signs
// alike, so the test of the rounded sums is as exact as that of the sums.
const SCALE = 4000;

/**
 * Is the best of many cells above 0 by more than chance? White, "A Reality Check for Data Snooping", studentised,
 * with one random sign for each block and the stopping rule of Besag and Clifford, "Sequential Monte Carlo p-values".
 */
export class SignTest {
  /** The largest total of any cell, which is about a t statistic. −Infinity if every cell was left out. */
  statistic = -Infinity;
  /** The cell that has it, by order of adding. */
  leader = 0;
  /** By vector of cells, block and lane. */
  readonly #sums: Int16Array;
  #offered = 0;
  #cells = 0;

  constructor(mostCells: number) {
    this.#sums = new Int16Array(BLOCKS * LANES * Math.ceil(mostCells / LANES));
  }

  /** A cell's 64 block sums. It is left out if their length is no more than `negligible`. */
  add(sums: Float64Array, negligible = 0): void {
    const place = this.#offered++;
    let squares = 0;
    for (let block = 0; block < BLOCKS; block++) squares += sums[block] * sums[block];
    if (!(Math.sqrt(squares) > negligible)) return;
    const scale = SCALE / Math.sqrt(squares);
    const lane = this.#cells % LANES;
    let total = 0;
    for (let block = 0, at = BLOCKS * (this.#cells - lane) + lane; block < BLOCKS; block++, at += LANES) {
      total += this.#sums[at] = Math.floor(sums[block] * scale + 0.5);
    }
    if (total / SCALE > this.statistic) this.leader = place;
    this.statistic = Math.max(this.statistic, total / SCALE);
    this.#cells++;
  }

  /** How often random signs reach `statistic`. Null if every cell was left out. */
  pValue(random: Random, statistic = this.statistic): number | null {
    if (this.#cells === 0) return null;
    const draw = this.#drawer(random);
    let hits = 0;
    for (let drawn = 0; drawn < MOST_DRAWS;) {
      const count = Math.min(Math.max(drawn, BATCH.first), BATCH.largest, MOST_DRAWS - drawn);
      const statistics = draw(count);
      for (let i = 0; i < count; i++)
        if (statistics[i] >= statistic && ++hits === ENOUGH_REACHED) return ENOUGH_REACHED / (drawn + i + 1);
      drawn += count;
    }
    return (hits + 1) / (MOST_DRAWS + 1);
  }

  /** Of the statistic under random signs, from up to 512 draws. Those of one normal cell if every cell was left out. */
  spread(random: Random, draws = BATCH.largest): { mean: number; deviation: number } {
    if (this.#cells === 0) return { mean: 0, deviation: 1 };
    const statistics = this.#drawer(random)(draws);
    return { mean: mean(statistics), deviation: standardDeviation(statistics) };
  }

  /** The result gives the statistics of the next `count` draws, until another test is drawn from. */
  #drawer(random: Random): (count: number) => Float64Array {
    const { exports, allocate } = (kernel ??= createKernel());
    const vectors = Math.ceil(this.#cells / LANES);
    const length = 2 * BLOCKS * vectors;
    const memory = allocate({
      sums: length,
      tables: 4 * length,
      draws: BATCH.largest,
      highest: 2 * BATCH.largest,
      statistics: BATCH.largest,
    });
    const { buffer } = memory.sums;
    const sums = new Int16Array(buffer, memory.sums.byteOffset, BLOCKS * LANES * vectors);
    const draws = new Uint32Array(buffer, memory.draws.byteOffset, 2 * BATCH.largest);
    const highest = new Int16Array(buffer, memory.highest.byteOffset, LANES * BATCH.largest);
    const tables = memory.tables.byteOffset;
    sums.set(this.#sums.subarray(0, sums.length));
    // Spare lanes repeat their neighbour, as a total of 0 could be the highest.
    for (let lane = this.#cells % LANES || LANES; lane < LANES; lane++) {
      for (let at = sums.length - BLOCKS * LANES + lane; at < sums.length; at += LANES)
        sums[at] = sums[at - 1];
    }
    exports.tabulate(tables, sums.byteOffset, vectors);
    return (count) => {
      for (let i = 0; i < 2 * count; i++) draws[i] = random.bits();
      exports.highestTotals(highest.byteOffset, draws.byteOffset, count, tables, vectors);
      for (let i = 0; i < count; i++) memory.statistics[i] = highest[LANES * i] / SCALE;
      return memory.statistics.subarray(0, count);
    };
  }
}
