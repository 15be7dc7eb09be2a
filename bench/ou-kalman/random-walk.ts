import { Random } from '@calfarm/numerics';

export function randomWalk(rows: number): { open: Float64Array; close: Float64Array } {
  const random = new Random('ou-kalman bench');
  const open = new Float64Array(rows);
  const close = new Float64Array(rows);
  for (let t = 0; t < rows; t++) {
    open[t] = (t > 0 ? close[t - 1] : 100) * Math.exp(0.005 * random.normal());
    close[t] = open[t] * Math.exp(0.015 * random.normal());
  }
  return { open, close };
}
