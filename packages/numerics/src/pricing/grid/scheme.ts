import { lagrangeStencil } from '../../methods/special/lagrange.ts';
import { type Kernel, kernelFactory } from '../../methods/wasm/kernel.ts';
import { type Carry, type Dynamics, growthOf } from '../dynamics.ts';
import { jumpRule, landings } from '../jumps.ts';
import bytes from './adi.wasm';
import type { Mesh } from './layout.ts';

interface Exports {
  configure(...layout: [number, number, number, number, number, number, boolean]): void;
  step(dt: number): void;
  exercise(dt: number, scale: number): void;
}

// In the order of adi.as.ts. Its work space and then the counters' rates follow.
const FIELDS = [
  'values',
  'source',
  'floor',
  'left',
  'rowDiagonal',
  'right',
  'below',
  'columnDiagonal',
  'above',
  'mixed',
] as const;
const FIRST_RATE = 15;

const createKernel = kernelFactory<Exports>(bytes);
let shared: Kernel<Exports> | undefined;

/** Where a coefficient has no value, such as the root of a negative number, the state does not move. */
const finite = (value: number): number => (Number.isFinite(value) ? value : 0);

/** The weights of each inner node's two neighbours in the first and the second derivative. */
function differences(nodes: Float64Array): Record<'down' | 'up' | 'bendDown' | 'bendUp', Float64Array> {
  const [down, up, bendDown, bendUp] = [0, 0, 0, 0].map(() => new Float64Array(nodes.length));
  for (let i = 1; i < nodes.length - 1; i++) {
    const before = nodes[i] - nodes[i - 1];
    const after = nodes[i + 1] - nodes[i];
    bendDown[i] = 2 / (before * (before + after));
    bendUp[i] = 2 / (after * (before + after));
    down[i] = (-after * bendDown[i]) / 2;
    up[i] = (before * bendUp[i]) / 2;
  }
  return { down, up, bendDown, bendUp };
}

/**
 * A model's generator on a mesh, without discounting. Backward it carries values towards today. Forward it is
 * transposed, and carries today's weights to each maturity. All schemes share one memory: only the latest can be used.
 *
 * The differences are exact for linear functions of the price, so parity holds on any mesh. The lowest price
 * absorbs. The highest does too, but keeps growing with the forward, which makes the price a true martingale.
 */
export class Scheme {
  /** The distance between rows in each field. */
  readonly width: number;
  readonly fields: Record<(typeof FIELDS)[number], Float64Array>;
  readonly #kernel = (shared ??= createKernel());
  readonly #rates: Float64Array[];
  readonly #matrices: Float64Array;
  readonly #alongPrice: ReturnType<typeof differences>;
  readonly #points: Float64Array[];
  #isAssembled = false;
  #growth = 0;

