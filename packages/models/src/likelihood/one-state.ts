// The likelihood of one state without jumps: an expansion, and a chain for the moves that it gets wrong.
import { OverRows } from '../compiler/over-rows.ts';
import { bottomUp, dependsOn } from '../expression/calculus.ts';
import { abs, add, mul, square, sub } from '../expression/expression.ts';
import { TIME, type Values } from '../language/model.ts';
import { ChainDensity } from './chain-density.ts';
import { eulerDensity, expand, OTHER_ORDER, USUAL_ORDER } from './expansion.ts';
import {
  clampScore,
  columnsOf,
  type Diffusion,
  type Likelihood,
  MOVE_COLUMNS,
  type Moves,
  type Residuals,
} from './likelihood.ts';

/** The expansion's errors, by their estimates, may add up to this much log likelihood. */
const TOLERANCE = 0.01;
const MOST_CHAINS = 100;

function hasKink({ name, drift, volatility }: Diffusion): boolean {
  const found = bottomUp<boolean>(
    (node, args) => args.includes(true) || (['abs', 'min', 'max'].includes(node.op) && dependsOn(node, name)),
  );
  return found(drift) || found(volatility);
}

export class EulerLikelihood implements Pick<Likelihood, 'load' | 'logDensities'> {
  readonly #density: OverRows;

  constructor(diffusion: Diffusion) {
    this.#density = new OverRows([eulerDensity(diffusion)], MOVE_COLUMNS);
  }

  load(moves: Moves): void {
    this.#density.load(columnsOf(moves));
  }

  logDensities(values: Values): Float64Array {
    return this.#density.at(values)[0];
  }
}

export class DiffusionLikelihood implements Likelihood {
  readonly #diffusion: Diffusion;
  readonly #usesTime: boolean;
  readonly #density: OverRows;
  /** The error of the density, and the score. */
  readonly #audit: OverRows;
  #chain?: ChainDensity;
  #moves!: Moves;
  #hard: number[] = [];

  constructor(diffusion: Diffusion, isPositive: boolean) {
    this.#diffusion = diffusion;
    this.#usesTime = dependsOn(add(diffusion.drift, diffusion.volatility), TIME);
    const inLogs = isPositive && dependsOn(diffusion.volatility, diffusion.name);
    const usual = expand(diffusion, inLogs, USUAL_ORDER);
    const other = expand(diffusion, inLogs, OTHER_ORDER);
    // A long move meets more of V than the probes around its middle do.
    const gap = mul(abs(sub(usual.logDensity, other.logDensity)), add(1, mul(0.25, square(other.score))));
    this.#density = new OverRows([usual.logDensity], MOVE_COLUMNS);
    this.#audit = new OverRows([add(gap, other.doubt), other.score], MOVE_COLUMNS);
  }

  load(moves: Moves): void {
    this.#moves = moves;
    this.#density.load(columnsOf(moves));
    this.#audit.load(columnsOf(moves));
    this.#hard = [];
  }

  #withChain(results: Float64Array, method: 'logDensities' | 'scores', values: Values): Float64Array {
    if (this.#hard.length === 0) return results;
    const { from, to, time } = this.#moves;
    this.#chain ??= new ChainDensity(this.#diffusion);
    // A chain's rates cannot change with time, so then each move needs its own.
    for (const rows of this.#usesTime ? this.#hard.map((row) => [row]) : [this.#hard]) {
      const [starts, ends] = [from, to].map((prices) => Float64Array.from(rows, (row) => prices[row]));
      const found = this.#chain[method]({ ...values, [TIME]: time[rows[0]] }, starts, ends);
      rows.forEach((row, i) => (results[row] = found[i]));
    }
    return results;
  }

  logDensities(values: Values): Float64Array {
    return this.#withChain(this.#density.at(values)[0], 'logDensities', values);
  }

  /** `weights` say how much of each move's density is this one, and so how much its error counts. */
  refine(values: Values, weights?: Float64Array): boolean {
    const isKinked = !this.#usesTime && hasKink(this.#diffusion);
    const [errors] = this.#audit.at(values);
    for (let row = 0; row < errors.length; row++)
      errors[row] = (isKinked || !(errors[row] < 1) ? 1 : errors[row]) * (weights?.[row] ?? 1);
    for (const row of this.#hard) errors[row] = 0;
    const sumUpTo = (limit: number): number => {
      let sum = 0;
      for (let row = 0; row < errors.length; row++) if (errors[row] <= limit) sum += errors[row];
      return sum;
    };
    if (sumUpTo(Infinity) < TOLERANCE) return false;
    // Half of the tolerance is left for the values to move in.
    let limit = TOLERANCE;
    while (sumUpTo(limit) > TOLERANCE / 2) limit /= 2;
    const worst = [...errors.keys()]
      .filter((row) => errors[row] > limit)
      .sort((a, b) => errors[b] - errors[a]);
    const before = this.#hard.length;
    this.#hard = [...this.#hard, ...worst].slice(0, this.#usesTime ? MOST_CHAINS : Infinity);
    return this.#hard.length > before;
  }

  residuals(values: Values): Residuals {
    return { scores: this.#withChain(this.#audit.at(values)[1], 'scores', values).map(clampScore) };
  }
}
