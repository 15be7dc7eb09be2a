import { isNoPrice } from './price-columns.ts';
import type { Prices } from './adjust.ts';

/** A series that comes within this many of its smallest steps of zero may also reach it, as interest rates do. */
const STEPS_FROM_ZERO = 10;

/** Tells the zeros that stand for no price, as on a suspended day, from those that are one. */
export function placeholderTest(
  rows: Uint32Array,
  { close, open, source }: Prices,
): (row: number) => boolean {
  let [lowest, smallestStep, last] = [Infinity, Infinity, NaN];
  for (const row of rows) {
    const price = close[row];
    if (price === 0 || !Number.isFinite(price)) continue;
    if (Math.abs(price - last) > 0) smallestStep = Math.min(smallestStep, Math.abs(price - last));
    lowest = Math.min(lowest, price);
    last = price;
  }
  if (lowest < 0 || lowest === Infinity || isNoPrice(source)) return () => false;
  const isFarFromZero = lowest > STEPS_FROM_ZERO * smallestStep;
  return (row) => isFarFromZero || (open !== undefined && !(open[row] > 0));
}
