import { minimizeScalar } from '../../methods/optimize/brent.ts';
import { centralMoment, mean } from '../../methods/statistics/statistics.ts';
import { KAPPA_RANGE, type Returns } from './model.ts';

export interface HestonMoments {
  mu: number;
  theta: number;
  /** Null where the returns show no stochastic volatility: no fat tails, or no clustering. */
  dynamics: { kappa: number; xi: number; rho: number } | null;
}

const LAGS = 50;

export function returnsOf(prices: Float64Array): Returns {
  const returns = prices.subarray(1).map((price, t) => price / prices[t] - 1);
  const mu = mean(returns);
  return { mu, residuals: returns.map((each) => each - mu) };
}

/**
 * The moments of a single return give theta and the variance of V, but cannot split that between kappa and
 * xi. Memory can: at lag k the squared returns have the covariance c·(1 − kappa)^k, and a return has the
 * covariance rho·xi·theta·(1 − kappa)^(k − 1) with a later squared one.
 */
export function estimateHestonMoments({ mu, residuals }: Returns): HestonMoments {
  const theta = centralMoment(residuals, 2);
  const varianceOfVariance = centralMoment(residuals, 4) / 3 - theta ** 2;
  const surprises = residuals.map((residual) => residual ** 2 - theta);
  const clustering = laggedProducts(surprises, surprises);
  const decayFit = minimizeScalar(
    (kappa) => {
      const { size, norm } = fitDecay(clustering, kappa);
      return -size * norm;
    },
    { ...KAPPA_RANGE, scanSteps: 998 },
  );
  if (!(varianceOfVariance > 0 && decayFit.value < 0)) return { mu, theta, dynamics: null };

  const kappa = decayFit.x;
  const xi = Math.sqrt((varianceOfVariance * kappa * (2 - kappa)) / theta);
  const rho = fitDecay(laggedProducts(residuals, surprises), kappa).size / (xi * theta);
  return { mu, theta, dynamics: { kappa, xi, rho: Math.max(-1, Math.min(1, rho)) } };
}

/** Σ earlier[t]·later[t + k]/n for k = 1..LAGS. */
function laggedProducts(earlier: Float64Array, later: Float64Array): Float64Array {
  return new Float64Array(LAGS).map((_, index) => {
    let sum = 0;
    for (let t = index + 1; t < later.length; t++) sum += earlier[t - index - 1] * later[t];
    return sum / later.length;
  });
}

/** Least squares of values on size·(1 − kappa)^i. The fit explains (size·norm)² of their sum of squares. */
function fitDecay(values: Float64Array, kappa: number): { size: number; norm: number } {
  let products = 0;
  let squares = 0;
  let weight = 1;
  for (const value of values) {
    products += value * weight;
    squares += weight * weight;
    weight *= 1 - kappa;
  }
  return { size: products / squares, norm: Math.sqrt(squares) };
}