  constructor(
    readonly dynamics: Dynamics,
    readonly carry: Carry,
    readonly mesh: Mesh,
    readonly isForward: boolean,
  ) {
    const { prices, hidden } = mesh;
    const counters = dynamics.jumps.length;
    const width = (this.width = 4 * Math.ceil(prices.length / 4));
    const size = width * hidden.length;
    const margin = width + 4;
    const { all, matrices } = this.#kernel.allocate({
      all: (FIRST_RATE + counters) * (margin + size) + margin,
      matrices: counters * width * width,
    });
    all.fill(0);
    const fieldAt = (index: number): Float64Array =>
      all.subarray(margin + index * (margin + size), (index + 1) * (margin + size));
    this.fields = Object.fromEntries(FIELDS.map((name, i) => [name, fieldAt(i)])) as Scheme['fields'];
    this.#rates = dynamics.jumps.map((_, counter) => fieldAt(FIRST_RATE + counter));
    this.#matrices = matrices;
    this.#alongPrice = differences(prices);
    this.#points = dynamics.start.map(() => new Float64Array(prices.length * hidden.length));
    hidden.forEach((state, j) => {
      this.#points[0].set(prices, j * prices.length);
      this.#points[1]?.fill(state, j * prices.length, (j + 1) * prices.length);
    });
    const first = this.fields.values.byteOffset;
    this.#kernel.exports.configure(
      first,
      margin + size,
      width,
      hidden.length,
      matrices.byteOffset,
      counters,
      isForward,
    );
  }

  /** Across the time from `earlier` to `later`. In a backward step, the `held` nodes follow the source alone. */
  step(earlier: number, later: number, held: readonly number[] = []): void {
    if (!this.#isAssembled || this.dynamics.dependsOnTime) this.#assemble((earlier + later) / 2);
    const growth = growthOf(this.carry, earlier, later);
    if (Math.abs(growth - this.#growth) * (later - earlier) > 1e-14) this.#setGrowth(growth);
    if (held.length > 0)
      for (const field of [...Object.values(this.fields).slice(FIELDS.indexOf('left')), ...this.#rates])
        for (const node of held) field[node] = 0;
    this.#kernel.exports.step(later - earlier);
  }

  /** Follows a backward step: the holder takes the floor wherever that is worth more. */
  exercise(earlier: number, later: number, scale: number): void {
    this.#kernel.exports.exercise(later - earlier, scale);
  }

  #assemble(time: number): void {
    const { prices, hidden } = this.mesh;
    const { left, rowDiagonal, right, below, columnDiagonal, above, mixed } = this.fields;
    const { width } = this;
    const meanJumps = this.dynamics.jumps.map((_, counter) => this.#assembleJump(counter, time));
    const { drift, covariance, rates } = this.dynamics.coefficientsAt(this.#points, time);
    const x = this.#alongPrice;
    const y = differences(hidden);
    const [variances] = covariance[0];
    const shift = Number(this.isForward);
    rowDiagonal.fill(0);

    for (let j = 0; j < hidden.length; j++) {
      for (let i = 1, p = j * prices.length + 1, k = j * width + 1; i < prices.length - 1; i++, p++, k++) {
        const half = Math.max(finite(variances[p]), 0) / 2;
        let compensation = 0;
        for (let counter = 0; counter < rates.length; counter++) {
          const rate = (this.#rates[counter][k] = Math.max(finite(rates[counter][p]), 0));
          compensation -= rate * meanJumps[counter][i];
        }
        const toLeft = half * x.bendDown[i] + compensation * x.down[i];
        const toRight = half * x.bendUp[i] + compensation * x.up[i];
        (shift ? right : left)[k - shift] = toLeft;
        (shift ? left : right)[k + shift] = toRight;
        rowDiagonal[k] = -toLeft - toRight;
      }
    }

    for (let j = 0; j < hidden.length && hidden.length > 1; j++) {
      const [crosses, ownVariances] = covariance[1];
      const isLowest = j === 0;
      const isHighest = j === hidden.length - 1;
      for (let i = 1, p = j * prices.length + 1, k = j * width + 1; i < prices.length - 1; i++, p++, k++) {
        const pull = finite(drift[1][p]);
        const half = Math.max(finite(ownVariances[p]), 0) / 2;
        let toBelow = half * y.bendDown[j] + pull * y.down[j];
        let toAbove = half * y.bendUp[j] + pull * y.up[j];
        // At its ends the hidden state only drifts back inside.
        if (isLowest) toAbove = Math.max(pull, 0) / (hidden[1] - hidden[0]);
        else if (isHighest) toBelow = Math.max(-pull, 0) / (hidden[j] - hidden[j - 1]);
        else
          mixed[k] = finite(crosses[p]) / ((prices[i + 1] - prices[i - 1]) * (hidden[j + 1] - hidden[j - 1]));
        if (!isLowest) (shift ? above : below)[k - shift * width] = toBelow;
        if (!isHighest) (shift ? below : above)[k + shift * width] = toAbove;
        columnDiagonal[k] = -toBelow - toAbove;
      }
    }
    this.#isAssembled = true;
    this.#growth = 0;
  }

  #setGrowth(growth: number): void {
    const { prices, hidden, barrier } = this.mesh;
    const { left, rowDiagonal, right } = this.fields;
    const { down, up } = this.#alongPrice;
    const change = growth - this.#growth;
    const shift = Number(this.isForward);
    const [toLeft, toRight] = shift ? [right, left] : [left, right];
    const last = prices.length - 1;
    for (let j = 0; j < hidden.length; j++) {
      for (let i = 1, k = j * this.width + 1; i < last; i++, k++) {
        const drift = change * prices[i];
        toLeft[k - shift] += drift * down[i];
        toRight[k + shift] += drift * up[i];
        rowDiagonal[k] -= drift * (down[i] + up[i]);
      }
      if (barrier !== 'above') rowDiagonal[j * this.width + last] = growth;
    }
    this.#growth = growth;
  }

  /** Fills the matrix of a value's expected change at a jump, and gives the price's own at each node. */
  #assembleJump(counter: number, time: number): Float64Array {
    const { prices, barrier } = this.mesh;
    const { width } = this;
    const jump = this.dynamics.jumps[counter];
    const rule = jumpRule(jump, Math.max(prices.length, 48));
    const matrix = this.#matrices.subarray(counter * width * width, (counter + 1) * width * width).fill(0);
    const [fromStride, toStride] = this.isForward ? [1, width] : [width, 1];
    const means = new Float64Array(prices.length);
    const last = prices.length - 1;
    for (let i = 1; i < last; i++) {
      const add = (to: number, weight: number): void =>
        void (matrix[i * fromStride + to * toStride] += weight);
      add(i, -1);
      landings(jump, rule, [prices[i], ...this.dynamics.start.slice(1)], time).forEach((price, q) => {
        const chance = rule.weights[q];
        means[i] += chance * (price - prices[i]);
        if (price <= prices[0]) return add(0, barrier === 'below' ? 0 : chance);
        if (price >= prices[last])
          return add(last, barrier === 'above' ? 0 : (chance * price) / prices[last]);
        const { first, weights } = stencilAt(prices, price);
        for (let n = 0; n < weights.length; n++) add(first + n, chance * weights[n]);
      });
    }
    return means;
  }
}

/** Cubic, or linear far out, where cells grow so fast that a cubic would swing. */
export function stencilAt(prices: Float64Array, price: number): ReturnType<typeof lagrangeStencil> {
  const cubic = lagrangeStencil(prices, price, 4);
  return prices[cubic.first + 3] < 4 * prices[cubic.first] ? cubic : lagrangeStencil(prices, price, 2);
}
