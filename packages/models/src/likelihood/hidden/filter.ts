// The likelihood with one hidden state, by a filter on a grid. Unlike particles, it is smooth in the parameters.
import { type Kernel, kernelFactory, mean, normalCdf, normalPdf } from '@calfarm/numerics';
import { type ArrayFunction, compile } from '../../compiler/compile.ts';
import { OverRows } from '../../compiler/over-rows.ts';
import { dependsOn, derivative, evaluate } from '../../expression/calculus.ts';
import {
  abs,
  add,
  div,
  type Expression,
  log,
  max,
  mul,
  neg,
  symbol,
  ZERO,
} from '../../expression/expression.ts';
import { type Model, TIME, type Values } from '../../language/model.ts';
import {
  columnsOf,
  type Likelihood,
  MOVE_COLUMNS,
  type Moves,
  placer,
  potentialOf,
  quadrature,
  type Residuals,
  scoreOf,
  STEP,
  TO,
} from '../likelihood.ts';
import { UnitScale } from '../unit-scale.ts';
import bytes from './filter.wasm';
import { type Grid, gridOf } from './grid.ts';
import { countLayers, diagonalOf, fillPairs, laterShare, strideOf, TABLES } from './pairs.ts';
import { type Structure, structureOf, TYPICAL } from './structure.ts';

interface Exports {
  memory: WebAssembly.Memory;
  open(...addressesAndCounts: number[]): void;
  step(move: number): number;
}

const newKernel = kernelFactory<Exports>(bytes);

/**
 * `spacing` is in standard deviations of the hidden state's move once the observed one is known, and its limits
 * in those of the move itself. Sums over a Gaussian at 1.2 deviations are right to 10⁻⁶.
 */
const FINE = { spacing: 1.2, least: 0.3, most: 0.9, cellsPerNode: 3, mostNodes: 400 };
const ROUGH = { spacing: 1.7, least: 0.8, most: 1.3, cellsPerNode: 1, mostNodes: 80 };

/** In standard deviations of the hidden state's move. */
const CRASH = 5;
/** A spacing this many times too wide still gives a move's density to half a percent. */
const SPARE = 1.5;
/** Of the hidden state, in a step. At 1, the likelihood of 300 months under heston is about 3 too low. */
const MOST_REVERSION = 0.5;

const SHARE = 'share of the step';
const REVERSION = 'reversion in a step';

type Arrays = Record<
  'weights' | 'logWeights' | 'before' | 'after' | 'jacobians' | 'pairs' | 'next' | 'range' | 'nodes',
  Float64Array
>;

/** What a caller sees before each move is taken in, and once more after the last. */
type Watcher = (row: number, move: number, state: { grid: Grid; layers: number; arrays: Arrays }) => void;

export class FilterLikelihood implements Likelihood {
  readonly #kernel: Kernel<Exports> = newKernel();
  readonly #structure: Structure;
  readonly #fineness: typeof FINE;
  readonly #scale: UnitScale;
  /** Each move in z, and the log of dz/dx at its end. */
  readonly #inZ: OverRows;
  readonly #coefficients: ArrayFunction;
  /** At one end of a move: its share of the drift, and the Jacobian of taking it there. */
  readonly #drifts: ArrayFunction;
  /** At the typical states: c, w, db/dy, how fast z reverts, and the slope in y of the log of its variance. */
  readonly #typical: Expression[];
  readonly #driftsVary: boolean;
  #moves!: Moves;
  #meanPrice = NaN;
  #results = new Float64Array(0);

