import type { Linearization } from '../../methods/optimize/levenberg-marquardt.ts';
import { Random } from '../../methods/random/random.ts';
import { blackScholesPrice } from '../../options/black-scholes.ts';
import { type QuotedSmile, unitOption, volatilityAtTheMoney } from '../../options/smiles.ts';
import { affineOf } from '../affine/coefficients.ts';
import { STEPPED_NOISE } from '../affine/pricer.ts';
import { affineModel, hestonFactors } from '../affine/transform.ts';
import { methodFor, type PricingMethod } from '../contracts.ts';
import { atStart, type Carry, type Dynamics } from '../dynamics.ts';
import { FourierPricer } from '../fourier/pricer.ts';
import { impliedSmiles, noisySmile, roughSmiles, type Smiles } from '../smiles.ts';
import { nudged, type Pull, type Searchable, searchSpace } from './search-space.ts';
import { sumOfSquaresOf, SurfaceCalibration, type SurfaceFit } from './surface-calibration.ts';

type Values = Record<string, number>;

/** A model with its free parameters. */
export interface ModelFamily extends Searchable<string> {
  dynamicsOf(values: Values): Dynamics;
}

const FOURIER_TOLERANCE = 1e-10;

// Of a parameter's coordinate. A path's payoff has kinks, which a longer difference smooths.
const NUDGE = { grid: 1e-5, paths: 2e-3 };

// A start is the best of `priced` draws, which of all `drawn` have the volatility nearest the market's.
// On a grid or with jumps, where searches end in local optima more often, the best few are first `tried` for some steps.
const STARTS = { drawn: 48, priced: 8, tried: 3, steps: 6 };

const CORRECTED_SEARCH = { leastGain: 1e-5, maxIterations: 20 };

// A rough volatility that is farther off than this has a derivative that would mislead, and calls for a finer grid.
const LARGEST_OFFSET = 0.01;

// A round of correction is the last if it gains less than this share of the sum of squares.
const LEAST_ROUND_GAIN = 1e-3;
const MOST_ROUNDS = { grid: 5, paths: 2 };

/** Fits any model to the implied volatilities of a surface, by least squares. */
export class ModelCalibration extends SurfaceCalibration<string> {
  readonly method: PricingMethod;
  readonly #family: ModelFamily;
  readonly #carry: Carry;
  readonly #quotedValues: Float64Array;
  #fourier: { pricer: FourierPricer<string>; noise: number } | undefined;

  constructor(family: ModelFamily, smiles: readonly QuotedSmile[], carry: Carry) {
    super(family, smiles);
    this.#family = family;
    this.#carry = carry;
    this.#quotedValues = this.#valuesOf(smiles.flatMap(({ volatilities }) => Array.from(volatilities)));
    // Chosen at a point with nothing special about it, so that a search keeps one method throughout.
    const [usual] = this.#likelyStarts(new Random('method'), 8);
    const dynamics = family.dynamicsOf(usual);
    this.method = methodFor(dynamics, { maturity: smiles[smiles.length - 1].maturity }) ?? 'paths';
    if (this.method !== 'fourier') return;
    const model = affineModel(family, (values) => affineOf(family.dynamicsOf(values)));
    const noise = hestonFactors(affineOf(dynamics)) ? 0 : STEPPED_NOISE;
    this.#fourier = { pricer: new FourierPricer(model, FOURIER_TOLERANCE), noise };
  }

