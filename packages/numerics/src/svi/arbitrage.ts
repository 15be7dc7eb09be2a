// The two conditions of Gatheral and Jacquier, "Arbitrage-free SVI volatility surfaces", on a range of k.
import { minimizeScalar } from '../methods/optimize/brent.ts';
import { durrleman, type SviSlice, totalVariance } from './slice.ts';

export type Range = readonly [low: number, high: number];

/** A function of k that is negative where there is arbitrage. */
export type Condition = (slice: SviSlice, earlier: SviSlice | undefined, k: number) => number;

export const butterfly: Condition = (slice, _earlier, k) => durrleman(slice, k);

/** As a share of the slice's total variance at the money. */
export const calendar: Condition = (slice, earlier, k) =>
  earlier ? (totalVariance(slice, k) - totalVariance(earlier, k)) / totalVariance(slice, 0) : 1;

// In asinh((k − m)/σ), of which a slice and its derivatives are smooth functions.
const SCAN_STEP = 0.15;

// Leaves room for the error of a minimum's search, and for rounding in whoever checks the slices.
const CLEARANCE = 1e-8;

/** Both ends of the range, and points between that lie closest together within `width` of `centre`. */
export function pointsAround(centre: number, width: number, [low, high]: Range, step: number): number[] {
  const from = Math.asinh((low - centre) / width);
  const to = Math.asinh((high - centre) / width);
  const count = Math.max(Math.ceil((to - from) / step), 4);
  const inner = Array.from(
    { length: count - 1 },
    (_, i) => centre + width * Math.sinh(from + ((to - from) * (i + 1)) / count),
  );
  return [low, ...inner, high];
}

/** Every k at which a condition has a local minimum. */
export function weakestPoints(
  condition: Condition,
  [slice, earlier]: [SviSlice, SviSlice | undefined],
  range: Range,
): number[] {
  const at = (k: number): number => condition(slice, earlier, k);
  const scan = [slice, earlier ?? slice].flatMap(({ m, sigma }) => pointsAround(m, sigma, range, SCAN_STEP));
  const points = [...new Set(scan)].sort((a, b) => a - b);
  const values = points.map(at);
  return points.flatMap((k, i) => {
    if (values[i - 1] <= values[i] || values[i + 1] < values[i]) return [];
    const low = points[i - 1] ?? k;
    const high = points[i + 1] ?? k;
    return low < high ? minimizeScalar(at, { low, high, tolerance: 1e-5 * (high - low) }).x : k;
  });
}

/**
 * Raises each slice in turn until it is free of arbitrage. That always ends: a high enough slice clears the one
 * before, and its g(k) tends to at least 1 − w′²/16, which is positive as no wing is steeper than 2.
 */
export function raiseClear(slices: readonly SviSlice[], range: Range): SviSlice[] {
  const raised: SviSlice[] = [];
  for (const slice of slices) {
    const earlier = raised.at(-1);
    const isClear = (trial: SviSlice): boolean =>
      [butterfly, calendar].every((condition) =>
        weakestPoints(condition, [trial, earlier], range).every(
          (k) => !(condition(trial, earlier, k) < CLEARANCE),
        ),
      );
    let trial = slice;
    for (let lift = 1e-5 * totalVariance(slice, 0); !isClear(trial); lift *= 2)
      trial = { ...slice, a: slice.a + lift };
    raised.push(trial);
  }
  return raised;
}
