import { particleSwarm } from '../methods/optimize/particle-swarm.ts';
import type { Random } from '../methods/random/random.ts';
import { BLACK_SCHOLES_SHAPE, type CurveShape, type QuadraticVol } from './curve.ts';
import { edgesOf, type FeasibleEdge, type Range } from './feasible.ts';
import { PriceSteps } from './price-steps.ts';
import { quadraticSpace, type SearchSpace, type ShapeLoss, singleRootSpace } from './search-space.ts';

/**
 * Stands one step in for each of `count` runs of steps: at their mean level, and of their root mean square
 * size. Unlike thinning, this keeps every step's square, so both criteria keep their optimum closely.
 */
function aggregate(steps: PriceSteps, count: number, range: Range): PriceSteps {
  const runs = new PriceSteps(count, 'separate');
  for (let run = 0; run < count; run++) {
    const first = Math.floor((run * steps.count) / count);
    const end = Math.floor(((run + 1) * steps.count) / count);
    let levels = 0;
    let squares = 0;
    for (let i = first; i < end; i++) {
      levels += (steps.from[i] + steps.to[i]) / 2;
      squares += (steps.to[i] - steps.from[i]) ** 2;
    }
    const reach = Math.sqrt(squares / (end - first)) / 2;
    const level = Math.min(Math.max(levels / (end - first), range.low + reach), range.high - reach);
    // The likelihood reads f at a step's end. Alternating directions keeps that from leaning upwards.
    const direction = run % 2 === 0 ? 1 : -1;
    runs.from[run] = level - direction * reach;
    runs.to[run] = level + direction * reach;
  }
  return runs;
}

export type CurveFamily = 'quadratic' | 'single-root' | 'black-scholes';
export type FitCriterion = 'likelihood' | 'variation';

export interface FitSettings {
  family: CurveFamily;
  criterion: FitCriterion;
  /** Years per step. */
  dt: number;
  particles: number;
  random: Random;
}

export interface QuadraticVolFit extends QuadraticVol {
  loss: number;
  /** Each of these two takes the shape with its own criterion's σ₀. */
  variationError: number;
  logLikelihood: number;
  evaluations: number;
}

// A longer history is searched in aggregate, and only polished in full.
const LONGEST_SEARCHED = 8192;
const AGGREGATED_STEPS = 2048;

const SWARM = { firstPenalty: 0.01, stages: 5, patience: 6, tolerance: 1e-5 };
const POLISH_REACH = { afterSwarm: 0.02, afterAggregate: 0.001 };

/** A history of positive prices that are not all equal, ready for any number of fits. */
export class QuadraticVolHistory {
  readonly #x0: number;
  readonly #range: Range;
  readonly #steps: PriceSteps;
  readonly #searched: PriceSteps;

  constructor(prices: Float64Array) {
    this.#x0 = prices[0];
    this.#steps = PriceSteps.of(prices);
    this.#range = this.#steps.range();
    const { low, high } = this.#range;
    if (!(this.#x0 > 0 && low > -1 && low < high && high < Infinity)) {
      throw new RangeError('A volatility curve needs positive prices that are not all equal.');
    }
    const isLong = this.#steps.count > LONGEST_SEARCHED;
    this.#searched = isLong ? aggregate(this.#steps, AGGREGATED_STEPS, this.#range) : this.#steps;
  }

  /** One run of the swarm and a polish. The result is feasible. */
  fit(settings: FitSettings): QuadraticVolFit {
    const { family, criterion, dt } = settings;
    let evaluations = 1;
    const counted = (steps: PriceSteps): ShapeLoss => {
      const loss = lossOver(steps, criterion);
      return (shape) => {
        evaluations++;
        return loss(shape);
      };
    };

    let shape = BLACK_SCHOLES_SHAPE;
    if (family !== 'black-scholes') {
      const space = family === 'quadratic' ? quadraticSpace(this.#range) : singleRootSpace(this.#range);
      const searched = counted(this.#searched);
      shape = space.polish(searched, searchShape(searched, space, settings), POLISH_REACH.afterSwarm);
      if (this.#searched !== this.#steps) {
        shape = space.polish(counted(this.#steps), shape, POLISH_REACH.afterAggregate);
      }
    }

    const years = this.#steps.count * dt;
    const profiles = { likelihood: this.#steps.likelihood(shape), variation: this.#steps.variation(shape) };
    const losses = {
      likelihood: profiles.likelihood.loss + Math.log(this.#x0),
      variation: profiles.variation.loss * years,
    };
    return {
      sigma0: Math.sqrt(profiles[criterion].variance / years),
      ...shape,
      x0: this.#x0,
      loss: losses[criterion],
      variationError: losses.variation,
      logLikelihood: -losses.likelihood * this.#steps.count,
      evaluations,
    };
  }

  /** The constraints that a shape rests on. */
  edges(shape: CurveShape): FeasibleEdge[] {
    return edgesOf(shape, this.#range);
  }

  /** Evenly spaced prices from the lowest to the highest. */
  levels(count: number): number[] {
    const { low, high } = this.#range;
    return Array.from({ length: count }, (_, i) => this.#x0 * (1 + low + ((high - low) * i) / (count - 1)));
  }

  /** The steps of Y = ∫dx/σ(x). Under the model they are a Brownian motion's. */
  increments(model: QuadraticVol): Float64Array {
    return this.#steps.increments(model).map((d) => d / model.sigma0);
  }
}

export function lossOver(steps: PriceSteps, criterion: FitCriterion): ShapeLoss {
  return (shape) => {
    const { loss } = criterion === 'likelihood' ? steps.likelihood(shape) : steps.variation(shape);
    return Number.isFinite(loss) ? loss : Infinity;
  };
}

/** One run of the swarm, without a polish. */
export function searchShape(
  loss: ShapeLoss,
  space: SearchSpace,
  { particles, random }: Pick<FitSettings, 'particles' | 'random'>,
): CurveShape {
  // An infeasible point takes the loss of the feasible shape next to it, so no basin outside can trap the swarm.
  const best = particleSwarm(
    (position) => {
      const { shape, violation } = space.place(position);
      return { loss: loss(shape), violation };
    },
    { ...SWARM, start: space.start, particles, random },
  );
  return space.place(best.position).shape;
}
