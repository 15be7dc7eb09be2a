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
