/** A put with a strike of 1. The rate and the dividend yield are continuously compounded. */
export interface UnitPut {
  spot: number;
  rate: number;
  dividend: number;
  maturity: number;
}

/** The American less the European value on one binomial tree, so that most of the tree's error cancels. */
function treePremium({ spot, rate, dividend, maturity }: UnitPut, volatility: number, steps: number): number {
  const step = maturity / steps;
  const move = volatility * Math.sqrt(step);
  // Even chances around the forward stay valid at any volatility.
  const down = Math.exp((rate - dividend) * step - move) / Math.cosh(move);
  const half = Math.exp(-rate * step) / 2;
  const logLowest = Math.log(spot) + steps * Math.log(down);
  const prices = Float64Array.from({ length: steps + 1 }, (_, i) => Math.exp(logLowest + 2 * i * move));
  const european = prices.map((price) => Math.max(1 - price, 0));
  const american = european.slice();
  for (let level = steps; level > 0; level--) {
    for (let i = 0; i < level; i++) {
      prices[i] /= down;
      european[i] = half * (european[i] + european[i + 1]);
      american[i] = Math.max(half * (american[i] + american[i + 1]), 1 - prices[i]);
    }
  }
  return american[0] - european[0];
}

/** The early exercise premium, whatever the shape of the region of exercise. Odd and even trees err in turn. */
export function latticePremium(put: UnitPut, volatility: number, steps = 300): number {
  return (treePremium(put, volatility, steps) + treePremium(put, volatility, steps + 1)) / 2;
}
