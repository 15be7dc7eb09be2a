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
  readonly #density: OverRows;
  /** The error of the density, and the score. */
  readonly #audit: OverRows;
  #chain?: ChainDensity;
  #moves!: Moves;
  #hard = { rows: new Array<number>(), from: new Float64Array(0), to: new Float64Array(0) };

  constructor(diffusion: Diffusion, isPositive: boolean) {
    this.#diffusion = diffusion;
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
    this.#setHard([]);
  }

  #setHard(rows: number[]): void {
    const { from, to } = this.#moves;
    this.#hard = {
      rows,
      from: Float64Array.from(rows, (row) => from[row]),
      to: Float64Array.from(rows, (row) => to[row]),
    };
  }

  #withChain(results: Float64Array, method: 'logDensities' | 'scores', values: Values): Float64Array {
    const { rows, from, to } = this.#hard;
    if (rows.length === 0) return results;
    this.#chain ??= new ChainDensity(this.#diffusion);
    this.#chain[method](values, from, to).forEach((value, i) => (results[rows[i]] = value));
    return results;
  }

  logDensities(values: Values): Float64Array {
    return this.#withChain(this.#density.at(values)[0], 'logDensities', values);
  }

  /** `weights` say how much of each move's density is this one, and so how much its error counts. */
  refine(values: Values, weights?: Float64Array): boolean {
    const { drift, volatility } = this.#diffusion;
    // A chain's rates cannot change with time.
    if (dependsOn(add(drift, volatility), TIME)) return false;
    const isKinked = hasKink(this.#diffusion);
    const [errors] = this.#audit.at(values);
    for (let row = 0; row < errors.length; row++)
      errors[row] = (isKinked || !(errors[row] < 1) ? 1 : errors[row]) * (weights?.[row] ?? 1);
    for (const row of this.#hard.rows) errors[row] = 0;
    const sumUpTo = (limit: number): number => {
      let sum = 0;
      for (let row = 0; row < errors.length; row++) if (errors[row] <= limit) sum += errors[row];
      return sum;
    };
    if (sumUpTo(Infinity) < TOLERANCE) return false;
    // Half of the tolerance is left for the values to move in.
    let limit = TOLERANCE;
    while (sumUpTo(limit) > TOLERANCE / 2) limit /= 2;
    this.#setHard([...this.#hard.rows, ...[...errors.keys()].filter((row) => errors[row] > limit)]);
    return true;
  }

  residuals(values: Values): Residuals {
    return { scores: this.#withChain(this.#audit.at(values)[1], 'scores', values).map(clampScore) };
  }
}
