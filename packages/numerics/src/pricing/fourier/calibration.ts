import { Matrix, SingularValueDecomposition } from 'ml-matrix';
import { levenbergMarquardt, type Linearization } from '../../methods/optimize/levenberg-marquardt.ts';
import type { QuotedSmile } from '../../options/smiles.ts';
import type { FourierModel } from './model.ts';
import { FourierPricer, fourierSmile } from './pricer.ts';
import { type Restrictions, searchSpace } from './search-space.ts';

export interface FourierFit<Name extends string> {
  model: Record<Name, number>;
  /** Of the implied volatilities' weighted errors. Infinite if the start could not be priced. */
  sumOfSquares: number;
  iterations: number;
  converged: boolean;
  /** The parameters that ended on a bound of the search. */
  onBound: Name[];
}

// Leaves implied volatilities good to about 1e-7, far below what is quoted.
const PRICE_TOLERANCE = 1e-10;

// A step changes no parameter by more than a factor of e^1.5: far from the optimum the linear model is poor.
const LONGEST_STEP = 1.5;

/** Least squares on the implied volatilities of a surface, for any model with a characteristic function. */
export class FourierCalibration<Name extends string> {
  readonly #kind: FourierModel<Name>;
  readonly #pricer: FourierPricer<Name>;
  readonly #smiles: readonly QuotedSmile[];
  readonly quoteCount: number;

  constructor(kind: FourierModel<Name>, smiles: readonly QuotedSmile[]) {
    this.#kind = kind;
    this.#pricer = new FourierPricer(kind, PRICE_TOLERANCE);
    this.#smiles = smiles;
    this.quoteCount = smiles.reduce((count, smile) => count + smile.logStrikes.length, 0);
  }

  /** Model less quoted volatility, times the quote's weight, with the derivatives by the model's parameters. */
  errors(model: Record<Name, number>): Linearization {
    const size = this.#kind.parameters.length;
    const residuals = new Float64Array(this.quoteCount);
    const jacobian = new Float64Array(this.quoteCount * size);
    let first = 0;
    for (const smile of this.#smiles) {
      const { logStrikes, volatilities, weights } = smile;
      const slopes = jacobian.subarray(first * size, (first + logStrikes.length) * size);
      const fitted = fourierSmile(this.#pricer, model, smile, slopes);
      for (let i = 0; i < fitted.length; i++) {
        residuals[first + i] = (fitted[i] - volatilities[i]) * (weights?.[i] ?? 1);
        if (weights) for (let p = i * size; p < (i + 1) * size; p++) slopes[p] *= weights[i];
      }
      first += fitted.length;
    }
    return { residuals, jacobian };
  }

  protected search(start: Record<Name, number>, restrictions: Restrictions<Name>): FourierFit<Name> {
    const space = searchSpace(this.#kind, restrictions);
    const { low, high } = space;
    const linearize = (x: readonly number[]): Linearization => {
      const model = space.toModel(x);
      const { residuals, jacobian } = this.errors(model);
      return { residuals, jacobian: space.pullBack(model, jacobian) };
    };
    const { x, ...outcome } = levenbergMarquardt(
      { linearize, low, high, longestStep: LONGEST_STEP },
      space.toPoint(start),
    );
    const model = space.toModel(x);
    return { model, ...outcome, onBound: this.boundsReached(model, restrictions) };
  }

  protected boundsReached(model: Record<Name, number>, restrictions: Restrictions<Name>): Name[] {
    const { free, low, high, toPoint } = searchSpace(this.#kind, restrictions);
    const x = toPoint(model);
    return free.filter((_, i) => Math.min(x[i] - low[i], high[i] - x[i]) < 1e-9);
  }

  /**
   * Each parameter's standard error if every weighted quote had an independent error of 1: the roots of the
   * diagonal of (JᵀJ)⁻¹. Huge or infinite for a parameter that the quotes leave free, and 0 for a fixed one.
   */
  sensitivities(
    model: Record<Name, number>,
    { fixed }: Pick<Restrictions<Name>, 'fixed'> = {},
  ): Record<Name, number> {
    const { parameters, bounds } = this.#kind;
    const space = searchSpace(this.#kind, { fixed });
    const size = space.free.length;
    const errors = Object.fromEntries(parameters.map((name) => [name, 0])) as Record<Name, number>;
    if (size === 0) return errors;
    // Rows of zeros make up for missing quotes, so that each parameter has a singular value.
    const slopes = Matrix.zeros(Math.max(this.quoteCount, size), size);
    space
      .pullBack(model, this.errors(model).jacobian)
      .forEach((slope, i) => slopes.set(Math.floor(i / size), i % size, slope));
    const { diagonal, rightSingularVectors } = new SingularValueDecomposition(slopes, {
      computeLeftSingularVectors: false,
    });
    space.free.forEach((name, i) => {
      const parts = rightSingularVectors.getRow(i).map((share, j) => (share === 0 ? 0 : share / diagonal[j]));
      errors[name] = (bounds[name][0] > 0 ? model[name] : 1) * Math.hypot(...parts);
    });
    return errors;
  }
}
