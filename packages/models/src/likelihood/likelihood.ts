// What the likelihoods of a history have in common.
import { gaussLegendre, normalQuantile } from '@calfarm/numerics';
import { derivative, substitute } from '../expression/calculus.ts';
import {
  add,
  div,
  exp,
  type Expression,
  isZero,
  log,
  mul,
  ONE,
  sqrt,
  sub,
  symbol,
} from '../expression/expression.ts';
import { covariance, type Model, TIME, type Values } from '../language/model.ts';

/** Moves of the observed state, each over the same time. */
export interface Moves {
  from: Float64Array;
  to: Float64Array;
  /** The middle of each move, in years from the first row. */
  time: Float64Array;
}

export interface Residuals {
  /** Each price's quantile under the model, given the earlier ones, as a standard normal score. */
  scores: Float64Array;
  /** The hidden state after each move, given the prices so far, with its 5% and 95% quantiles. */
  hidden?: { mean: Float64Array; low: Float64Array; high: Float64Array };
  /** Whether the rows are too far apart for the method to be accurate. */
  isCoarse?: boolean;
}

/** Its `values` are the parameters, the first price under the state's start, and `dt`, the years of a move. */
export interface Likelihood {
  load(moves: Moves): void;
  /** Of each move. NaN or −∞ where the model cannot make it. The next call overwrites the array. */
  logDensities(values: Values): Float64Array;
  /** Turns to a slower method for moves that need it near these values. True if there are new ones. */
  refine(values: Values): boolean;
  residuals(values: Values): Residuals;
}

/** The model is sound, but its likelihood is not of a kind that can be computed. */
export class NoMethod extends Error {}

export const STEP = symbol('dt');
export const FROM = symbol('move from');
export const TO = symbol('move to');
export const MOVE_COLUMNS = ['move from', 'move to', TIME];
export const columnsOf = ({ from, to, time }: Moves): Float64Array[] => [from, to, time];

/** A quantile closer to 1 than this score's is lost in rounding. */
const FARTHEST_SCORE = 8;

export const clampScore = (score: number): number =>
  Math.min(Math.max(score, -FARTHEST_SCORE), FARTHEST_SCORE);
export const scoreOf = (quantile: number): number =>
  clampScore(normalQuantile(Math.min(Math.max(quantile, 1e-16), 1 - 1e-16)));

/** dX = drift·dt + volatility·dW. The volatility may be negative. */
export interface Diffusion {
  name: string;
  drift: Expression;
  volatility: Expression;
}

export function diffusionOf(model: Model, state: number): Diffusion {
  const { name, drift, diffusion } = model.states[state];
  const shocks = diffusion.filter((each) => !isZero(each));
  if (shocks.length === 0) throw new NoMethod(`d${name} has no Brownian term`);
  return { name, drift, volatility: shocks.length === 1 ? shocks[0] : sqrt(covariance(model, state, state)) };
}

/** The drift of Y = ∫dX/volatility, whose own volatility is 1. */
export const unitDrift = ({ name, drift, volatility }: Diffusion): Expression =>
  sub(div(drift, volatility), mul(0.5, derivative(volatility, name)));

/** V = (m² + dm/dy)/2 for that drift m. By Girsanov's formula, a path of Y is a Brownian one weighted by exp(−∫V dt). */
export function potentialOf(diffusion: Diffusion): Expression {
  const m = unitDrift(diffusion);
  return mul(0.5, add(mul(m, m), mul(diffusion.volatility, derivative(m, diffusion.name))));
}

/** Gives an expression of a state at a point. */
export const placer =
  (name: string) =>
  (expression: Expression, point: Expression): Expression =>
    substitute(expression, { [name]: point });

/** Gauss's rule along a move, or along its logarithm: ∫f dx = length·Σ weight·f(point). */
export function quadrature(
  size: number,
  inLogs: boolean,
): { length: Expression; nodes: { point: Expression; weight: Expression }[] } {
  const length = inLogs ? log(div(TO, FROM)) : sub(TO, FROM);
  const nodes = gaussLegendre(size).map(({ node, weight }) => {
    const part = mul((node + 1) / 2, length);
    const point = inLogs ? mul(FROM, exp(part)) : add(FROM, part);
    return { point, weight: mul(weight / 2, inLogs ? point : ONE) };
  });
  return { length, nodes };
}

/** Lagrange's weights for the nodes 0, 1, 2 and 3. */
export const cubicWeights = (x: number): number[] => [
  (-(x - 1) * (x - 2) * (x - 3)) / 6,
  (x * (x - 2) * (x - 3)) / 2,
  (-x * (x - 1) * (x - 3)) / 2,
  (x * (x - 1) * (x - 2)) / 6,
];
