import { NOT_FINITE, type ReturnSeries } from '@calfarm/numerics';
import { lifeOf } from '../market.ts';
import { blockSums } from './block-sums.ts';
import { BLOCKS, SignTest } from './sign-test.ts';

// What is left of a constant position's returns is rounding, at about 1e-16 of them.
const NEGLIGIBLE = 1e-10;

interface AssetMoves {
  move: Float64Array;
  /** The rows on which it has moves. Its means are over these. */
  start: number;
  end: number;
  mean: number;
  /** By block, the sum of its moves less their mean. */
  surprises: Float64Array;
}

/** What a cell holds on the tested rows. */
export interface Held {
  /** By asset. The first tested row is entry `offset`. */
  weights: readonly Float64Array[];
  offset: number;
  /** An asset, a first entry and an end for each stretch outside which the weights count as 0. */
  spells: ArrayLike<number>;
}

/**
 * Tests what cells earn beyond holding their average position. A row's timing return is
 *
 *     r − Σ mean(held)·move − Σ (held − mean(held))·mean(move)
 *
 * with sums over the assets. Cells are added one at a time, and only their sums over 64 blocks are kept.
 */
export class TimingTest {
  static readonly FEWEST_ROWS = 2 * BLOCKS;

  readonly prompt: SignTest;
  /** With each position a row later. */
  readonly delayed: SignTest | null;
  readonly #moves: readonly Float64Array[];
  readonly #assets: (AssetMoves | undefined)[] = [];
  readonly #cashRate: number;
  readonly #size: number;
  /** The earliest rows, which fill no block. */
  readonly #spare: number;
  readonly #returns = new Float64Array(BLOCKS);
  readonly #lateReturns = new Float64Array(BLOCKS);
  /** By asset, the sum of its weights: as they are, and a row later. */
  readonly #totals: Float64Array;

  /** `moves` are each asset's returns on the tested rows, and NaN before and after its own. */
  constructor(moves: readonly Float64Array[], mostCells: number, { delay = false, cashRate = 0 } = {}) {
    this.prompt = new SignTest(mostCells);
    this.delayed = delay ? new SignTest(mostCells) : null;
    this.#moves = moves;
    this.#cashRate = cashRate;
    this.#size = Math.floor(moves[0].length / BLOCKS);
    this.#spare = moves[0].length % BLOCKS;
    this.#totals = new Float64Array(2 * moves.length);
  }

  /** A cell's returns after costs and less the cash rate, on the tested rows. */
  add(returns: ReturnSeries, { weights, offset, spells }: Held): void {
    const prompt = this.#returns;
    const late = this.#lateReturns;
    const totals = this.#totals.fill(0);
    const earned = blockSums(returns, BLOCKS);
    let squares = 0;
    for (let block = 0; block < BLOCKS; block++) {
      prompt[block] = late[block] = earned[2 * block];
      squares += earned[2 * block + 1];
    }
    for (let at = 0; at < spells.length; at += 3)
      this.#addSpell(
        spells[at],
        weights[spells[at]],
        offset,
        spells[at + 1] - offset,
        spells[at + 2] - offset,
      );
    for (let asset = 0; asset < weights.length; asset++) {
      if (totals[2 * asset] === 0 && totals[2 * asset + 1] === 0) continue;
      const { start, end, surprises } = this.#assetAt(asset);
      for (let block = 0; block < BLOCKS; block++) {
        prompt[block] -= (totals[2 * asset] / (end - start)) * surprises[block];
        late[block] -= (totals[2 * asset + 1] / (end - start)) * surprises[block];
      }
    }
    if (!prompt.every(Number.isFinite)) throw new RangeError(NOT_FINITE);
    this.prompt.add(prompt, NEGLIGIBLE * Math.sqrt(squares));
    this.delayed?.add(late, NEGLIGIBLE * Math.sqrt(squares));
  }

  /** Takes held·mean(move) off the returns. A row later the costs stay, and each move goes to the weight before. */
  #addSpell(asset: number, weights: Float64Array, offset: number, from: number, to: number): void {
    const { move, start, end, mean } = this.#assetAt(asset);
    const drift = mean - this.#cashRate;
    const last = Math.min(to, end);
    let row = Math.max(from, start);
    if (row >= last) return;
    let before = row === 0 ? weights[offset] : 0;
    for (let block = this.#blockOf(row); row <= last && row < end; block++) {
      const blockEnd = Math.min(this.#spare + (block + 1) * this.#size, end);
      const stop = Math.min(blockEnd, last);
      let held = 0;
      let lateHeld = 0;
      let lost = 0;
      if (!this.delayed) {
        for (let at = offset + row; row + 4 <= stop; row += 4, at += 4)
          held += weights[at] + weights[at + 1] + (weights[at + 2] + weights[at + 3]);
      }
      for (; row < blockEnd && row <= last; row++) {
        const weight = row < last ? weights[offset + row] : 0;
        held += weight;
        lateHeld += before;
        lost += (weight - before) * move[row];
        before = weight;
      }
      this.#totals[2 * asset] += held;
      this.#totals[2 * asset + 1] += lateHeld;
      if (block < 0) continue;
      this.#returns[block] -= held * drift;
      this.#lateReturns[block] -= lost - (held - lateHeld) * this.#cashRate + lateHeld * drift;
    }
  }

  /** −1 for a spare row. */
  #blockOf(row: number): number {
    return row < this.#spare ? -1 : Math.floor((row - this.#spare) / this.#size);
  }

  /** Of a large universe, only the assets that some cell holds are gone through. */
  #assetAt(asset: number): AssetMoves {
    const known = this.#assets[asset];
    if (known) return known;
    const move = this.#moves[asset];
    const [start, end] = lifeOf(move);
    let total = 0;
    for (let row = start; row < end; row++) total += move[row];
    const mean = total / (end - start);
    const surprises = new Float64Array(BLOCKS).map((_, block) => {
      const first = this.#spare + block * this.#size;
      let sum = 0;
      for (let row = Math.max(first, start); row < Math.min(first + this.#size, end); row++)
        sum += move[row] - mean;
      return sum;
    });
    return (this.#assets[asset] = { move, start, end, mean, surprises });
  }
}
