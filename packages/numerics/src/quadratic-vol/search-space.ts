import { minimizeScalar } from '../methods/optimize/brent.ts';
import { nelderMead } from '../methods/optimize/nelder-mead.ts';
import type { CurveShape } from './curve.ts';
import { leastCurvature, type Range, singleRootSlopes } from './feasible.ts';

export type ShapeLoss = (shape: CurveShape) => number;

/** A family of shapes, in coordinates that suit a search whatever the data's range. */
export interface SearchSpace {
  start: { low: number[]; high: number[] };
  /** The feasible shape next to a position, and how far the position is from feasible. */
  place(position: number[]): { shape: CurveShape; violation: number };
  /** The local minimum near a feasible shape, looking first about `reach` away, in relative terms. */
  polish(loss: ShapeLoss, near: CurveShape, reach: number): CurveShape;
}

// Particles start with σ(x)/x up to e⁴ times as high at one end of the data as at the other.
const START_TILT = 4;
const START_BOW = { low: -5, high: 2 };

const LOSS_TOLERANCE = 1e-13;

/**
 * Across the data, with t from 0 to 1, f is a multiple of A(1 − t)² + 2B·t(1 − t) + t²/A, and is positive
 * exactly when B > −1. So the tilt −2 ln A and the bow ln(1 + B) cover all positive curves, and s of 1 and of
 * 10,000 are a few units apart.
 */
export function quadraticSpace(range: Range): SearchSpace {
  const width = range.high - range.low;
  const t = -range.low / width;
  const evenTilt = blackScholesTilt(range);
  const evenBow = Math.log1p(Math.cosh(evenTilt / 2));
  return {
    start: {
      low: [evenTilt - START_TILT, START_BOW.low],
      high: [evenTilt + START_TILT, evenBow + START_BOW.high],
    },

    place(position) {
      const a = Math.exp(-position[0] / 2);
      const b = Math.expm1(position[1]);
      const slopeAtLow = 2 * (b - a);
      const curvature = 2 * (a - 2 * b + 1 / a);
      const atFirstPrice = a + t * (slopeAtLow + 0.5 * curvature * t);
      const q = (slopeAtLow + curvature * t) / (width * atFirstPrice);
      const s = curvature / (width * width * atFirstPrice);
      const least = leastCurvature(q, range);
      const violation = Math.max(least - s, 0) / (Math.abs(s) + 1 / (width * width));
      return { shape: { q, s: Math.max(s, least) }, violation };
    },

    // With s = least + r² every (q, r) is feasible, and an optimum on the edge is a smooth one at r = 0.
    polish(loss, near, reach) {
      const shapeOf = ([q, r]: number[]): CurveShape => ({ q, s: leastCurvature(q, range) + r * r });
      const start = [near.q, Math.sqrt(near.s - leastCurvature(near.q, range))];
      const steps = start.map((x) => reach * (Math.abs(x) + 1 / width));
      const { position, value } = nelderMead((at) => loss(shapeOf(at)), {
        start,
        steps,
        tolerance: LOSS_TOLERANCE,
      });
      const onEdge = shapeOf([position[0], 0]);
      return loss(onEdge) <= value + LOSS_TOLERANCE ? onEdge : shapeOf(position);
    },
  };
}

/** f = (1 + q·u/2)². The one coordinate is the tilt ln(f(high)/f(low)). */
export function singleRootSpace(range: Range): SearchSpace {
  const slopes = singleRootSlopes(range);
  const width = range.high - range.low;
  const evenTilt = blackScholesTilt(range);
  const feasible = (q: number): number => Math.min(Math.max(q, slopes.low), slopes.high);
  const shapeOf = (q: number): CurveShape => ({ q, s: (q * q) / 2 });
  return {
    start: { low: [evenTilt - START_TILT], high: [evenTilt + START_TILT] },

    place(position) {
      const ratio = Math.exp(position[0] / 2);
      const q = (2 * (ratio - 1)) / (range.high - ratio * range.low);
      return {
        shape: shapeOf(feasible(q)),
        violation: Math.abs(q - feasible(q)) / (Math.abs(q) + 1 / width),
      };
    },

    polish(loss, near, reach) {
      for (let step = reach * (Math.abs(near.q) + 1 / width); ; step *= 4) {
        const bracket = { low: feasible(near.q - step), high: feasible(near.q + step) };
        const { x, bound } = minimizeScalar((q) => loss(shapeOf(q)), bracket);
        if (bound === null || x === slopes[bound] || !Number.isFinite(16 * step * step)) return shapeOf(x);
      }
    },
  };
}

function blackScholesTilt({ low, high }: Range): number {
  return Math.log1p(high) - Math.log1p(low);
}
