import { Random, type ReturnSeries } from '@calfarm/numerics';
import { blockSums } from './block-sums.ts';
import { BLOCKS, SignTest } from './sign-test.ts';

// What is left of a constant position's returns is rounding, at about 1e-16 of them.
const NEGLIGIBLE = 1e-10;

/**
 * Tests what cells earn beyond holding their average position. A row's timing return is
 *
 *     r − Σ mean(held)·move − Σ (held − mean(held))·mean(move)
 *
 * with sums over the assets. Cells are added one at a time, and only their sums over 64 blocks are kept.
 */
export class TimingTest {
  static readonly FEWEST_ROWS = 2 * BLOCKS;

  readonly #assets: { move: Float64Array; sums: Float64Array; mean: number }[];
  readonly #rows: number;
  readonly #prompt: SignTest;
  readonly #delayed: SignTest | null;
  readonly #returns = new Float64Array(BLOCKS);
  readonly #lateReturns = new Float64Array(BLOCKS);
  readonly #late: Float64Array;

  /** `moves` are each asset's returns on the tested rows. `delay` adds a test of each position a row later. */
  constructor(moves: readonly Float64Array[], mostCells: number, delay: boolean) {
    this.#rows = moves[0].length;
    this.#assets = moves.map((move) => {
      const sums = blockSums({ profits: move }, BLOCKS).slice();
      return { move, sums, mean: this.#meanOf(sums) };
    });
    this.#prompt = new SignTest(mostCells);
    this.#delayed = delay ? new SignTest(mostCells) : null;
    this.#late = new Float64Array(delay ? this.#rows : 0);
  }

  /** A cell's returns after costs, and what it holds of each asset, on the tested rows. */
  add(returns: ReturnSeries, held: readonly Float64Array[]): void {
    const prompt = this.#returns;
    const late = this.#lateReturns;
    const earned = blockSums(returns, BLOCKS);
    let squares = 0;
    for (let block = 0; block < BLOCKS; block++) {
      prompt[block] = late[block] = earned[2 * block];
      squares += earned[2 * block + 1];
    }
    for (let asset = 0; asset < held.length; asset++) {
      const { move } = this.#assets[asset];
      const sums = blockSums({ profits: held[asset] }, BLOCKS, move);
      this.#removeDrift(prompt, asset, sums);
      if (!this.#delayed) continue;
      // The costs stay, and each move is earned by the position of the row before.
      for (let block = 0; block < BLOCKS; block++) late[block] -= sums[2 * block + 1];
      this.#late[0] = held[asset][0];
      this.#late.set(held[asset].subarray(0, -1), 1);
      const lateSums = blockSums({ profits: this.#late }, BLOCKS, move);
      for (let block = 0; block < BLOCKS; block++) late[block] += lateSums[2 * block + 1];
      this.#removeDrift(late, asset, lateSums);
    }
    this.#prompt.add(prompt, NEGLIGIBLE * Math.sqrt(squares));
    this.#delayed?.add(late, NEGLIGIBLE * Math.sqrt(squares));
  }

  /** Null where no cell's timing returns differ from 0. */
  pValues(seed: number): { pValue: number | null; delayedPValue: number | null } {
    return {
      pValue: this.#prompt.pValue(new Random('timing', seed)),
      delayedPValue: this.#delayed?.pValue(new Random('timing', seed)) ?? null,
    };
  }

  #meanOf(sums: Float64Array): number {
    let total = 0;
    for (let block = 0; block <= BLOCKS; block++) total += sums[2 * block];
    return total / this.#rows;
  }

  #removeDrift(returns: Float64Array, asset: number, held: Float64Array): void {
    const { sums: moves, mean: meanMove } = this.#assets[asset];
    const meanHeld = this.#meanOf(held);
    const usual = meanHeld * Math.floor(this.#rows / BLOCKS);
    for (let block = 0; block < BLOCKS; block++) {
      returns[block] -= meanHeld * moves[2 * block] + (held[2 * block] - usual) * meanMove;
    }
  }
}
