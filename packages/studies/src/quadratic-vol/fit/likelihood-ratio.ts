import { kurtosis, normalCdf, type QuadraticVolFit, type QuadraticVolHistory } from '@calfarm/numerics';

const NORMAL_KURTOSIS = 3;

export interface LikelihoodRatio {
  /** Twice the gain in log-likelihood over Black-Scholes. */
  statistic: number;
  /** For normal increments. */
  pValue: number;
  /** Of the fitted increments; 3 for a normal law. */
  kurtosis: number;
  /** Allowing for that kurtosis. */
  adjustedPValue: number;
}

/** Tests Black-Scholes against the quadratic family. Both fits are by likelihood. */
export function likelihoodRatio(
  history: QuadraticVolHistory,
  fits: Record<'quadratic' | 'blackScholes', QuadraticVolFit>,
): LikelihoodRatio {
  const statistic = Math.max(2 * (fits.quadratic.logLikelihood - fits.blackScholes.logLikelihood), 0);
  const tails = kurtosis(history.increments(fits.quadratic)) ?? NORMAL_KURTOSIS;
  // The score of a scale parameter has the variance of a squared increment: kurtosis − 1 rather than 2.
  const inflation = Math.max((tails - 1) / (NORMAL_KURTOSIS - 1), 1);
  return {
    statistic,
    pValue: tailChance(statistic),
    kurtosis: tails,
    adjustedPValue: tailChance(statistic / inflation),
  };
}

/** Black-Scholes lies on the edge f(−1) = 0, so the statistic is χ² with 1 or 2 degrees of freedom, evenly. */
function tailChance(statistic: number): number {
  return normalCdf(-Math.sqrt(statistic)) + Math.exp(-statistic / 2) / 2;
}
