import type { Random } from '../../methods/random/random.ts';

/** V′ = |V + kappa·(theta − V) + xi·√V·Z₁|, one step a row. */
export interface VarianceProcess {
  kappa: number;
  theta: number;
  xi: number;
}

/** S′/S = 1 + mu + √V·(rho·Z₁ + √(1 − rho²)·Z₂). */
export interface DiscreteHeston extends VarianceProcess {
  mu: number;
  rho: number;
}

/** The returns of a price series, split into their mean and what is left. */
export interface Returns {
  mu: number;
  residuals: Float64Array;
}

/** Where kappa is estimated: from a memory of a thousand rows to almost none. */
export const KAPPA_RANGE = { low: 0.001, high: 0.999 };

export interface HestonStart {
  price: number;
  variance: number;
  /** Prices in the path, the first included. */
  rows: number;
}

/** The scheme adds returns rather than their logarithms, so a huge variance can take a price below 0. */
export function simulateHeston(model: DiscreteHeston, start: HestonStart, random: Random): Float64Array {
  const { mu, kappa, theta, xi, rho } = model;
  const independent = Math.sqrt(1 - rho * rho);
  const prices = new Float64Array(start.rows);
  prices[0] = start.price;
  let variance = start.variance;
  for (let t = 1; t < start.rows; t++) {
    const volatility = Math.sqrt(variance);
    const shared = random.normal();
    prices[t] = prices[t - 1] * (1 + mu + volatility * (rho * shared + independent * random.normal()));
    variance = Math.abs(variance + kappa * (theta - variance) + xi * volatility * shared);
  }
  return prices;
}