  constructor(model: Model, isPositive: boolean, isRough = false) {
    const { observed, hidden, g, b, c, w, jumps } = (this.#structure = structureOf(model));
    const { memory } = this.#kernel.exports;
    const at = placer(observed);
    const { length, nodes } = quadrature(g.size > 1 ? 5 : 1, isPositive && dependsOn(g, observed));
    const move = mul(length, add(...nodes.map(({ point, weight }) => div(weight, at(g, point)))));
    this.#inZ = new OverRows([move, neg(log(at(g, TO)))], MOVE_COLUMNS);
    this.#fineness = isRough ? ROUGH : FINE;
    this.#scale = new UnitScale(hidden);
    const byY = (f: Expression): Expression => mul(abs(hidden.volatility), derivative(f, hidden.name));
    const reversion = neg(mul(g, derivative(b, observed)));
    this.#typical = [c, w, byY(b), reversion, byY(log(add(w, mul(c, c))))];
    this.#coefficients = compile(
      [b, c, w, byY(potentialOf(hidden)), jumps?.rate ?? ZERO],
      [hidden.name],
      memory,
    );
    const time = mul(symbol(SHARE), STEP);
    this.#drifts = compile([mul(time, b), max(add(1, mul(time, reversion)), 0)], [hidden.name], memory);
    this.#driftsVary = dependsOn(b, observed, TIME);
  }

  load(moves: Moves): void {
    this.#moves = moves;
    this.#meanPrice = mean(moves.from);
    this.#inZ.load(columnsOf(moves));
    this.#results = new Float64Array(moves.from.length);
  }

  /** It adds to `values` the names that the structure's expressions need. */
  #grid(values: Record<string, number>): Grid | null {
    const { observed, hidden, start } = this.#structure;
    const centre = start ? values[start] : this.#scale.restingPoint(values);
    if (!this.#scale.tabulate(values, centre)) return null;
    const deviation = Math.sqrt(values.dt);
    values[TYPICAL] = this.#scale.locate(Float64Array.of(Math.min(deviation, this.#scale.ends[1] / 2))).x[0];
    values[observed] = this.#meanPrice;
    values[TIME] = 0;
    const at = { ...values, [hidden.name]: values[TYPICAL] };
    const [c, w, slope, reversion, steepness] = this.#typical.map((each) => evaluate(each, at));
    values[REVERSION] = reversion * values.dt;
    // A move tells of the hidden state through the correlation, and through its drift.
    const noise = w + ((slope - reversion * c) * values.dt) ** 2 / 12;
    const unexplained = Math.sqrt(noise / (noise + c * c + (slope * values.dt) ** 2));
    if (!(unexplained > 0)) return null;
    const { spacing, least, most, ...others } = this.#fineness;
    // A crash ends at a volatility far above its mean one, where the nodes are that much farther apart in z.
    const growth = CRASH * deviation * Math.abs(steepness);
    const narrowing = Math.max(Math.sqrt(growth / -Math.expm1(-growth)) / SPARE || 1, 1);
    const width = Math.min(Math.max(spacing * unexplained, least) / narrowing, most) * deviation;
    return gridOf(this.#scale, values, { width, ...others }, start ? this.#results.length * values.dt : null);
  }

  #open(grid: Grid, values: Values): { layers: number; arrays: Arrays } {
    const { jumps } = this.#structure;
    const points = grid.states.length;
    const front = { states: points, b: points, c: points, w: points, force: points, rate: points };
    const { states, b, c, w, force, rate } = this.#kernel.allocate(front);
    states.set(grid.states);
    this.#coefficients(points, values, [states], [b, c, w, force, rate]);
    const layers = countLayers(values.dt * Math.max(...rate));
    const padded = strideOf(grid);
    const diagonals = layers * (2 * grid.band + 1);
    // The first arrays keep their places and contents.
    const arrays = this.#kernel.allocate({
      ...front,
      ...{ weights: padded, logWeights: padded, before: padded, after: padded, jacobians: padded },
      ...{
        pairs: TABLES.length * diagonals * padded,
        ceilings: diagonals,
        next: padded,
        range: 2,
        nodes: padded,
      },
    });
    const [jumpMean, jumpSd] = [jumps?.mean, jumps?.sd].map((each) => evaluate(each ?? ZERO, values));
    fillPairs(arrays, grid, { ...arrays, jumpMean, jumpSd, reversion: values[REVERSION] }, layers, values.dt);
    for (let j = 0; j < grid.nodes; j++) arrays.nodes[j] = grid.states[2 * j];
    arrays.next.set(grid.first);
    arrays.before.fill(0);
    arrays.after.fill(0);
    arrays.jacobians.fill(1);
    const { weights, logWeights, before, after, jacobians, pairs, ceilings, next, range } = arrays;
    const addresses = [weights, logWeights, before, after, jacobians, pairs, ceilings, next, range].map(
      (array) => array.byteOffset,
    );
    this.#kernel.exports.open(...addresses, grid.nodes, layers, grid.band);
    return { layers, arrays };
  }

  #run(given: Values, watch?: Watcher): Float64Array {
    const results = this.#results;
    const values = { ...given };
    const grid = this.#grid(values);
    if (!grid) return results.fill(NaN);
    const [moves, logSlopes] = this.#inZ.at(values);
    const state = { grid, ...this.#open(grid, values) };
    const { nodes, before, after, jacobians } = state.arrays;
    const { observed } = this.#structure;
    const { from, to, time } = this.#moves;
    const { step } = this.#kernel.exports;
    const later = laterShare(values[REVERSION]);
    for (let row = 0; row < results.length; row++) {
      if (row === 0 || this.#driftsVary) {
        values[TIME] = time[row];
        values[observed] = from[row];
        values[SHARE] = 1 - later;
        this.#drifts(grid.nodes, values, [nodes], [before, jacobians]);
        values[observed] = to[row];
        values[SHARE] = later;
        this.#drifts(grid.nodes, values, [nodes], [after, jacobians]);
      }
      watch?.(row, moves[row], state);
      results[row] = step(moves[row]) + logSlopes[row];
      if (!Number.isFinite(results[row])) return results.fill(NaN, row);
    }
    watch?.(results.length, NaN, state);
    results[0] += Math.log(grid.first.reduce((sum, chance) => sum + chance));
    return results;
  }

  logDensities(values: Values): Float64Array {
    return this.#run(values);
  }

  refine(): boolean {
    return false;
  }

  residuals(values: Values): Residuals {
    const [scores, centre, low, high] = [0, 0, 0, 0].map(() =>
      new Float64Array(this.#results.length).fill(NaN),
    );
    this.#run(values, (row, move, { grid, layers, arrays }) => {
      if (row < scores.length) scores[row] = scoreOf(chanceBelow(move, grid, layers, arrays));
      if (row > 0) [centre[row - 1], low[row - 1], high[row - 1]] = describeState(grid, arrays);
    });
    const { name, drift } = this.#structure.hidden;
    const reversion = -values.dt * evaluate(derivative(drift, name), { ...values, [name]: mean(centre) });
    return { scores, hidden: { mean: centre, low, high }, isCoarse: reversion > MOST_REVERSION };
  }
}

