// The chances of a birth-and-death chain after some time, by uniformisation. No term is negative, so tails keep their digits.

/**
 * `up` and `down` are the rates of `size` cells, and the chances go to `total`. It and each of the five arrays
 * in `work` have room for size + 4. Beyond the cells chance is lost.
 */
export function spread(
  up: usize,
  down: usize,
  size: i32,
  start: i32,
  time: f64,
  total: usize,
  work: usize,
): void {
  const bytes = <usize>(size + 4) * 8;
  memory.fill(work, 0, 5 * bytes);
  memory.fill(total, 0, bytes);
  // Each has an empty cell before the first.
  const stay = work + 8;
  const rise = stay + bytes;
  const fall = rise + bytes;
  let now = fall + bytes;
  let next = now + bytes;

  let fastest = 0.0;
  for (let j = 0; j < size; j++) fastest = max(fastest, load<f64>(up + 8 * j) + load<f64>(down + 8 * j));
  const scale = 1 / fastest;
  for (let j = 0; j < size; j++) {
    const higher = load<f64>(up + 8 * j) * scale;
    const lower = load<f64>(down + 8 * j) * scale;
    store<f64>(stay + 8 * j, max(1 - higher - lower, 0));
    if (j < size - 1) store<f64>(rise + 8 * (j + 1), higher);
    if (j > 0) store<f64>(fall + 8 * (j - 1), lower);
  }

  const expected = fastest * time;
  const distance = <f64>max(start, size - start);
  const typical = Math.sqrt(expected * expected + distance * distance);
  const terms = typical + 5 * Math.sqrt(typical);
  // Poisson's weights. The first ones can underflow, so each is taken from its logarithm until one does not.
  let logWeight = -expected;
  let weight = Math.exp(logWeight);
  store<f64>(now + 8 * start, 1);
  store<f64>(total + 8 * start, weight);
  for (let n = 1; <f64>n <= terms; n++) {
    if (logWeight > -650) weight *= expected / <f64>n;
    else weight = Math.exp((logWeight += Math.log(expected / <f64>n)));
    const share = f64x2.splat(weight);
    const first = <usize>(max(start - n, 0) & ~1) * 8;
    const end = <usize>min(start + n + 1, size) * 8;
    let before = f64x2.splat(0);
    let here = v128.load(now + first);
    for (let at = first; at < end; at += 16) {
      const after = v128.load(now + at, 16);
      const risen = f64x2.mul(v128.load(rise + at), v128.shuffle<f64>(before, here, 1, 2));
      const fallen = f64x2.mul(v128.load(fall + at), v128.shuffle<f64>(here, after, 1, 2));
      const chance = f64x2.add(f64x2.add(risen, fallen), f64x2.mul(v128.load(stay + at), here));
      v128.store(next + at, chance);
      v128.store(total + at, f64x2.add(v128.load(total + at), f64x2.mul(share, chance)));
      before = here;
      here = after;
    }
    const old = now;
    now = next;
    next = old;
  }
}
