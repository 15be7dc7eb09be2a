import { minimizeScalar } from '../methods/optimize/brent.ts';
import { exactTransition } from './process.ts';

/** The likelihood is close to quadratic in these, also near a random walk, where the mean is not. */
export interface LikelihoodPoint {
  /** rate × mean. */
  drift: number;
  rate: number;
  sigma: number;
  /** The variance of the observation noise over sigma². */
  noiseRatio: number;
}

export interface Peak extends LikelihoodPoint {
  logLikelihood: number;
}

/** The filter's squared innovations, each over its variance, are a quadratic in the drift. */
interface Innovations {
  constant: number;
  linear: number;
  quadratic: number;
  logVariances: number;
}

/** With even gaps, a filter whose gain and response move by less than this share in so many steps has settled. */
const SETTLED = { steps: 1024, change: 1e-13 };

const isSettled = (now: number, before: number): boolean => Math.abs(now - before) <= SETTLED.change * now;

/** Of the surprises from a step on, for a filter at `level` that keeps a steady share of each. */
function steadySums(
  values: Float64Array,
  from: number,
  { level, decay, kept }: Record<'level' | 'decay' | 'kept', number>,
): { sum: number; squares: number } {
  const carried = decay * kept;
  let surprise = values[from + 1] - decay * level;
  let sum = surprise;
  let squares = surprise * surprise;
  for (let t = from + 2; t < values.length; t++) {
    surprise = values[t] - decay * values[t - 1] + carried * surprise;
    sum += surprise;
    squares += surprise * surprise;
  }
  return { sum, squares };
}

/**
 * The Kalman filter's likelihood of a series, given its first value. The filter starts there with the
 * variance of the observation noise. Without noise this is the product of the exact transition densities.
 */
export class OuLikelihood {
  readonly #values: Float64Array;
  readonly #distinctGaps: number[];
  readonly #gapIndex: Int32Array;

  constructor(values: Float64Array, gaps: Float64Array) {
    this.#values = values;
    this.#gapIndex = new Int32Array(gaps.length);
    const indexOf = new Map<number, number>();
    for (let t = 0; t < gaps.length; t++) {
      if (!indexOf.has(gaps[t])) indexOf.set(gaps[t], indexOf.size);
      this.#gapIndex[t] = indexOf.get(gaps[t]) as number;
    }
    this.#distinctGaps = [...indexOf.keys()];
  }

  at({ drift, rate, sigma, noiseRatio }: LikelihoodPoint): number {
    const { constant, linear, quadratic, logVariances } = this.#filter(rate, noiseRatio);
    const squares = (constant - drift * (2 * linear - drift * quadratic)) / sigma ** 2;
    return -(this.#gapIndex.length * Math.log(2 * Math.PI * sigma ** 2) + logVariances + squares) / 2;
  }

  /** Each step's part of the log likelihood, but for a constant. */
  terms({ drift, rate, sigma, noiseRatio }: LikelihoodPoint): Float64Array {
    const terms = new Float64Array(this.#gapIndex.length);
    this.#filter(rate, noiseRatio, (t, surprise, pull, precision) => {
      const scaled = precision / (sigma * sigma);
      const miss = surprise - drift * pull;
      terms[t] = (Math.log(scaled) - miss * miss * scaled) / 2;
    });
    return terms;
  }

  /** The highest likelihood over the drift and sigma, which have closed forms. */
  profile(rate: number, noiseRatio: number): Peak {
    const steps = this.#gapIndex.length;
    const { constant, linear, quadratic, logVariances } = this.#filter(rate, noiseRatio);
    const drift = linear / quadratic;
    const variance = Math.max(0, constant - drift * linear) / steps;
    const logLikelihood = -(steps * (Math.log(2 * Math.PI * variance) + 1) + logVariances) / 2;
    return { drift, rate, sigma: Math.sqrt(variance), noiseRatio, logLikelihood };
  }

  /** Runs at sigma = 1. The state's estimate is level + drift·response. */
  #filter(
    rate: number,
    noiseRatio: number,
    onStep?: (t: number, surprise: number, pull: number, precision: number) => void,
  ): Innovations {
    const values = this.#values;
    const gapIndex = this.#gapIndex;
    const transitions = this.#distinctGaps.map((gap) => exactTransition(rate, gap));
    let level = values[0];
    let response = 0;
    let uncertainty = noiseRatio;
    let constant = 0;
    let linear = 0;
    let quadratic = 0;
    let logVariances = 0;
    let product = 1;
    let nextLook = transitions.length === 1 && !onStep ? SETTLED.steps : -1;
    let earlier = { uncertainty, response };
    for (let t = 0; t < gapIndex.length; t++) {
      const { decay, driftTime, varianceTime } = transitions[gapIndex[t]];
      const predicted = decay * decay * uncertainty + varianceTime;
      const precision = 1 / (predicted + noiseRatio);
      const surprise = values[t + 1] - decay * level;
      const pull = decay * response + driftTime;
      const kept = noiseRatio * precision;
      if (t === nextLook) {
        // The rest of a long series then takes no division, which is several times faster.
        if (isSettled(uncertainty, earlier.uncertainty) && isSettled(response, earlier.response)) {
          const { sum, squares } = steadySums(values, t, { level, decay, kept });
          const steps = gapIndex.length - t;
          constant += squares * precision;
          linear += sum * pull * precision;
          quadratic += steps * pull * pull * precision;
          logVariances -= steps * Math.log(precision);
          break;
        }
        earlier = { uncertainty, response };
        nextLook += SETTLED.steps;
      }
      onStep?.(t, surprise, pull, precision);
      constant += surprise * surprise * precision;
      linear += surprise * pull * precision;
      quadratic += pull * pull * precision;

      level = values[t + 1] - kept * surprise;
      response = kept * pull;
      uncertainty = kept * predicted;

      // A logarithm per row would take most of the time.
      product *= precision;
      if (product > 1e100 || product < 1e-100) {
        logVariances -= Math.log(product);
        product = 1;
      }
    }
    return { constant, linear, quadratic, logVariances: logVariances - Math.log(product) };
  }
}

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