  errors(model: Values): Linearization {
    if (!this.#fourier) {
      const { jacobian } = this.#roughErrors(model, this.#roughAt(model));
      return { residuals: this.weigh(this.#accurate(model, 'report')).residuals, jacobian };
    }
    const jacobian = new Float64Array(this.quoteCount * this.kind.parameters.length);
    return this.weigh(this.#fourierSmiles(model, jacobian), jacobian);
  }

  /** A start for `fit`, from the bounds alone. */
  drawStart(random: Random): Values {
    const priced = this.#likelyStarts(random, STARTS.drawn)
      .slice(0, STARTS.priced)
      .map((model) => {
        const volatilities = this.#fourier
          ? this.#fourierSmiles(model)
          : this.#roughAt(model)(this.#family.dynamicsOf(model));
        return { model, misfit: this.#misfit(volatilities) };
      });
    const byMisfit = (a: { misfit: number }, b: { misfit: number }): number => a.misfit - b.misfit || 0;
    priced.sort(byMisfit);
    const hasJumps = this.#family.dynamicsOf(priced[0].model).jumps.length > 0;
    if (this.#fourier ? !hasJumps : this.method === 'paths') return priced[0].model;
    const tried = priced.slice(0, STARTS.tried).map(({ model }) => {
      const fit = this.#fourier ? this.search(model, {}) : this.#roughSearch(model, undefined, STARTS.steps);
      return { model: fit.model, misfit: fit.sumOfSquares };
    });
    return tried.sort(byMisfit)[0].model;
  }

  /**
   * One local search. Without a characteristic function it runs on rough prices, and then again with each quote's
   * rough price corrected by what an accurate one shows at the fit so far. The sum of squares is that of accurate
   * prices, on paths that the search has not seen.
   */
  fit(start: Values, { pull }: { pull?: Pull<string> } = {}): SurfaceFit<string> {
    if (this.method === 'fourier') return this.search(start, { pull });
    let fit = this.#roughSearch(start, pull);
    if (fit.sumOfSquares === Infinity) return fit;
    let { iterations } = fit;
    let volatilities = this.#accurate(fit.model, 'correction');
    for (let round = 0; round < MOST_ROUNDS[this.method]; round++) {
      const { rough, offsets } = this.#correction(fit.model, volatilities);
      const corrected = (model: Values): Linearization => this.#roughErrors(model, rough, offsets);
      const next = this.search(fit.model, { pull }, { errors: corrected, ...CORRECTED_SEARCH });
      const nextVolatilities = this.#accurate(next.model, 'correction');
      const before = this.#misfit(volatilities) + fit.pulled;
      const gain = before - this.#misfit(nextVolatilities) - next.pulled;
      iterations += next.iterations;
      if (gain > 0) {
        fit = next;
        volatilities = nextVolatilities;
      }
      if (!(gain > LEAST_ROUND_GAIN * before)) {
        fit.converged = true;
        break;
      }
    }
    if (this.method === 'paths') volatilities = this.#accurate(fit.model, 'report');
    return { ...fit, sumOfSquares: this.#misfit(volatilities), iterations };
  }

  /** The parameters of a model that lie on their bounds. */
  onBound(model: Values): string[] {
    return this.boundsReached(model, {});
  }

  /** Draws from the middle of the bounds, by how near their volatility today is to the first expiry's. */
  #likelyStarts(random: Random, count: number): Values[] {
    const { free, low, high, toModel } = searchSpace(this.kind, {});
    // A positive parameter's lower bound is mostly just a small number, near which it has no effect to learn from.
    const drawShare = (isPositive: boolean): number => {
      const share = (random.uniform() + random.uniform()) / 2;
      return isPositive ? Math.sqrt(share) : share;
    };
    const wanted = volatilityAtTheMoney(this.smiles[0]);
    const draws = Array.from({ length: count }, () => {
      const model = toModel(
        low.map((from, i) => from + (high[i] - from) * drawShare(this.kind.bounds[free[i]][0] > 0)),
      );
      const dynamics = this.#family.dynamicsOf(model);
      const [variance] = dynamics.coefficientsAt(atStart(dynamics, 1), this.smiles[0].maturity / 2)
        .covariance[0][0];
      const distance = Math.abs(Math.log(Math.sqrt(variance) / (dynamics.start[0] * wanted)));
      return { model, distance: Number.isFinite(distance) ? distance : Number.MAX_VALUE };
    });
    return draws.sort((a, b) => a.distance - b.distance).map(({ model }) => model);
  }

  #fourierSmiles(model: Values, jacobian?: Float64Array): Float64Array {
    const { pricer, noise } = this.#fourier as { pricer: FourierPricer<string>; noise: number };
    const size = this.kind.parameters.length;
    const volatilities = new Float64Array(this.quoteCount);
    let first = 0;
    for (const smile of this.smiles) {
      const slopes = jacobian?.subarray(first * size, (first + smile.logStrikes.length) * size);
      volatilities.set(
        noisySmile(smile, pricer.timeValues(model, smile, slopes), () => noise, slopes),
        first,
      );
      first += smile.logStrikes.length;
    }
    return volatilities;
  }

  #roughSearch(start: Values, pull?: Pull<string>, maxIterations = 60): SurfaceFit<string> {
    const errors = (model: Values): Linearization => this.#roughErrors(model, this.#roughAt(model));
    return this.search(start, { pull }, { errors, leastGain: 1e-4, maxIterations });
  }

  /** Rough prices near a model, and what each lacks of the accurate volatility there. */
  #correction(
    model: Values,
    volatilities: Float64Array,
    isFiner = false,
  ): { rough: Smiles; offsets: Float64Array } {
    const rough = this.#roughAt(model, this.#valuesOf(volatilities), isFiner);
    const offsets = rough(this.#family.dynamicsOf(model)).map((seen, i) => volatilities[i] - seen);
    const isNear =
      isFiner || this.method === 'paths' || offsets.every((offset) => Math.abs(offset) < LARGEST_OFFSET);
    return isNear ? { rough, offsets } : this.#correction(model, volatilities, true);
  }

  #roughAt(model: Values, expected = this.#quotedValues, isFiner = false): Smiles {
    return roughSmiles(this.#family.dynamicsOf(model), this.#carry, this.smiles, {
      method: this.method as 'grid' | 'paths',
      expected,
      isFiner,
    });
  }

  #accurate(model: Values, stream: string): Float64Array {
    return impliedSmiles(this.#family.dynamicsOf(model), this.#carry, this.smiles, {
      method: this.method,
      stream,
    });
  }

  #misfit(volatilities: Float64Array): number {
    const sum = sumOfSquaresOf(this.weigh(volatilities.slice()).residuals);
    return Number.isNaN(sum) ? Infinity : sum;
  }

  /** Of the quotes' unit options. */
  #valuesOf(volatilities: ArrayLike<number>): Float64Array {
    const options = this.smiles.flatMap(({ maturity, logStrikes }) =>
      Array.from(logStrikes, (k) => unitOption(maturity, k)),
    );
    return Float64Array.from(options, (option, i) => blackScholesPrice(option, volatilities[i]));
  }

  #roughErrors(model: Values, smiles: Smiles, offsets?: Float64Array): Linearization {
    const { parameters, dynamicsOf } = this.#family;
    const volatilities = smiles(dynamicsOf(model));
    const jacobian = new Float64Array(this.quoteCount * parameters.length);
    parameters.forEach((name, p) => {
      const moved = nudged(this.kind, model, name, NUDGE[this.method as 'grid' | 'paths']);
      smiles(dynamicsOf(moved)).forEach((volatility, row) => {
        jacobian[row * parameters.length + p] =
          (volatility - volatilities[row]) / (moved[name] - model[name]);
      });
    });
    offsets?.forEach((offset, row) => (volatilities[row] += offset));
    return this.weigh(volatilities, jacobian);
  }
}
