import { minimizeScalar } from '../methods/optimize/brent.ts';
import type { OuLikelihood, Peak } from './fit-likelihood.ts';

/** A gain in log likelihood that rounding could explain. */
const NEGLIGIBLE_GAIN = 1e-7;

/** ln(1 + noiseRatio) at its largest: noise of about 1,000 times the shock of a step. */
const MOST_NOISE = 14;

/** The highest likelihood at one rate, for gaps whose mean is 1. */
export function peakAtRate(likelihood: OuLikelihood, rate: number, estimateNoise: boolean): Peak {
  const noiseless = likelihood.profile(rate, 0);
  if (!estimateNoise) return noiseless;
  const at = (logRatio: number): Peak => likelihood.profile(rate, Math.expm1(logRatio));
  const { x } = minimizeScalar((logRatio) => -at(logRatio).logLikelihood, {
    low: 0,
    high: MOST_NOISE,
    scanSteps: 5,
    tolerance: 1e-7,
  });
  const noisy = at(x);
  return noisy.logLikelihood > noiseless.logLikelihood + NEGLIGIBLE_GAIN ? noisy : noiseless;
}

/** The peak over all rates, or the edge of the model where the likelihood is highest. */
export function searchPeak(
  likelihood: OuLikelihood,
  gaps: Float64Array,
  estimateNoise: boolean,
): Peak | 'no-reversion' | 'no-memory' | 'only-noise' {
  const at = (logRate: number): Peak => peakAtRate(likelihood, Math.exp(logRate), estimateNoise);
  // From a decay of 0.01% over the whole series, to one that leaves a millionth after the shortest gap.
  const low = Math.log(1e-4 / gaps.length);
  const high = Math.log(14 / gaps.reduce((a, b) => Math.min(a, b)));
  const search = { low, high, scanSteps: Math.ceil(high - low), tolerance: 1e-8 };
  const peak = at(minimizeScalar((logRate) => -at(logRate).logLikelihood, search).x);

  const matches = (edge: Peak): boolean => edge.logLikelihood > peak.logLikelihood - NEGLIGIBLE_GAIN;
  if (matches(at(low))) return 'no-reversion';
  if (matches(at(high))) return 'no-memory';
  return estimateNoise && matches(likelihood.profile(peak.rate, Math.expm1(MOST_NOISE)))
    ? 'only-noise'
    : peak;
}
