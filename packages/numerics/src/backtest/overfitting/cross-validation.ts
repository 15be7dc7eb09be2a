import { kernelFactory } from '../../methods/wasm/kernel.ts';
import { sumReturns, type ReturnSeries } from './sharpe.ts';
import bytes from './splits.wasm';

const createKernel = kernelFactory<{
  sumBlocks(target: number, blocks: number, subset: number, pairs: number): void;
  score(scores: number, first: number, second: number, pairs: number): number;
  rankOfWinner(scores: number, highest: number, others: number, pairs: number): number;
}>(bytes);

const BLOCKS = 16;
const SIDE_BLOCKS = BLOCKS / 2;
const SUBSETS = 2 ** SIDE_BLOCKS;
// Subsets of eight blocks that have one size and hold the first: at most C(7, 3).
const MOST_EARLIES = 35;
// Two cells' sums, then their sums of squares.
const PAIR_LENGTH = 4;

function countBits(subset: number): number {
  return subset === 0 ? 0 : 1 + countBits(subset & (subset - 1));
}

function subsetsOfSize(size: number): number[] {
  return [...new Array<number>(SUBSETS).keys()].filter((subset) => countBits(subset) === size);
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

  readonly #kernel = createKernel();
  readonly #memory: Record<'blocks' | 'early' | 'late' | 'scores' | 'otherScores', Float64Array>;
  readonly #pairs: number;
  #cells = 0;

  constructor(mostCells: number) {
    const pairs = (this.#pairs = Math.ceil(mostCells / 2));
    this.#memory = this.#kernel.allocate({
      blocks: BLOCKS * PAIR_LENGTH * pairs,
      early: 2 * MOST_EARLIES * PAIR_LENGTH * pairs,
      late: 2 * PAIR_LENGTH * pairs,
      scores: 2 * pairs,
      otherScores: 2 * pairs,
    });
  }

  /** Every cell's returns cover the same rows. The earliest rows that do not fill a block are dropped. */
  add(returns: ReturnSeries): void {
    const { blocks } = this.#memory;
    const rows = returns.profits.length;
    const size = Math.floor(rows / BLOCKS);
    const place = PAIR_LENGTH * (this.#cells >> 1) + (this.#cells & 1);
    for (let block = 0, row = rows % BLOCKS; block < BLOCKS; block++, row += size) {
      const { sum, squares } = sumReturns(returns, row, row + size);
      const at = block * PAIR_LENGTH * this.#pairs + place;
      blocks[at] = sum;
      // A flat cell scores 0. A lane without a cell scores 0/0, which no comparison counts.
      blocks[at + 2] = Math.max(squares, 1e-300);
    }
    this.#cells++;
  }

  /** For each of the 12,870 halves: ω, the rank on the other half of the cell that wins this one, over N + 1. */
  relativeRanks(): Float64Array {
    const { score, rankOfWinner } = this.#kernel.exports;
    const [scores, others] = [this.#memory.scores.byteOffset, this.#memory.otherScores.byteOffset];
    const pairs = this.#pairs;
    const ranks: number[] = [];
    // A half and its complement are scored together, so only halves with the first block are gone through.
    for (let size = 1; size <= SIDE_BLOCKS; size++) {
      const earlies = subsetsOfSize(size)
        .filter((subset) => subset & 1)
        .map((subset, slot) => this.#split('early', subset, slot));
      for (const subset of subsetsOfSize(SIDE_BLOCKS - size)) {
        const late = this.#split('late', subset, 0);
        for (const early of earlies) {
          const highest = score(scores, early.inside, late.inside, pairs);
          const otherHighest = score(others, early.outside, late.outside, pairs);
          ranks.push(rankOfWinner(scores, highest, others, pairs));
          ranks.push(rankOfWinner(others, otherHighest, scores, pairs));
        }
      }
    }
    return Float64Array.from(ranks).map((rank) => rank / (this.#cells + 1));
  }

  /** Sums a subset of one side's blocks, and the rest of them, and gives the addresses of the two rows. */
  #split(side: 'early' | 'late', subset: number, slot: number): { inside: number; outside: number } {
    const rowBytes = PAIR_LENGTH * this.#pairs * Float64Array.BYTES_PER_ELEMENT;
    const blocks = this.#memory.blocks.byteOffset + (side === 'late' ? SIDE_BLOCKS * rowBytes : 0);
    const inside = this.#memory[side].byteOffset + 2 * slot * rowBytes;
    const outside = inside + rowBytes;
    this.#kernel.exports.sumBlocks(inside, blocks, subset, this.#pairs);
    this.#kernel.exports.sumBlocks(outside, blocks, SUBSETS - 1 - subset, this.#pairs);
    return { inside, outside };
  }
}

/** The share of halves whose winner is no better than the median on the other half. */
export function overfittingProbability(relativeRanks: Float64Array): number {
  return relativeRanks.filter((rank) => rank <= 0.5).length / relativeRanks.length;
}
