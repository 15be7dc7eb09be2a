// The density of a diffusion's move, as an expression. With y = ∫dx/σ and its drift m, Girsanov's formula gives
//   p = Brownian density · exp(∫m dy) · E exp(−∫V dt),  V = (m² + m′)/2,
// where the mean is over Brownian bridges. V is averaged along the straight line, and the bridge's excursions
// see the parabola that V follows around the middle, for which Mehler's formula is exact.
import { derivative } from '../expression/calculus.ts';
import {
  abs,
  add,
  div,
  exp,
  type Expression,
  ifPositive,
  log,
  max,
  min,
  mul,
  sqrt,
  square,
  sub,
} from '../expression/expression.ts';
import { type Diffusion, FROM, placer, potentialOf, quadrature, STEP, TO, unitDrift } from './likelihood.ts';

export interface Expansion {
  logDensity: Expression;
  /** The move as a standard normal score. */
  score: Expression;
  /** The error of Padé's fractions, and the chance of touching a boundary. */
  doubt: Expression;
}

export interface Order {
  /** An odd number, so that one is in the middle. */
  nodes: number;
  /** How far from the middle V is probed, squared, in moves' variances. 0.6 also catches V's fourth derivative. */
  spread: number;
}

export const USUAL_ORDER: Order = { nodes: 3, spread: 0.6 };
/** Where this one gives the same, both are right. */
export const OTHER_ORDER: Order = { nodes: 5, spread: 1.8 };

/**
 * A Brownian bridge's chance of touching a boundary, of which V need show nothing. Where σ goes as a power below 1
 * of the distance to one, that distance in y is |σ′|/(−σσ″).
 */
function touching({ name, volatility }: Diffusion): Expression {
  const slope = derivative(volatility, name);
  const concavity = mul(-1, volatility, derivative(slope, name));
  const distance = ifPositive(concavity, div(abs(slope), concavity), 1e100);
  const [from, to] = [FROM, TO].map((point) => placer(name)(distance, point));
  return exp(div(mul(-2, from, to), STEP));
}

export function expand(diffusion: Diffusion, inLogs: boolean, order: Order): Expansion {
  const { name, drift, volatility } = diffusion;
  const at = placer(name);
  const m = unitDrift(diffusion);
  const potential = potentialOf(diffusion);

  const { length, nodes } = quadrature(order.nodes, inLogs);
  const weights = nodes.map(({ point, weight }) => mul(weight, at(div(1, volatility), point)));
  const along = (f: Expression): Expression =>
    add(...nodes.map(({ point }, k) => mul(weights[k], at(f, point))));
  const total = add(...weights);
  const distance = mul(length, total);
  const squared = div(square(distance), mul(2, STEP));

  const middle = nodes[(order.nodes - 1) / 2].point;
  const spread = mul(order.spread, STEP);
  const aside = mul(sqrt(spread), at(volatility, middle));
  const centre = add(
    middle,
    mul(mul(0.5, spread), at(mul(volatility, derivative(volatility, name)), middle)),
  );
  const above = at(potential, add(centre, aside));
  const below = at(potential, sub(centre, aside));
  // V″·dt² and V′²·dt³. The fractions are Padé's, of Mehler's hyperbolic functions.
  const curved = mul(sub(add(above, below), mul(2, at(potential, middle))), div(STEP, order.spread));
  const sloped = mul(square(sub(above, below)), div(square(STEP), 4 * order.spread));
  const q = max(curved, -5);
  const excursions = add(
    div(sloped, add(24, mul(2.4, q))),
    div(mul(q, sub(mul(squared, mul(q, 1 / 60)), 1)), add(12, mul(0.4, q))),
  );
  const end = at(volatility, TO);
  const logDensity = add(
    sub(mul(length, along(div(drift, volatility))), squared),
    mul(-0.5, log(mul(mul(square(end), mul(2 * Math.PI, STEP)), div(end, at(volatility, FROM))))),
    mul(mul(-1, STEP), div(along(potential), total)),
    // A search must not feed on an expansion that has broken down.
    ifPositive(add(excursions, 1e300), min(excursions, add(1, squared)), 0),
  );
  const surprise = sub(distance, mul(STEP, div(along(m), total)));
  return {
    logDensity,
    score: div(mul(surprise, div(end, abs(end))), sqrt(mul(STEP, add(1, div(q, 12))))),
    doubt: add(
      mul(square(curved), add(mul(abs(curved), add(1e-4, mul(squared, 1.3e-5))), mul(sloped, 5e-6))),
      touching(diffusion),
    ),
  };
}

/** Euler's density. It is crude, but it is a true density at any values, so a search can start with it. */
export function eulerDensity({ name, drift, volatility }: Diffusion): Expression {
  const at = placer(name);
  const variance = mul(square(at(volatility, FROM)), STEP);
  const surprise = sub(sub(TO, FROM), mul(at(drift, FROM), STEP));
  return mul(-0.5, add(div(square(surprise), variance), log(mul(2 * Math.PI, variance))));
}
