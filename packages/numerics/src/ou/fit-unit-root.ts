import { pow } from '../methods/special/pow.ts';

export interface UnitRootTest {
  statistic: number;
  /** A random walk falls below this one time in twenty. */
  criticalValue: number;
  rejectsRandomWalk: boolean;
}

/**
 * The Dickey-Fuller test with a constant, from a fit's likelihood ratio over `steps` steps. For even steps
 * without noise the statistic is exactly the t ratio of slope − 1; otherwise it has the same law in the limit.
 */
export function unitRootTest(likelihoodRatio: number, steps: number): UnitRootTest {
  const statistic = -Math.sqrt((steps - 2) * Math.expm1(likelihoodRatio / steps));
  // MacKinnon, "Critical Values for Cointegration Tests" (2010), at 5%.
  const criticalValue = -2.86154 - 2.8903 / steps - 4.234 / steps ** 2 - 40.04 / pow(steps, 3);
  return { statistic, criticalValue, rejectsRandomWalk: statistic < criticalValue };
}
