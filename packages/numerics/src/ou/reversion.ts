// Whether a series reverts, and how fast. Near a random walk the usual normal theory holds for neither.
import { pow } from '../methods/special/pow.ts';
import { mean } from '../methods/statistics/statistics.ts';
import { type OuFit, regressOnPrevious } from './fit.ts';
import { OuLikelihood, peakAtRate } from './likelihood.ts';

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

/** Observation noise makes each residual undo some of the last. The t ratio allows for fat tails. */
export function residualCorrelation(values: Float64Array): { correlation: number; ratio: number } {
  const { intercept, slope, pairs, residualVariance } = regressOnPrevious(values);
  let products = 0;
  let squares = 0;
  for (let t = 0, last = 0; t < pairs; t++) {
    const residual = (values[t + 1] - intercept - slope * values[t]) / Math.sqrt(residualVariance);
    products += residual * last;
    squares += (residual * last) ** 2;
    last = residual;
  }
  return { correlation: products / pairs, ratio: products / Math.sqrt(squares) };
}

/**
 * The 2.5%, 50% and 97.5% points of the slope's t ratio against its true value, by rate × span. Simulated, from
 * 30,000 to 80,000 stationary paths each; the first row is Dickey and Fuller's law, and the last the normal one.
 */
const QUANTILES = [
  [0, -3.12, -1.57, 0.23],
  [1, -2.94, -1.33, 0.5],
  [2, -2.86, -1.16, 0.65],
  [5, -2.67, -0.87, 0.98],
  [10, -2.5, -0.64, 1.27],
  [20, -2.4, -0.47, 1.45],
  [50, -2.24, -0.31, 1.66],
  [200, -2.1, -0.14, 1.82],
  [Infinity, -1.96, 0, 1.96],
];

function quantileAt(decay: number, column: number): number {
  const place = (value: number): number => 1 / Math.sqrt(1 + value);
  const next = QUANTILES.findIndex(([value]) => value > decay);
  const from = QUANTILES[next - 1];
  const to = QUANTILES[next];
  const share = (place(decay) - place(from[0])) / (place(to[0]) - place(from[0]));
  return from[column] + share * (to[column] - from[column]);
}

export interface RateInterval {
  /** 0 where a random walk is not ruled out. */
  low: number;
  /** As likely to be too high as too low. */
  median: number;
  /** Infinite where a series without memory is not ruled out. */
  high: number;
}

const BISECTIONS = 16;

/**
 * A 95% interval that allows for the bias of a fitted rate: the rates that the signed root of the likelihood ratio
 * does not reject. After Stock, "Confidence Intervals for the Largest Autoregressive Root in U.S. Macroeconomic
 * Time Series", and Hansen, "The Grid Bootstrap and the Autoregressive Model".
 */
export function rateInterval(
  values: Float64Array,
  gaps: Float64Array,
  fit: OuFit,
  estimateNoise: boolean,
): RateInterval {
  const steps = gaps.length;
  const meanGap = mean(gaps);
  const centre = mean(values);
  const shock = fit.sigma * Math.sqrt(meanGap);
  const likelihood = new OuLikelihood(
    values.map((value) => (value - centre) / shock),
    gaps.map((gap) => gap / meanGap),
  );
  const fitted = fit.rate * meanGap;
  const at = (rate: number): number => peakAtRate(likelihood, rate, estimateNoise).logLikelihood;
  const peak = at(fitted);
  const rateAt = (column: number): number => {
    const isBelow = (logRate: number): boolean => {
      const rate = Math.exp(logRate);
      const { statistic } = unitRootTest(Math.max(2 * (peak - at(rate)), 0), steps);
      return (Math.sign(fitted - rate) * statistic) / fit.widening < quantileAt(rate * steps, column);
    };
    // From a decay of 1% over the whole series, to one that leaves a millionth after a step.
    let low = Math.log(0.01 / steps);
    let high = Math.log(14);
    if (!isBelow(low)) return 0;
    if (isBelow(high)) return Infinity;
    for (let i = 0; i < BISECTIONS; i++) {
      const middle = (low + high) / 2;
      if (isBelow(middle)) low = middle;
      else high = middle;
    }
    return Math.exp((low + high) / 2) / meanGap;
  };
  return { low: rateAt(1), median: rateAt(2), high: rateAt(3) };
}
