import { kernelFactory } from '../methods/wasm/kernel.ts';
import { HESTON_PARAMETERS, type HestonModel } from './model.ts';
import bytes from './transform.wasm';

type Sample = (
  ...args: [
    out: number,
    model: number,
    u: number,
    count: number,
    alpha: number,
    shift: number,
    gradient: boolean,
  ]
) => void;

/** The line z = alpha + iu. */
export interface Contour {
  alpha: number;
  /** Subtracted from ln M, to keep M within the range of a double. */
  shift: number;
  /** Needs ξ > 0. */
  withGradient: boolean;
}

const createKernel = kernelFactory<{ sample: Sample }>(bytes);

/** M(z) = E[(S_T/F)^z] for one model and maturity at a time. transform.as.ts has the formula. */
export class HestonTransform {
  readonly #kernel = createKernel();
  readonly #arrays: Record<'model' | 'origin' | 'u' | 'out', Float64Array>;
  readonly #withoutGradient: Float64Array;

  constructor(points: number) {
    const size = HESTON_PARAMETERS.length;
    this.#arrays = this.#kernel.allocate({
      model: size + 1,
      origin: 1,
      u: points,
      out: 2 * points * (size + 2),
    });
    this.#arrays.origin[0] = 0;
    this.#withoutGradient = this.#arrays.out.subarray(0, 4 * points);
  }

  select({ v0, kappa, theta, xi, rho }: HestonModel, maturity: number): void {
    this.#arrays.model.set([v0, kappa, theta, xi, rho, maturity]);
  }

  /** ln M at a real power whose moment is finite. */
  logMoment(power: number): number {
    const { out, model, origin } = this.#arrays;
    this.#kernel.exports.sample(out.byteOffset, model.byteOffset, origin.byteOffset, 1, power, 0, false);
    return out[0];
  }

  /** The samples of M/(z(z − 1)) and its derivatives, as an `Integrand` gives them. */
  sample({ alpha, shift, withGradient }: Contour, points: Float64Array): Float64Array {
    const { out, model, u } = this.#arrays;
    u.set(points);
    this.#kernel.exports.sample(
      out.byteOffset,
      model.byteOffset,
      u.byteOffset,
      u.length,
      alpha,
      shift,
      withGradient,
    );
    return withGradient ? out : this.#withoutGradient;
  }
}
