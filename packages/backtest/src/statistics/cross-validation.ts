import { type Kernel, kernelFactory, type ReturnSeries } from '@calfarm/numerics';
import { blockSums } from './block-sums.ts';
import bytes from './splits.wasm';

interface Exports {
  sumBlocks(target: number, blocks: number, subset: number, rowBytes: number): void;
  rankWinners(...args: number[]): void;
}

const createKernel = kernelFactory<Exports>(bytes);
let kernel: Kernel<Exports> | undefined;

const BLOCKS = 16;
const HALVES = 12_870;
const SIDE_BLOCKS = BLOCKS / 2;
const SUBSETS = 1 << SIDE_BLOCKS;
// Subsets of eight blocks that have one size and hold the first: at most C(7, 3).
const MOST_EARLIES = 35;
const LANES = 4;

function countBits(subset: number): number {
  return subset === 0 ? 0 : 1 + countBits(subset & (subset - 1));
}

function subsetsBySize(): number[][] {
  const subsets = Array.from({ length: SIDE_BLOCKS + 1 }, (): number[] => []);
  for (let subset = 0; subset < SUBSETS; subset++) subsets[countBits(subset)].push(subset);
  return subsets;
}

/**
 * Combinatorially symmetric cross-validation, from Bailey, Borwein, López de Prado and Zhu, "The Probability
 * of Backtest Overfitting". Cells are added one at a time and only their sums over 16 blocks are kept.
 *
 * A half is a subset of the eight early blocks plus one of the eight late, and many halves share each. It is
 * never the total less the other half: cells that trade alike in a half must tie there exactly.
 */
export class CrossValidation {
  /** Two rows a block give the least that a Sharpe ratio needs. */
  static readonly FEWEST_ROWS = 2 * BLOCKS;

  /** By cell and block: the sum, then the sum of squares. */
  readonly #sums: Float64Array;
  #cells = 0;

  constructor(mostCells: number) {
    this.#sums = new Float64Array(2 * BLOCKS * mostCells);
  }

  /** Every cell's returns cover the same rows. The earliest rows that do not fill a block are dropped. */
  add(returns: ReturnSeries): void {
    this.#sums.set(blockSums(returns, BLOCKS).subarray(0, 2 * BLOCKS), 2 * BLOCKS * this.#cells++);
  }

  /** For each of the 12,870 halves: ω, the rank on the other half of the cell that wins this one, over N + 1. */
  relativeRanks(): Float64Array {
    const { exports, allocate } = (kernel ??= createKernel());
    // A cell's two singles take the room of one double.
    const row = LANES * Math.ceil(this.#cells / LANES);
    const rowBytes = row * Float64Array.BYTES_PER_ELEMENT;
    const { blocks, early, late, scores, ranks } = allocate({
      blocks: BLOCKS * row,
      early: 2 * MOST_EARLIES * row,
      late: 2 * row,
      scores: row,
      ranks: HALVES,
    });
    this.#layOut(new Float32Array(blocks.buffer, blocks.byteOffset, 2 * blocks.length), 2 * row);
    const split = (target: number, firstBlock: number, subset: number): void => {
      const side = blocks.byteOffset + firstBlock * rowBytes;
      exports.sumBlocks(target, side, subset, rowBytes);
      exports.sumBlocks(target + rowBytes, side, SUBSETS - 1 - subset, rowBytes);
    };

    // A half and its complement are scored together, so only halves with the first block are gone through.
    const subsets = subsetsBySize();
    for (let size = 1, next = ranks.byteOffset; size <= SIDE_BLOCKS; size++) {
      const earlies = subsets[size].filter((subset) => subset & 1);
      earlies.forEach((subset, slot) => split(early.byteOffset + 2 * slot * rowBytes, 0, subset));
      for (const subset of subsets[SIDE_BLOCKS - size]) {
        split(late.byteOffset, SIDE_BLOCKS, subset);
        const places = [early.byteOffset, earlies.length, late.byteOffset, scores.byteOffset];
        exports.rankWinners(next, ...places, rowBytes, this.#cells + 1);
        next += 2 * earlies.length * Float64Array.BYTES_PER_ELEMENT;
      }
    }
    return ranks.slice();
  }

  /** Scales the sums into the range of single precision, all alike. */
  #layOut(blocks: Float32Array, rowLength: number): void {
    const sums = this.#sums;
    let highest = 1e-300;
    for (let at = 1; at < sums.length; at += 2) if (sums[at] > highest) highest = sums[at];
    const scale = 1 / Math.sqrt(highest);
    // A lane without a cell scores 0/0, which no comparison counts. A flat cell scores 0.
    blocks.fill(0);
    for (let cell = 0, from = 0; cell < this.#cells; cell++) {
      for (let at = 2 * cell - (cell % LANES); at < blocks.length; at += rowLength, from += 2) {
        blocks[at] = sums[from] * scale;
        blocks[at + LANES] = Math.max(sums[from + 1] / highest, 1e-30);
      }
    }
  }
}

/** The share of halves whose winner is no better than the median on the other half. */
export function overfittingProbability(relativeRanks: Float64Array): number {
  let count = 0;
  for (let half = 0; half < relativeRanks.length; half++) count += Number(relativeRanks[half] <= 0.5);
  return count / relativeRanks.length;
}
