import { Matrix, SingularValueDecomposition } from 'ml-matrix';
import { levenbergMarquardt, type Linearization } from '../methods/optimize/levenberg-marquardt.ts';
import { HESTON_PARAMETERS, type HestonModel } from './model.ts';
import { HestonPricer, type Strip } from './pricer.ts';
import { searchSpace } from './search-space.ts';
import { hestonSmile } from './smile.ts';

/** One expiry's quotes. */
export interface QuotedSmile extends Strip {
  volatilities: ArrayLike<number>;
}

export interface HestonFit {
  model: HestonModel;
  /** Of the implied volatilities' errors. Infinite if the start could not be priced. */
  sumOfSquares: number;
  iterations: number;
  converged: boolean;
  /** The parameters that ended on a bound of the search. */
  onBound: (keyof HestonModel)[];
}

const SIZE = HESTON_PARAMETERS.length;

// Leaves implied volatilities good to about 1e-7, far below what is quoted.
const PRICE_TOLERANCE = 1e-10;

// A step changes no parameter by more than a factor of e^1.5: far from the optimum the linear model is poor.
const LONGEST_STEP = 1.5;

/** Least squares on the implied volatilities of a surface. */
export class HestonCalibration {
  readonly #pricer = new HestonPricer(PRICE_TOLERANCE);
  readonly #smiles: readonly QuotedSmile[];
  readonly quoteCount: number;

  constructor(smiles: readonly QuotedSmile[]) {
    this.#smiles = smiles;
    this.quoteCount = smiles.reduce((count, smile) => count + smile.logStrikes.length, 0);
  }

  /** Model less quoted volatility, quote by quote, with the derivatives by the model's parameters. */
  errors(model: HestonModel): Linearization {
    const residuals = new Float64Array(this.quoteCount);
    const jacobian = new Float64Array(this.quoteCount * SIZE);
    let first = 0;
    for (const smile of this.#smiles) {
      const end = first + smile.logStrikes.length;
      const fitted = hestonSmile(this.#pricer, model, smile, jacobian.subarray(first * SIZE, end * SIZE));
      for (let i = 0; i < fitted.length; i++) residuals[first + i] = fitted[i] - smile.volatilities[i];
      first = end;
    }
    return { residuals, jacobian };
  }

  /** One local search. With `feller` it keeps 2κθ ≥ ξ². */
  fit(start: HestonModel, { feller = false } = {}): HestonFit {
    const space = searchSpace(feller);
    const { low, high } = space;
    const linearize = (x: readonly number[]): Linearization => {
      const model = space.toModel(x);
      const errors = this.errors(model);
      space.pullBack(model, errors.jacobian);
      return errors;
    };
    const { x, ...outcome } = levenbergMarquardt(
      { linearize, low, high, longestStep: LONGEST_STEP },
      space.toPoint(start),
    );
    const onBound = HESTON_PARAMETERS.filter((_, i) => Math.min(x[i] - low[i], high[i] - x[i]) < 1e-9);
    return { model: space.toModel(x), ...outcome, onBound };
  }

  /**
   * Each parameter's standard error if every quoted volatility had an independent error of 1: the roots of the
   * diagonal of (JᵀJ)⁻¹. Huge or infinite for a parameter that the quotes leave free.
   */
  sensitivities(model: HestonModel): HestonModel {
    const { jacobian } = this.errors(model);
    const units = HESTON_PARAMETERS.map((name) => (name === 'rho' ? 1 : model[name]));
    // Rows of zeros make up for missing quotes, so that there are always five singular values.
    const scaled = Matrix.zeros(Math.max(this.quoteCount, SIZE), SIZE);
    jacobian.forEach((slope, i) => scaled.set(Math.floor(i / SIZE), i % SIZE, slope * units[i % SIZE]));
    const { diagonal, rightSingularVectors } = new SingularValueDecomposition(scaled, {
      computeLeftSingularVectors: false,
    });
    const entries = HESTON_PARAMETERS.map((name, i) => {
      const parts = rightSingularVectors.getRow(i).map((share, j) => (share === 0 ? 0 : share / diagonal[j]));
      return [name, units[i] * Math.hypot(...parts)];
    });
    return Object.fromEntries(entries) as HestonModel;
  }
}
