import { minimizeScalar } from '../../methods/optimize/brent.ts';
import { type EuropeanOption, intrinsicValue } from '../../options/black-scholes.ts';
import { impliedSmile, type Strip } from '../../options/smiles.ts';
import { FilonIntegral } from './filon.ts';
import type { FourierModel, Transform } from './model.ts';

// A value below this many tolerances is computed again on a contour of its own.
const LEAST_PRECISION = 1e4;

// How far from its pole such a contour may lie.
const NEAREST = 1e-3;
const FARTHEST = 1e6;

// Values near e^−650 are taken as 0, so that nothing is computed in subnormal numbers.
const LEAST_LOG_VALUE = -650;

/**
 * European options by Fourier inversion along z = α + iu (Lee, "Option Pricing by Transform
 * Methods"). With k the log strike and M the transform, the integral
 *
 *   1/π · Re ∫₀^∞ M(z)·e^(k(1 − z)) / (z(z − 1)) du
 *
 * is the call for α > 1, the put for α < 0, and the call less the forward between. All strikes share α = ½.
 * A value too small to keep its digits there gets the α of the integrand's saddle point (Lord and Kahl,
 * "Optimal Fourier Inversion in Semi-analytical Option Pricing"). No value depends on the other strikes.
 */
export class FourierPricer<Name extends string> {
  readonly #size: number;
  readonly #integral: FilonIntegral;
  readonly #transform: Transform<Name>;
  readonly #tolerance: number;

  /** `tolerance` is about the largest error, as a share of √(forward·strike). */
  constructor(model: FourierModel<Name>, tolerance = 1e-13) {
    this.#size = model.parameters.length;
    this.#integral = new FilonIntegral(1 + this.#size);
    this.#transform = model.createTransform(this.#integral.nodeCount);
    this.#tolerance = tolerance;
  }

  /** One option's price. For many strikes of one expiry, `timeValues` shares the work. */
  price(model: Record<Name, number>, option: EuropeanOption): number {
    const { maturity, strike, forward, discount } = option;
    const [timeValue] = this.timeValues(model, { maturity, logStrikes: [Math.log(strike / forward)] });
    return intrinsicValue(option) + discount * forward * timeValue;
  }

  /**
   * Undiscounted out-of-the-money prices, as shares of the forward. NaN where the integral has no value in
   * floating point. `gradients` receives each strike's derivatives by the parameters.
   */
  timeValues(
    model: Record<Name, number>,
    { maturity, logStrikes }: Strip,
    gradients?: Float64Array,
  ): Float64Array {
    const values = new Float64Array(logStrikes.length);
    gradients?.fill(0);
    this.#transform.select(model, maturity);
    if (this.#transform.isCertain()) return values;

    const size = this.#size;
    const integrate = (i: number, factor: number): number => {
      const integrals = this.#integral.at(logStrikes[i]);
      if (gradients) {
        for (let p = 0; p < size; p++) gradients[i * size + p] = factor * integrals[p + 1];
      }
      return factor * integrals[0];
    };

    const withGradient = gradients !== undefined;
    if (!this.#fit(0.5, 0, withGradient)) return values.fill(NaN);
    const far: number[] = [];
    for (let i = 0; i < values.length; i++) {
      const rootStrike = Math.exp(logStrikes[i] / 2);
      const greatest = Math.min(1, rootStrike * rootStrike);
      values[i] = greatest + Math.min(integrate(i, rootStrike / Math.PI), 0);
      if (values[i] < LEAST_PRECISION * this.#tolerance * rootStrike) far.push(i);
    }

    for (const i of far) {
      const saddle = this.#saddle(logStrikes[i]);
      if (saddle) {
        const shift = this.#transform.logMoment(saddle.alpha);
        const factor = Math.exp(shift + logStrikes[i] * (1 - saddle.alpha)) / Math.PI;
        if (saddle.logSize < LEAST_LOG_VALUE) values[i] = integrate(i, 0);
        else if (this.#fit(saddle.alpha, shift, withGradient)) values[i] = integrate(i, factor);
      }
      values[i] = Math.max(values[i], 0);
    }
    return values;
  }

  #fit(alpha: number, shift: number, withGradient: boolean): boolean {
    const contour = { alpha, shift, withGradient };
    const [nearPole, farPole] = [Math.abs(alpha), Math.abs(alpha - 1)].sort((a, b) => a - b);
    return this.#integral.fit({
      count: withGradient ? 1 + this.#size : 1,
      scale: 2 * nearPole,
      tolerance: this.#tolerance / farPole,
      sample: (u) => this.#transform.sample(contour, u),
      rebound: (u) => this.#transform.rebound?.(alpha, u) ?? 1,
    });
  }

  /** The α at which the out-of-the-money integral is smallest in size. Null unless it beats α = ½. */
  #saddle(k: number): { alpha: number; logSize: number } | null {
    const alphaAt = (logDistance: number): number =>
      k >= 0 ? 1 + Math.exp(logDistance) : -Math.exp(logDistance);
    const isFinite = (logDistance: number): boolean => this.#transform.hasMoment(alphaAt(logDistance));
    const low = Math.log(NEAREST);
    if (!isFinite(low)) return null;
    let high = low;
    let beyond = Math.log(FARTHEST);
    while (beyond - high > 1e-3) {
      const middle = (high + beyond) / 2;
      if (isFinite(middle)) high = middle;
      else beyond = middle;
    }
    const logSizeAt = (logDistance: number): number => {
      const alpha = alphaAt(logDistance);
      return this.#transform.logMoment(alpha) + k * (1 - alpha) - Math.log1p(Math.exp(logDistance));
    };
    const { x, value } = minimizeScalar(logSizeAt, { low, high, tolerance: 1e-2 });
    return value < k / 2 ? { alpha: alphaAt(x), logSize: value } : null;
  }
}

/** The model's implied volatilities, and in `gradients` their derivatives. */
export function fourierSmile<Name extends string>(
  pricer: FourierPricer<Name>,
  model: Record<Name, number>,
  strip: Strip,
  gradients?: Float64Array,
): Float64Array {
  return impliedSmile(strip, pricer.timeValues(model, strip, gradients), gradients);
}
