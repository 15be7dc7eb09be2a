// The shapes that a fit may take: f(−1) ≥ 0, f > 0 from there to the data, and f ≥ FLOOR·(1 + u) across it.
import { type CurveShape, shapeAt } from './curve.ts';

/** The lowest and highest u of a history. It holds 0, the first price. */
export interface Range {
  low: number;
  high: number;
}

/** The constraint that a shape rests on. */
export type FeasibleEdge = 'zero-at-origin' | 'root-below-data' | 'volatility-floor';

/** The least σ(x)/x across the data, as a share of σ₀. */
export const VOLATILITY_FLOOR = 0.05;

// A double root at a positive price is itself infeasible, so that edge lies this far inside.
const ROOT_CLEARANCE = 1e-12;

const EDGE_TOLERANCE = 1e-7;

/** f rises with s at every u, so for each q the feasible shapes are those with s at least this. */
export function leastCurvature(q: number, range: Range): number {
  return Math.max(curvatureForPositive(q), curvatureForFloor(q, range));
}

/** The feasible q of the shapes with s = q²/2. */
export function singleRootSlopes({ low, high }: Range): Range {
  const touchingFloorAt = (u: number): number => (2 * (Math.sqrt(VOLATILITY_FLOOR * (1 + u)) - 1)) / u;
  // Past these two points the floor binds at them, not at the end of the range.
  const tangent = (sign: number): number =>
    (1 + sign * Math.sqrt(1 - VOLATILITY_FLOOR)) ** 2 / VOLATILITY_FLOOR - 1;
  return {
    low: high > 0 ? touchingFloorAt(Math.min(high, tangent(1))) : -Infinity,
    high: low < 0 ? Math.min(2, touchingFloorAt(Math.max(low, tangent(-1)))) : 2,
  };
}

export function edgesOf(shape: CurveShape, range: Range): FeasibleEdge[] {
  const { q, s } = shape;
  // A unit of s counts for u², so a wide range of prices tells smaller differences apart.
  const unit = 1 / Math.max(1, range.high) ** 2;
  const restsOn = (least: number): boolean => s - least <= EDGE_TOLERANCE * (unit + Math.abs(s));
  const edges: FeasibleEdge[] = [];
  if (restsOn(curvatureForPositive(q))) {
    edges.push(shapeAt(shape, -1) <= EDGE_TOLERANCE ? 'zero-at-origin' : 'root-below-data');
  }
  if (restsOn(curvatureForFloor(q, range))) edges.push('volatility-floor');
  return edges;
}

function curvatureForPositive(q: number): number {
  return q <= 2 ? 2 * (q - 1) : 0.5 * q * q * (1 + ROOT_CLEARANCE);
}

/** With v = 1/u the floor reads s ≥ 2v·((FLOOR − 1)·v + FLOOR − q), a parabola to maximise over the range. */
function curvatureForFloor(q: number, { low, high }: Range): number {
  const needed = (v: number): number => 2 * v * ((VOLATILITY_FLOOR - 1) * v + VOLATILITY_FLOOR - q);
  const peak = (VOLATILITY_FLOOR - q) / (2 * (1 - VOLATILITY_FLOOR));
  return Math.max(
    low < 0 ? needed(Math.min(peak, 1 / low)) : -Infinity,
    high > 0 ? needed(Math.max(peak, 1 / high)) : -Infinity,
  );
}
