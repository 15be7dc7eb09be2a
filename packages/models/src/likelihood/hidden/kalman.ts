// The exact likelihood of a linear model with one hidden state v, by Kalman's filter. With z the observed state
// or its logarithm, (z, v) moves by (A·(z, v) + c(t))·dt and a noise of constant covariance.
import { normalQuantile } from '@calfarm/numerics';
import { Matrix } from 'ml-matrix';
import { OverRows } from '../../compiler/over-rows.ts';
import { derivative, evaluate, substitute } from '../../expression/calculus.ts';
import { div, type Expression, log, mul, ONE, sub, symbol, ZERO } from '../../expression/expression.ts';
import { covariance, type Model, TIME, type Values } from '../../language/model.ts';
import {
  clampScore,
  columnsOf,
  FROM,
  type Likelihood,
  MOVE_COLUMNS,
  type Moves,
  type Residuals,
  TO,
} from '../likelihood.ts';
import { agree, hiddenStart } from './structure.ts';

const SERIES_TERMS = 10;
/** The series are summed over a step so short that A times it is below this. */
const SHORT_STEP = 0.1;

export interface Linear {
  inLogs: boolean;
  /** A, c and the covariance. */
  slopes: Expression[][];
  intercepts: Expression[];
  noise: Expression[][];
  /** The parameter at which v starts. */
  start?: string;
}

function linearIn(model: Model, inLogs: boolean): Linear | undefined {
  const [x, v] = model.states.map(({ name }) => name);
  const units = [inLogs ? symbol(x) : ONE, ONE];
  const noise = units.map((a, i) => units.map((b, j) => div(div(covariance(model, i, j), a), b)));
  const drifts = [
    sub(div(model.states[0].drift, units[0]), inLogs ? mul(0.5, noise[0][0]) : 0),
    model.states[1].drift,
  ];
  const slopes = drifts.map((drift) => [mul(units[0], derivative(drift, x)), derivative(drift, v)]);
  const atOrigin = (each: Expression): Expression => substitute(each, { [x]: Number(inLogs), [v]: 0 });
  const held = (each: Expression): Expression => substitute(each, { [x]: 1, [v]: 1, [TIME]: 0 });
  const elsewhere = Object.fromEntries([x, v, TIME].map((name) => [name, symbol(`other ${name}`)]));
  const isConstant = (each: Expression): boolean => agree(model, each, substitute(each, elsewhere));
  if (![...slopes, ...noise].flat().every(isConstant)) return undefined;
  return {
    inLogs,
    slopes: slopes.map((row) => row.map(held)),
    intercepts: drifts.map(atOrigin),
    noise: noise.map((row) => row.map(held)),
    start: hiddenStart(model),
  };
}

export const asLinear = (model: Model): Linear | undefined =>
  model.counters.length > 0 ? undefined : (linearIn(model, false) ?? linearIn(model, true));

/** Over one step: exp(A·s) at its end, its integral, and the noise that has gathered. By a series and doubling. */
function transition(
  slopes: Matrix,
  noise: Matrix,
  step: number,
): Record<'growth' | 'sum' | 'gathered', Matrix> {
  let short = step;
  let doublings = 0;
  for (const size = slopes.norm(); size * short > SHORT_STEP; short /= 2) doublings++;
  let power = Matrix.eye(2, 2, short);
  let term = Matrix.mul(noise, short);
  const sum = power.clone();
  const gathered = term.clone();
  for (let k = 2; k <= SERIES_TERMS; k++) {
    power = slopes.mmul(power).mul(short / k);
    term = slopes.mmul(term).mul(short / k);
    sum.add(power);
    gathered.add(term.add(term.transpose()));
  }
  let growth = slopes.mmul(sum).add(Matrix.eye(2));
  for (; doublings > 0; doublings--) {
    gathered.add(growth.mmul(gathered).mmul(growth.transpose()));
    sum.add(growth.mmul(sum));
    growth = growth.mmul(growth);
  }
  return { growth, sum, gathered };
}

/** Sees each move's score, and then the mean and the variance of the hidden state. */
type Watcher = (row: number, score: number, mean: number, variance: number) => void;

export class KalmanLikelihood implements Likelihood {
  readonly #linear: Linear;
  /** Of each move: z at its ends, the log of dz/dx at its end, and c. */
  readonly #columns: OverRows;
  #results = new Float64Array(0);

  constructor(linear: Linear) {
    this.#linear = linear;
    const ends = linear.inLogs ? [log(FROM), log(TO), mul(-1, log(TO))] : [FROM, TO, ZERO];
    this.#columns = new OverRows([...ends, ...linear.intercepts], MOVE_COLUMNS);
  }

  load(moves: Moves): void {
    this.#columns.load(columnsOf(moves));
    this.#results = new Float64Array(moves.from.length);
  }

  logDensities(values: Values, watch?: Watcher): Float64Array {
    const results = this.#results;
    const { start } = this.#linear;
    const [slopes, noise] = [this.#linear.slopes, this.#linear.noise].map(
      (rows) => new Matrix(rows.map((row) => row.map((each) => evaluate(each, values)))),
    );
    const reversion = -slopes.get(1, 1);
    if (!Number.isFinite(slopes.norm()) || !(start || reversion > 0)) return results.fill(NaN);
    const { growth, sum, gathered } = transition(slopes, noise, values.dt);
    const [zz, zv, vz, vv] = growth.to1DArray();
    const [sumZz, sumZv, sumVz, sumVv] = sum.to1DArray();
    const [noiseZ, noiseShared, , noiseV] = gathered.to1DArray();
    const [from, to, logSlopes, ofZ, ofV] = this.#columns.at(values);
    let mean = start ? values[start] : ofV[0] / reversion;
    let variance = start ? 0 : noise.get(1, 1) / (2 * reversion);
    for (let row = 0; row < results.length; row++) {
      const surprise = to[row] - (zz * from[row] + zv * mean + sumZz * ofZ[row] + sumZv * ofV[row]);
      const total = zv * zv * variance + noiseZ;
      const shared = zv * vv * variance + noiseShared;
      mean = vz * from[row] + vv * mean + sumVz * ofZ[row] + sumVv * ofV[row] + (shared / total) * surprise;
      variance = Math.max(vv * vv * variance + noiseV - (shared * shared) / total, 0);
      results[row] = logSlopes[row] - ((surprise * surprise) / total + Math.log(2 * Math.PI * total)) / 2;
      watch?.(row, surprise / Math.sqrt(total), mean, variance);
    }
    return results;
  }

  refine(): boolean {
    return false;
  }

  residuals(values: Values): Residuals {
    const [scores, mean, low, high] = [0, 0, 0, 0].map(() => this.#results.map(() => NaN));
    const reach = normalQuantile(0.95);
    this.logDensities(values, (row, score, centre, variance) => {
      scores[row] = clampScore(score);
      mean[row] = centre;
      low[row] = centre - reach * Math.sqrt(variance);
      high[row] = centre + reach * Math.sqrt(variance);
    });
    return { scores, hidden: { mean, low, high } };
  }
}
