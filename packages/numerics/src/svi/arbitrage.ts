// The conditions of Gatheral and Jacquier, "Arbitrage-free SVI volatility surfaces", at every strike and maturity.
// They must hold far beyond the quotes: a density that is negative only there still makes nearer calls rise.
import { minimizeScalar } from '../methods/optimize/brent.ts';
import { curveAt, durrleman, type SviSlice, totalVariance } from './slice.ts';

/** No strike in floating point is this far from its forward. */
const FARTHEST = 1000;

/** A function of k that is negative where there is arbitrage. */
export type Condition = (slice: SviSlice, earlier: SviSlice | undefined, k: number) => number;

/**
 * The least g of the slice and of any raised copy, which is what follows the last expiry: g is a parabola in 1/w.
 * A copy that is scaled down, as before the first expiry, needs no test, since g is concave in the scale.
 */
export const butterfly: Condition = (slice, _earlier, k) => {
  const curve = curveAt(slice, k);
  const vertex = 2 / (k * curve.slope) + 1 / (2 * k * k);
  if (vertex * curve.w < 1) curve.w = 1 / Math.max(vertex, 0);
  return durrleman(curve, k);
};

/** As a share of the two total variances, so that far out it compares the wings' slopes. */
export const calendar: Condition = (slice, earlier, k) => {
  if (!earlier) return 1;
  const after = totalVariance(slice, k);
  const before = totalVariance(earlier, k);
  return (2 * (after - before)) / (after + before);
};

/** A g above this is clear, and need not be known exactly. */
const AMPLE = 0.01;

/** De Casteljau's rule: a polynomial's Bernstein coefficients on each half of its interval. */
function halves(coefficients: number[]): number[][] {
  const row = [...coefficients];
  const left = [row[0]];
  for (let last = row.length - 1; last > 0; last--) {
    for (let i = 0; i < last; i++) row[i] = (row[i] + row[i + 1]) / 2;
    left.push(row[0]);
  }
  return [left, row];
}

/** The least ratio of two quartics, which is no less than that of any two of their Bernstein coefficients. */
function leastRatio(top: number[], bottom: number[], depth = 30): number {
  const ends = Math.min(top[0] / bottom[0], top[4] / bottom[4]);
  const bound = Math.min(ends, top[1] / bottom[1], top[2] / bottom[2], top[3] / bottom[3]);
  if (!(bound < AMPLE && ends - bound > 1e-12 && depth > 0)) return bound;
  const bottoms = halves(bottom);
  return Math.min(...halves(top).map((half, i) => leastRatio(half, bottoms[i], depth - 1)));
}

/** The Bernstein coefficients of a product of two quadratics, each of which is a product of two lines. */
function quartic(a: number[], b: number[], c: number[], d: number[]): number[] {
  const p0 = a[0] * b[0];
  const p1 = a[0] * b[1] + a[1] * b[0];
  const p2 = a[1] * b[1];
  const q0 = c[0] * d[0];
  const q1 = c[0] * d[1] + c[1] * d[0];
  const q2 = c[1] * d[1];
  const middle = (p0 * q2 + p1 * q1 + p2 * q0) / 6;
  return [p0 * q0, (p0 * q1 + p1 * q0) / 4, middle, (p1 * q2 + p2 * q1) / 4, p2 * q2];
}

const ONE = [1, 1];

/** The least g at any maturity between two slices. Total variance is linear in time, so w²·g is a quartic. */
export const butterflyBetween: Condition = (slice, earlier, k) => {
  if (!earlier) return AMPLE;
  const from = curveAt(earlier, k);
  const to = curveAt(slice, k);
  const w = [from.w, to.w];
  const slope = [from.slope, to.slope];
  const tilt = [from.w - (k * from.slope) / 2, to.w - (k * to.slope) / 2];
  const tilts = quartic(tilt, tilt, ONE, ONE);
  const slopes = quartic(slope, slope, w, [1 + from.w / 4, 1 + to.w / 4]);
  const bends = quartic(w, w, [from.bend, to.bend], ONE);
  const top = tilts.map((value, i) => value - slopes[i] / 4 + bends[i] / 2);
  return Math.min(leastRatio(top, quartic(w, w, ONE, ONE)), AMPLE);
};

