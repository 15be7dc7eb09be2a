import { mean } from '../methods/statistics/moments.ts';
import { standardErrors } from './fit-errors.ts';
import { OuLikelihood } from './fit-likelihood.ts';
import { processOf, regressOnPrevious, type Regression } from './fit-regression.ts';
import { peakAtRate, searchPeak } from './fit-search.ts';
import type { OuProcess } from './transition.ts';

export interface OuFitOptions {
  /** The time between values: one number, or one for each gap. */
  dt: number | Float64Array;
  estimateNoise?: boolean;
}

export interface OuFit extends OuProcess {
  /** From the observed information. Null where the likelihood is too flat to give them. */
  errors: OuProcess | null;
  /** A standard deviation. 0 unless it is estimated. */
  observationNoise: number;
  logLikelihood: number;
  /** Twice the log likelihood gained over rate 0, a random walk with drift. */
  likelihoodRatio: number;
}

/** Why a series has no fit, as a sentence. */
export interface NoOuFit {
  reason: string;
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

  const closedForm = hasClosedForm ? processOf(regression) : null;
  const peak = closedForm
    ? likelihood.profile(closedForm.process.rate, 0)
    : searchPeak(likelihood, gaps, estimateNoise);
  if (typeof peak === 'string') return { reason: `${REASONS[peak]}.` };
  if (!(peak.sigma > rounding)) return noShocks;
  const randomWalk = peakAtRate(likelihood, 0, estimateNoise);
  return {
    ...(closedForm?.process ?? { mean: peak.drift / peak.rate, rate: peak.rate, sigma: peak.sigma }),
    errors: closedForm?.errors ?? standardErrors(likelihood, peak),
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
