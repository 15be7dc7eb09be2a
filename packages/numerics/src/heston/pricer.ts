import { kernelFactory } from '../methods/wasm/kernel.ts';
import type { Contour, FourierModel, Transform } from '../pricing/fourier/model.ts';
import { FourierPricer } from '../pricing/fourier/pricer.ts';
import {
  BATES_PARAMETERS,
  type BatesModel,
  expectedTotalVariance,
  explosionTime,
  HESTON_PARAMETERS,
  type HestonModel,
} from './model.ts';
import bytes from './transform.wasm';

type Arguments = [
  out: number,
  model: number,
  u: number,
  count: number,
  alpha: number,
  shift: number,
  gradient: boolean,
];

const createKernel = kernelFactory<Record<'sample' | 'sampleWithJumps', (...args: Arguments) => void>>(bytes);

// No saddle point lies where the jumps' term of ln M is larger: the value there would be far below e^−650.
const LARGEST_JUMP_TERM = 1e4;

/** transform.as.ts has the formulas. Their gradient needs ξ > 0. */
class HestonTransform<Model extends HestonModel> implements Transform<keyof HestonModel> {
  readonly #sample: (...args: Arguments) => void;
  readonly #parameters: readonly (keyof Model)[];
  readonly #arrays: Record<'model' | 'origin' | 'u' | 'out', Float64Array>;
  readonly #withoutGradient: Float64Array;
  protected model!: Model;
  protected maturity = 0;

  constructor(points: number, parameters: readonly (keyof Model)[], formula: 'sample' | 'sampleWithJumps') {
    const kernel = createKernel();
    const size = parameters.length;
    this.#sample = kernel.exports[formula];
    this.#parameters = parameters;
    this.#arrays = kernel.allocate({ model: size + 1, origin: 1, u: points, out: 2 * points * (size + 2) });
    this.#arrays.origin[0] = 0;
    this.#withoutGradient = this.#arrays.out.subarray(0, 4 * points);
  }

  select(model: Model, maturity: number): void {
    this.model = model;
    this.maturity = maturity;
    this.#arrays.model.set([maturity, ...this.#parameters.map((name) => model[name] as number)]);
  }

  isCertain(): boolean {
    return expectedTotalVariance(this.model, this.maturity) === 0;
  }

  hasMoment(power: number): boolean {
    return explosionTime(this.model, power) > 1.01 * this.maturity;
  }

  logMoment(power: number): number {
    const { out, model, origin } = this.#arrays;
    this.#sample(out.byteOffset, model.byteOffset, origin.byteOffset, 1, power, 0, false);
    return out[0];
  }

  sample({ alpha, shift, withGradient }: Contour, points: Float64Array): Float64Array {
    const { out, model, u } = this.#arrays;
    u.set(points);
    this.#sample(out.byteOffset, model.byteOffset, u.byteOffset, u.length, alpha, shift, withGradient);
    return withGradient ? out : this.#withoutGradient;
  }
}

class BatesTransform extends HestonTransform<BatesModel> implements Transform<keyof BatesModel> {
  override isCertain(): boolean {
    return super.isCertain() && this.model.jumpRate === 0;
  }

  override hasMoment(power: number): boolean {
    return super.hasMoment(power) && this.#swing(power, 0) < LARGEST_JUMP_TERM;
  }

  /** Jumps of nearly one size make |M| fall and rise again. */
  rebound(alpha: number, u: number): number {
    return Math.min(Math.exp(2 * this.#swing(alpha, u)), Number.MAX_VALUE);
  }

  /** The size of the term of ln M that oscillates in u. */
  #swing(alpha: number, u: number): number {
    const { jumpRate, jumpMean, jumpVol } = this.model;
    const exponent = alpha * jumpMean + ((alpha * alpha - u * u) * jumpVol * jumpVol) / 2;
    return jumpRate === 0 ? 0 : jumpRate * this.maturity * Math.exp(exponent);
  }
}

export const HESTON: FourierModel<keyof HestonModel> = {
  parameters: HESTON_PARAMETERS,
  // Wide, since real optima are extreme: the DAX of July 2002 has κ = 15.7 and ξ = 3.4.
  bounds: { v0: [1e-6, 25], kappa: [1e-3, 500], theta: [1e-6, 25], xi: [1e-3, 50], rho: [-0.9999, 0.9999] },
  createTransform: (points) => new HestonTransform(points, HESTON_PARAMETERS, 'sample'),
};

export const BATES: FourierModel<keyof BatesModel> = {
  parameters: BATES_PARAMETERS,
  bounds: { ...HESTON.bounds, jumpRate: [1e-4, 50], jumpMean: [-3, 1], jumpVol: [0.005, 2] },
  createTransform: (points) => new BatesTransform(points, BATES_PARAMETERS, 'sampleWithJumps'),
};

/** European options under Heston. */
export class HestonPricer extends FourierPricer<keyof HestonModel> {
  /** `tolerance` is about the largest error, as a share of √(forward·strike). */
  constructor(tolerance?: number) {
    super(HESTON, tolerance);
  }
}

/** European options under Bates. */
export class BatesPricer extends FourierPricer<keyof BatesModel> {
  /** `tolerance` is about the largest error, as a share of √(forward·strike). */
  constructor(tolerance?: number) {
    super(BATES, tolerance);
  }
}
