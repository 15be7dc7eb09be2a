import { mean } from '../methods/statistics/statistics.ts';
import { robustErrors, type Sensitivities, type Sensitivity, sensitivitiesAt } from './errors.ts';
import { OuLikelihood, peakAtRate, searchPeak } from './likelihood.ts';
import type { OuProcess } from './process.ts';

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
 * The process with a step of 1 that a slope in (0, 1) stands for. Its sensitivities follow by the delta
 * method from those of the mean of the next values, the slope and the variance.
 */
function processOf(
  values: Float64Array,
  regression: Regression,
): { process: OuProcess; sensitivities: Sensitivities } {
  const { pairs, intercept, slope, residualVariance, previousMean, previousSumOfSquares } = regression;
  const level = intercept / (1 - slope);
  const rate = -Math.log(slope);
  const sigma = Math.sqrt((2 * rate * residualVariance) / (1 - slope ** 2));
  const slopeError = Math.sqrt(residualVariance / previousSumOfSquares);
  const logSigmaBySlope = slope / (1 - slope ** 2) - 1 / (2 * rate * slope);
  const sensitivity = (normal: number): Sensitivity => ({ normal, influence: new Float64Array(pairs) });
  const sensitivities = {
    mean: sensitivity(
      Math.hypot(Math.sqrt(residualVariance / pairs), (level - previousMean) * slopeError) / (1 - slope),
    ),
    rate: sensitivity(slopeError / slope),
    sigma: sensitivity(sigma * Math.hypot(Math.sqrt(1 / (2 * pairs)), logSigmaBySlope * slopeError)),
  };
  for (let t = 0; t < pairs; t++) {
    const residual = values[t + 1] - intercept - slope * values[t];
    const onSlope = (residual * (values[t] - previousMean)) / previousSumOfSquares;
    const onLogVariance = ((residual * residual) / residualVariance - 1) / pairs;
    sensitivities.mean.influence[t] = (residual / pairs + (level - previousMean) * onSlope) / (1 - slope);
    sensitivities.rate.influence[t] = -onSlope / slope;
    sensitivities.sigma.influence[t] = sigma * (onLogVariance / 2 + logSigmaBySlope * onSlope);
  }
  return { process: { mean: level, rate, sigma }, sensitivities };
}

export interface OuFitOptions {
  /** The time between values: one number, or one for each gap. */
  dt: number | Float64Array;
  estimateNoise?: boolean;
}

export interface OuFit extends OuProcess {
  /** They allow for fat tails. Null where the likelihood is too flat to give them. */
  errors: OuProcess | null;
  /** The rate's error over what it would be for normal shocks: 1 or more. */
  widening: number;
  /** A standard deviation. 0 unless it is estimated. */
  observationNoise: number;
  logLikelihood: number;
  /** Twice the log likelihood gained over rate 0, a random walk with drift. */
  likelihoodRatio: number;
}

/** Why a series has no fit, as a sentence. */
export interface NoOuFit {
  reason: string;
  /** Whether the search ended at rate 0, a random walk. */
  wanders?: boolean;
}

const REASONS = {
  'no-reversion': 'The series does not revert: it wanders, trends or explodes',
  'no-memory': 'The series has no memory from one row to the next: it alternates or is plain noise',
  'only-noise': 'The series is observation noise around a smooth curve, which leaves nothing for sigma',
};

