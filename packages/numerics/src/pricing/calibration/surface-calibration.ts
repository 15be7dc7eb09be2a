import { Matrix, SingularValueDecomposition } from 'ml-matrix';
import { levenbergMarquardt, type Linearization } from '../../methods/optimize/levenberg-marquardt.ts';
import type { QuotedSmile } from '../../options/smiles.ts';
import { type Restrictions, type Searchable, searchSpace } from './search-space.ts';

export interface SurfaceFit<Name extends string> {
  model: Record<Name, number>;
  /** Of the implied volatilities' weighted errors. Infinite if the start could not be priced. */
  sumOfSquares: number;
  /** What a pull added to that in the search. */
  pulled: number;
  iterations: number;
  converged: boolean;
  /** The parameters that ended on a bound of the search. */
  onBound: Name[];
}

export interface SearchOptions<Name extends string> {
  /** In place of the calibration's own. */
  errors?(model: Record<Name, number>): Linearization;
  leastGain?: number;
  maxIterations?: number;
}

// A step changes no parameter by more than a factor of e^1.5: far from the optimum the linear model is poor.
const LONGEST_STEP = 1.5;

const joined = (a: Float64Array, b: Float64Array): Float64Array => {
  const both = new Float64Array(a.length + b.length);
  both.set(a);
  both.set(b, a.length);
  return both;
};

export const sumOfSquaresOf = (values: Float64Array): number =>
  values.reduce((sum, value) => sum + value * value, 0);

/** Least squares on the implied volatilities of a surface, however the model is priced. */
export abstract class SurfaceCalibration<Name extends string> {
  readonly quoteCount: number;

  constructor(
    protected readonly kind: Searchable<Name>,
    protected readonly smiles: readonly QuotedSmile[],
  ) {
    this.quoteCount = smiles.reduce((count, smile) => count + smile.logStrikes.length, 0);
  }

  /** Model less quoted volatility, times the quote's weight, with the derivatives by the model's parameters. */
  abstract errors(model: Record<Name, number>): Linearization;

  /** Turns the model's volatilities and their derivatives into `errors`, in place. */
  protected weigh(residuals: Float64Array, jacobian: Float64Array = new Float64Array(0)): Linearization {
    const size = jacobian.length / residuals.length;
    let row = 0;
    for (const { volatilities, weights } of this.smiles) {
      for (let i = 0; i < volatilities.length; i++, row++) {
        residuals[row] = (residuals[row] - volatilities[i]) * (weights?.[i] ?? 1);
        if (weights) for (let p = row * size; p < (row + 1) * size; p++) jacobian[p] *= weights[i];
      }
    }
    return { residuals, jacobian };
  }

  protected search(
    start: Record<Name, number>,
    restrictions: Restrictions<Name>,
    { errors = (model) => this.errors(model), ...limits }: SearchOptions<Name> = {},
  ): SurfaceFit<Name> {
    const space = searchSpace(this.kind, restrictions);
    const { low, high } = space;
    const linearize = (x: readonly number[]): Linearization => {
      const model = space.toModel(x);
      const { residuals, jacobian } = errors(model);
      const slopes = space.pullBack(model, jacobian);
      if (!restrictions.pull) return { residuals, jacobian: slopes };
      const pulls = space.pulls(x);
      return { residuals: joined(residuals, pulls.residuals), jacobian: joined(slopes, pulls.jacobian) };
    };
    const { x, sumOfSquares, ...outcome } = levenbergMarquardt(
      { linearize, low, high, longestStep: LONGEST_STEP, ...limits },
      space.toPoint(start),
    );
    const model = space.toModel(x);
    const pulled = sumOfSquaresOf(space.pulls(x).residuals);
    return {
      model,
      sumOfSquares: Math.max(sumOfSquares - pulled, 0),
      pulled,
      ...outcome,
      onBound: this.boundsReached(model, restrictions),
    };
  }

  protected boundsReached(model: Record<Name, number>, restrictions: Restrictions<Name>): Name[] {
    const { free, low, high, toPoint } = searchSpace(this.kind, restrictions);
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
    const { parameters } = this.kind;
    const space = searchSpace(this.kind, { fixed });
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
      errors[name] = space.slope(model, name) * Math.hypot(...parts);
    });
    return errors;
  }
}
