import { mean } from '../methods/statistics/moments.ts';
import type { OuProcess } from './transition.ts';

/** next = intercept + slope·previous + a residual. */
export interface Regression {
  pairs: number;
  intercept: number;
  slope: number;
  /** Divisor `pairs`. */
  residualVariance: number;
  previousMean: number;
  previousSumOfSquares: number;
}

export function regressOnPrevious(values: Float64Array): Regression {
  const pairs = values.length - 1;
  const previousMean = mean(values.subarray(0, pairs));
  const nextMean = mean(values.subarray(1));
  let previousSumOfSquares = 0;
  let products = 0;
  for (let t = 0; t < pairs; t++) {
    previousSumOfSquares += (values[t] - previousMean) ** 2;
    products += (values[t] - previousMean) * (values[t + 1] - nextMean);
  }
  const slope = products / previousSumOfSquares;
  let squares = 0;
  for (let t = 0; t < pairs; t++)
    squares += (values[t + 1] - nextMean - slope * (values[t] - previousMean)) ** 2;
  const intercept = nextMean - slope * previousMean;
  return { pairs, intercept, slope, residualVariance: squares / pairs, previousMean, previousSumOfSquares };
}

/**
 * The process with a step of 1 that a slope in (0, 1) stands for. Its standard errors follow by the delta
 * method from those of the mean of the next values, the slope and the variance, which are independent.
 */
export function processOf(regression: Regression): { process: OuProcess; errors: OuProcess } {
  const { pairs, intercept, slope, residualVariance, previousMean, previousSumOfSquares } = regression;
  const level = intercept / (1 - slope);
  const rate = -Math.log(slope);
  const sigma = Math.sqrt((2 * rate * residualVariance) / (1 - slope ** 2));
  const slopeError = Math.sqrt(residualVariance / previousSumOfSquares);
  const logSigmaBySlope = slope / (1 - slope ** 2) - 1 / (2 * rate * slope);
  return {
    process: { mean: level, rate, sigma },
    errors: {
      mean:
        Math.hypot(Math.sqrt(residualVariance / pairs), (level - previousMean) * slopeError) / (1 - slope),
      rate: slopeError / slope,
      sigma: sigma * Math.hypot(Math.sqrt(1 / (2 * pairs)), logSigmaBySlope * slopeError),
    },
  };
}
