// One forward solve gives the law of the price at every maturity, and so serves all strikes.
import { applyStencil, lagrangeStencil, type Stencil } from '../../methods/special/lagrange.ts';
import type { OptionType } from '../../options/black-scholes.ts';
import { type Carry, type Dynamics, payoffOf } from '../dynamics.ts';
import type { Layout, Mesh } from './layout.ts';
import { Scheme, stencilAt } from './scheme.ts';

// Enough that reading a value between nodes adds no error beside the scheme's own, even in gamma.
export const READING_NODES = 6;

export const hiddenStencil = ({ hidden }: Mesh, { start }: Dynamics): Stencil =>
  lagrangeStencil(hidden, start[1] ?? 0, Math.min(hidden.length, 4));

/** Undiscounted options of one maturity, from the weight of each node. */
export class PriceLaw {
  readonly #prices: Float64Array;
  readonly #weights: Float64Array;
  readonly #atNodes: Record<OptionType, Float64Array>;

  constructor(prices: Float64Array, weights: Float64Array) {
    this.#prices = prices;
    this.#weights = weights;
    const put = new Float64Array(prices.length);
    const call = new Float64Array(prices.length);
    for (let i = 1, j = prices.length - 2, below = 0, above = 0; j >= 0; i++, j--) {
      put[i] = put[i - 1] + (below += weights[i - 1]) * (prices[i] - prices[i - 1]);
      call[j] = call[j + 1] + (above += weights[j + 1]) * (prices[j + 1] - prices[j]);
    }
    this.#atNodes = { put, call };
  }

  /** A kink between nodes has an error that jumps about from level to level. At the nodes it is smooth. */
  value(type: OptionType, strike: number): number {
    const prices = this.#prices;
    return strike > prices[0] && strike < prices[prices.length - 1]
      ? applyStencil(stencilAt(prices, strike), this.#atNodes[type])
      : this.#weights.reduce((sum, weight, i) => sum + weight * payoffOf(type, prices[i], strike), 0);
  }
}

/** By derivative in the spot, from 0 up to `orders` − 1, and then by rising maturity. */
export function priceLaws(
  dynamics: Dynamics,
  carry: Carry,
  layout: Layout,
  { level, maturities, orders }: { level: number; maturities: readonly number[]; orders: 1 | 3 },
): PriceLaw[][] {
  const mesh = layout.meshAt(level);
  const { prices, hidden, barrier } = mesh;
  const scheme = new Scheme(dynamics, carry, mesh, true);
  const { values } = scheme.fields;
  const knots = dynamics.knots?.filter((knot) => knot < maturities[maturities.length - 1]) ?? [];
  const times = layout.timesAt(
    level,
    [...new Set([...knots, ...maturities])].sort((a, b) => a - b),
  );
  const rows = hiddenStencil(mesh, dynamics);

  const law = (): PriceLaw => {
    const weights = new Float64Array(prices.length);
    for (let j = 0; j < hidden.length; j++)
      for (let i = 0; i < prices.length; i++) weights[i] += values[j * scheme.width + i];
    if (barrier) weights[barrier === 'below' ? 0 : prices.length - 1] = 0;
    return new PriceLaw(prices, weights);
  };
  return ([0, 1, 2] as const).slice(0, orders).map((order) => {
    const { first, weights } = lagrangeStencil(prices, dynamics.start[0], READING_NODES, order);
    values.fill(0);
    rows.weights.forEach((share, j) =>
      values.set(
        weights.map((weight) => share * weight),
        (rows.first + j) * scheme.width + first,
      ),
    );
    const laws: PriceLaw[] = [];
    for (let k = 1; k < times.length; k++) {
      scheme.step(times[k - 1], times[k]);
      if (times[k] === maturities[laws.length]) laws.push(law());
    }
    return laws;
  });
}
