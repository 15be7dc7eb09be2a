// Which of two moving averages of the closes is higher, from running totals, so that neither average is stored.
import { closes, pinned, positions, rows } from './memory.lib.as';

/** Entry t is the sum of the closes before row t. */
export function addUpCloses(totals: usize): void {
  let total: f64 = 0;
  store<f64>(totals, 0);
  for (let at: usize = 0; at < <usize>rows * 8; at += 8)
    store<f64>(totals + at, (total += load<f64>(closes + at)), 8);
  store<f64>(totals + <usize>rows * 8, NaN, 8);
}

/**
 * From row `from`, on which both windows are full, puts 1 where the fast average is above the slow one and `below`
 * where it is below. Stops at the first two rows on which rounding could decide that, and gives the first of them.
 */
export function cross(totals: usize, fast: i32, slow: i32, below: f64, from: i32): i32 {
  const long = pinned(1);
  const short = pinned(below);
  const perFast = pinned(1 / <f64>fast);
  const perSlow = pinned(1 / <f64>slow);
  // Each addition to a total errs by half of its last place at most, and so does their mean over a window.
  const rounding = pinned(8 * f64.EPSILON);
  const targets = positions;
  const end = <usize>rows * 8;
  let fastStart = totals + <usize>(from + 1 - fast) * 8;
  let slowStart = totals + <usize>(from + 1 - slow) * 8;
  for (let at = <usize>from * 8; at < end; at += 16, fastStart += 16, slowStart += 16) {
    const total = v128.load(totals + at, 8);
    const quick = f64x2.mul(f64x2.sub(total, v128.load(fastStart)), perFast);
    const lead = f64x2.sub(quick, f64x2.mul(f64x2.sub(total, v128.load(slowStart)), perSlow));
    const doubt = f64x2.mul(total, rounding);
    v128.store(targets + at, v128.bitselect(long, short, f64x2.gt(lead, doubt)));
    if (i64x2.bitmask(f64x2.le(f64x2.abs(lead), doubt))) return <i32>(at >> 3);
  }
  return rows;
}