// In asinh((k − m)/σ), of which a slice and its derivatives are smooth functions.
const SCAN_STEP = 0.15;

// Leaves room for the error of a minimum's search, and for rounding in whoever checks the slices.
const CLEARANCE = 1e-8;

/** Log strikes that lie closest together within `width` of `centre`. Far out, where a slice is all but straight, they are few. */
export function pointsAround(centre: number, width: number, step: number): number[] {
  const points = [-FARTHEST, centre, FARTHEST];
  for (let u = step; ; u += step * Math.max(1, u - 3)) {
    const distance = width * Math.sinh(u);
    if (!(distance < FARTHEST)) return points;
    points.push(centre - distance, centre + distance);
  }
}

type Pair = [slice: SviSlice, earlier: SviSlice | undefined];

/** In rising order, and close enough together to show every local minimum of a condition. */
export function scanOf([slice, earlier]: Pair): Float64Array {
  const around = ({ m, sigma }: SviSlice): number[] => pointsAround(m, sigma, SCAN_STEP);
  return Float64Array.from(new Set([...around(slice), ...(earlier ? around(earlier) : [])])).sort();
}

/** The local minima of a condition that are below `limit`. */
export function weakPoints(
  condition: Condition,
  [slice, earlier]: Pair,
  scan: Float64Array,
  limit: number,
): number[] {
  const at = (k: number): number => condition(slice, earlier, k);
  const values = scan.map(at);
  const weak = [];
  for (let i = 0; i < scan.length; i++) {
    if (values[i - 1] <= values[i] || values[i + 1] < values[i]) continue;
    const low = scan[i - 1] ?? scan[i];
    const high = scan[i + 1] ?? scan[i];
    const { x } = minimizeScalar(at, { low, high, tolerance: 1e-5 * (high - low) });
    const k = at(x) < values[i] ? x : scan[i];
    if (at(k) < limit) weak.push(k);
  }
  return weak;
}

/** A wing that is flatter than the earlier slice's would cross it in the end. */
function steepened(slice: SviSlice, earlier: SviSlice | undefined): SviSlice {
  const wings = ({ b, rho }: SviSlice): number[] => [b * (1 - rho), b * (1 + rho)];
  const own = wings(slice);
  const [left, right] = wings(earlier ?? slice).map((slope, side) => Math.max(slope, own[side]));
  if (left === own[0] && right === own[1]) return slice;
  return { ...slice, b: (left + right) / 2, rho: (right - left) / (right + left) };
}

/**
 * Raises each slice in turn until it is free of arbitrage. That always ends: a high enough slice clears the one
 * before, its g(k) tends to at least 1 − w′²/16, and the slices between tend to raised copies of the earlier one.
 */
export function raiseClear(slices: readonly SviSlice[]): SviSlice[] {
  const raised: SviSlice[] = [];
  for (const fitted of slices) {
    const earlier = raised.at(-1);
    const slice = steepened(fitted, earlier);
    const scan = scanOf([slice, earlier]);
    const isClear = (trial: SviSlice): boolean =>
      [calendar, butterfly, butterflyBetween].every((condition) => {
        const limit = condition === butterflyBetween ? CLEARANCE / 2 : CLEARANCE;
        return weakPoints(condition, [trial, earlier], scan, limit).length === 0;
      });
    let trial = slice;
    for (let lift = 1e-5 * totalVariance(slice, 0); !isClear(trial); lift *= 2)
      trial = { ...slice, a: slice.a + lift };
    raised.push(trial);
  }
  return raised;
}