/** Maximum likelihood, conditional on the first value. */
export function fitOu(values: Float64Array, { dt, estimateNoise = false }: OuFitOptions): OuFit | NoOuFit {
  const needed = estimateNoise ? 5 : 4;
  if (values.length < needed)
    return { reason: `A fit needs at least ${needed} values, not ${values.length}.` };
  const gaps = typeof dt === 'number' ? new Float64Array(values.length - 1).fill(dt) : dt;
  if (gaps.length !== values.length - 1 || !gaps.every((gap) => gap > 0 && gap < Infinity)) {
    throw new RangeError('A fit needs one positive time step between each two values.');
  }
  if (!values.every(Number.isFinite)) throw new RangeError('A fit needs finite values.');
  if (values.subarray(0, -1).every((value) => value === values[0])) {
    return { reason: `The series is constant${values.at(-1) === values[0] ? '' : ' until its last value'}.` };
  }

  // In units of the series' own spread and mean gap, one set of bounds and tolerances suits all data.
  const centre = mean(values);
  const spread = values.reduce((most, value) => Math.max(most, Math.abs(value - centre)), 0);
  const meanGap = mean(gaps);
  const fit = fitStandardized({
    values: values.map((value) => (value - centre) / spread),
    gaps: gaps.map((gap) => gap / meanGap),
    rounding: Math.max(1e-7, 4 * Number.EPSILON * Math.abs(centre / spread)),
    estimateNoise,
  });
  if ('reason' in fit) return fit;
  const inUnits = (process: OuProcess, origin: number): OuProcess => ({
    mean: origin + process.mean * spread,
    rate: process.rate / meanGap,
    sigma: (process.sigma * spread) / Math.sqrt(meanGap),
  });
  return {
    ...inUnits(fit, centre),
    errors: fit.errors && inUnits(fit.errors, 0),
    widening: fit.widening,
    observationNoise: fit.observationNoise * spread,
    logLikelihood: fit.logLikelihood - gaps.length * Math.log(spread),
    likelihoodRatio: fit.likelihoodRatio,
  };
}

interface Standardized {
  values: Float64Array;
  gaps: Float64Array;
  /** Shocks smaller than this cannot be told from rounding. */
  rounding: number;
  estimateNoise: boolean;
}

function fitStandardized({ values, gaps, rounding, estimateNoise }: Standardized): OuFit | NoOuFit {
  const likelihood = new OuLikelihood(values, gaps);
  const regression = regressOnPrevious(values);
  const hasClosedForm = !estimateNoise && gaps.every((gap) => gap === 1);
  const isExact = Math.sqrt(regression.residualVariance) < rounding;
  const slopeFault = hasClosedForm || isExact ? faultOfSlope(regression) : null;
  if (slopeFault) return slopeFault;
  const noShocks = { reason: 'The series follows an exact curve, with no random part to fit.' };
  if (isExact) return noShocks;

  const closedForm = hasClosedForm ? processOf(values, regression) : null;
  const peak = closedForm
    ? likelihood.profile(closedForm.process.rate, 0)
    : searchPeak(likelihood, gaps, estimateNoise);
  if (typeof peak === 'string') return { reason: `${REASONS[peak]}.`, wanders: peak === 'no-reversion' };
  if (!(peak.sigma > rounding)) return noShocks;
  const randomWalk = peakAtRate(likelihood, 0, estimateNoise);
  const sensitivities = closedForm?.sensitivities ?? sensitivitiesAt(likelihood, peak);
  const errors = sensitivities && robustErrors(sensitivities);
  return {
    ...(closedForm?.process ?? { mean: peak.drift / peak.rate, rate: peak.rate, sigma: peak.sigma }),
    errors,
    widening: errors ? errors.rate / sensitivities.rate.normal : 1,
    observationNoise: peak.sigma * Math.sqrt(peak.noiseRatio),
    logLikelihood: peak.logLikelihood,
    likelihoodRatio: Math.max(0, 2 * (peak.logLikelihood - randomWalk.logLikelihood)),
  };
}

function faultOfSlope({ slope }: Regression): NoOuFit | null {
  if (slope > 0 && slope < 1) return null;
  const reason = REASONS[slope >= 1 ? 'no-reversion' : 'no-memory'];
  const shown = Number(slope.toPrecision(6));
  return { reason: `${reason} (the slope on the previous value is ${shown}, outside 0 to 1).` };
}
