// The test of signs is lenient to rules that buy what has fallen: their mean position depends on the very moves that
// it is compared with. How lenient is measured here, on markets whose rows are shuffled and so cannot be timed.
//
// Counting the shuffled markets that beat the real one would take 20 for each group of the sweep to show an edge. So
// they give only the mean and the spread of the statistic, and the signs give the shape of its tail.
import { mean, Random, standardDeviation } from '@calfarm/numerics';
import { MOST_DRAWS, type SignTest } from '../statistics/sign-test.ts';

export const FEWEST_SHUFFLES = 16;
const ENOUGH_REACHED = 10;

/** A random order of `count` rows (Fisher and Yates). */
export function randomOrder(count: number, random: Random): Int32Array {
  const order = new Int32Array(count);
  for (let row = 1; row < count; row++) {
    const other = Math.floor((random.bits() / 2 ** 32) * (row + 1));
    order[row] = order[other];
    order[other] = row;
  }
  return order;
}

/** One p-value on its way to being confirmed. */
export class Confirmation {
  pValue: number;
  readonly #all: SignTest;
  readonly #bySigns: number;
  readonly #signs: { mean: number; deviation: number };
  readonly #seed: number;
  readonly #shuffled: number[] = [];

  /** `all` has the tested cells, and `few` those that are run on the shuffled markets. Both are on the real one. */
  constructor(all: SignTest, pValue: number, few: SignTest, seed: number) {
    this.pValue = this.#bySigns = pValue;
    this.#all = all;
    this.#signs = few.spread(new Random('spread', seed));
    this.#seed = seed;
  }

  /** The few cells on one more shuffled market. */
  add({ statistic }: SignTest): void {
    this.#shuffled.push(statistic === -Infinity ? 0 : statistic);
  }

  /** Updates the p-value, and says whether it is worth more shuffles: only between `enough` and `plain`. */
  update(enough: number, plain: number): boolean {
    const shuffled = this.#shuffled;
    const { statistic } = this.#all;
    // The mean of so few is uncertain, which widens the spread.
    const stretch =
      Math.max(1, standardDeviation(shuffled) / this.#signs.deviation) * Math.sqrt(1 + 1 / shuffled.length);
    const corrected = this.#signs.mean + (statistic - mean(shuffled)) / stretch;
    const bySigns = corrected < statistic ? this.#all.pValue(new Random('timing', this.#seed), corrected) : 0;
    const reached = shuffled.filter((each) => each >= statistic).length;
    this.pValue = Math.max(this.#bySigns, bySigns ?? 1, reached / shuffled.length);
    return reached < ENOUGH_REACHED && this.pValue < plain && this.pValue > Math.max(enough, 2 / MOST_DRAWS);
  }
}
