import erfcinv from '@stdlib/math-base-special-erfcinv';
import erfcx from '@stdlib/math-base-special-erfcx';

export const SQRT_TWO_PI = Math.sqrt(2 * Math.PI);

// The density underflows to 0 beyond this.
const FARTHEST_TAIL = 39;

// Below this erfcinv loses digits, and a Newton step on ln Φ restores them.
const SMALLEST_EXACT_PROBABILITY = 1e-150;

export function normalPdf(x: number): number {
  if (Math.abs(x) > FARTHEST_TAIL) return 0;
  // Rounding x² would cost x²/2 units in the last place. The square of the short head is exact.
  const head = Math.trunc(x * 16) / 16;
  return (Math.exp(-0.5 * head * head) * Math.exp(-0.5 * (x - head) * (x + head))) / SQRT_TWO_PI;
}

/** Φ(−x)/φ(x). It stays near 1/x where both underflow. */
export function millsRatio(x: number): number {
  return 0.5 * SQRT_TWO_PI * erfcx(x * Math.SQRT1_2);
}

/** Φ(x), with full relative accuracy in the lower tail. Take the upper tail as Φ(−x). */
export function normalCdf(x: number): number {
  const tail = normalPdf(x) * millsRatio(Math.abs(x));
  return x < 0 ? tail : 1 - tail;
}

/** Φ⁻¹(p), which is infinite at 0 and 1. */
export function normalQuantile(p: number): number {
  if (!(p >= 0 && p <= 1)) throw new RangeError(`A probability lies between 0 and 1, but got ${p}.`);
  if (p === 0.5) return 0;
  const x = -Math.SQRT2 * erfcinv(2 * p);
  if (p === 0 || p > SMALLEST_EXACT_PROBABILITY) return x;
  return x + Math.log(p / normalCdf(x)) * millsRatio(-x);
}
