import { kernelFactory } from '../wasm/kernel.ts';
import bytes from './splits.wasm';

const createKernel = kernelFactory<{
  add(target: number, first: number, second: number, pairs: number): void;
  score(scores: number, first: number, second: number, pairs: number): number;
  rankOfWinner(scores: number, highest: number, others: number, pairs: number): number;
}>(bytes);

const BLOCKS = 16;
const SIDE_BLOCKS = BLOCKS / 2;
const SUBSETS = 2 ** SIDE_BLOCKS;

function countBits(subset: number): number {
  return subset === 0 ? 0 : 1 + countBits(subset & (subset - 1));
}

/**
 * Combinatorially symmetric cross-validation, from Bailey, Borwein, López de Prado and Zhu, "The Probability
 * of Backtest Overfitting". Cells are added one at a time and only their sums over 16 blocks are kept.
 *
 * Sums are tabulated for each subset of the first eight blocks and of the last eight, so any half is one
 * addition. None is the total less the other half: cells that trade alike in a half must tie there exactly.
 */
export class CrossValidation {
  /** Two rows a block give the least that a Sharpe ratio needs. */
  static readonly FEWEST_ROWS = 2 * BLOCKS;

  readonly #kernel = createKernel();
  readonly #memory: Record<'table' | 'scores' | 'otherScores', Float64Array>;
  readonly #pairs: number;
  #cells = 0;

  constructor(mostCells: number) {
    const pairs = (this.#pairs = Math.ceil(mostCells / 2));
    this.#memory = this.#kernel.allocate({
      table: 2 * SUBSETS * 4 * pairs,
      scores: 2 * pairs,
      otherScores: 2 * pairs,
    });
  }

  /** Every cell's returns cover the same rows. The earliest rows that do not fill a block are dropped. */
  add(returns: Float64Array): void {
    const { table } = this.#memory;
    const size = Math.floor(returns.length / BLOCKS);
    const place = 4 * (this.#cells >> 1) + (this.#cells & 1);
    for (let block = 0, row = returns.length % BLOCKS; block < BLOCKS; block++) {
      let sum = 0;
      let squares = 0;
      for (const end = row + size; row < end; row++) {
        sum += returns[row];
        squares += returns[row] * returns[row];
      }
      const at = this.#rowStart(Math.floor(block / SIDE_BLOCKS), 1 << (block % SIDE_BLOCKS)) + place;
      table[at] = sum;
      // A flat cell scores 0. A lane without a cell scores 0/0, which no comparison counts.
      table[at + 2] = Math.max(squares, 1e-300);
    }
    this.#cells++;
  }

  /** For each of the 12,870 halves: ω, the rank on the other half of the cell that wins this one, over N + 1. */
  relativeRanks(): Float64Array {
    const { score, rankOfWinner } = this.#kernel.exports;
    const [scores, others] = [this.#memory.scores.byteOffset, this.#memory.otherScores.byteOffset];
    const pairs = this.#pairs;
    const all = SUBSETS - 1;
    const sizes = Array.from({ length: SUBSETS }, (_, subset) => countBits(subset));
    const ranks: number[] = [];
    this.#tabulate();
    // A half and its complement are scored together. Going by size keeps the rows in use in the cache.
    const earlies = [...sizes.keys()].slice(SUBSETS / 2).sort((a, b) => sizes[a] - sizes[b]);
    for (const early of earlies) {
      for (let late = 0; late < SUBSETS; late++) {
        if (sizes[early] + sizes[late] !== SIDE_BLOCKS) continue;
        const highest = score(scores, this.#address(0, early), this.#address(1, late), pairs);
        const otherHighest = score(
          others,
          this.#address(0, all - early),
          this.#address(1, all - late),
          pairs,
        );
        ranks.push(
          rankOfWinner(scores, highest, others, pairs),
          rankOfWinner(others, otherHighest, scores, pairs),
        );
      }
    }
    return Float64Array.from(ranks).map((rank) => rank / (this.#cells + 1));
  }

  #tabulate(): void {
    for (const side of [0, 1]) {
      for (let subset = 3; subset < SUBSETS; subset++) {
        const rest = subset & (subset - 1);
        if (rest === 0) continue;
        const [target, first, second] = [subset, rest, subset - rest].map((row) => this.#address(side, row));
        this.#kernel.exports.add(target, first, second, this.#pairs);
      }
    }
  }

  #rowStart(side: number, subset: number): number {
    return (side * SUBSETS + subset) * 4 * this.#pairs;
  }

  #address(side: number, subset: number): number {
    return this.#memory.table.byteOffset + this.#rowStart(side, subset) * Float64Array.BYTES_PER_ELEMENT;
  }
}

/** The share of halves whose winner is no better than the median on the other half. */
export function overfittingProbability(relativeRanks: Float64Array): number {
  return relativeRanks.filter((rank) => rank <= 0.5).length / relativeRanks.length;
}