function chanceBelow(
  move: number,
  grid: Grid,
  layers: number,
  { weights, range, pairs, before, after }: Arrays,
): number {
  const { band, nodes } = grid;
  const stride = strideOf(grid);
  let below = 0;
  let total = 0;
  for (let i = range[0]; i <= range[1]; i++) {
    for (let j = Math.max(i - band, 0); j <= Math.min(i + band, nodes - 1); j++) {
      for (let n = 0; n < layers; n++) {
        const at = diagonalOf(grid, n, j - i) * TABLES.length * stride + i;
        const precision = pairs[at + stride];
        const weight = (weights[i] * Math.exp(pairs[at + 2 * stride])) / precision || 0;
        if (weight < 1e-10) continue;
        const z = (move - before[i] - after[j] - pairs[at]) * precision;
        const shape = pairs[at + 3 * stride] * (z * z - 1) + pairs[at + 4 * stride] * z * (z * z - 3);
        below += weight * (normalCdf(z) - normalPdf(z) * shape);
        total += weight;
      }
    }
  }
  return below / total;
}

/** The hidden state's mean, and its 5% and 95% quantiles. */
function describeState({ states, nodes }: Grid, { weights, range }: Arrays): number[] {
  const quantile = (probability: number): number => {
    let j = range[0];
    for (; j < range[1] && probability > weights[j]; j++) probability -= weights[j];
    const lower = states[Math.max(2 * j - 1, 0)];
    return lower + (probability / weights[j]) * (states[Math.min(2 * j + 1, 2 * nodes - 2)] - lower);
  };
  let centre = 0;
  for (let j = range[0]; j <= range[1]; j++) centre += weights[j] * states[2 * j];
  return [centre, quantile(0.05), quantile(0.95)];
}
