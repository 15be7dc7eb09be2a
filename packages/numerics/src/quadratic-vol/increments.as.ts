// Sums over the steps of a price history, for f(u) = 1 + q·u + s·u²/2. Addresses are of f64 arrays.

// Up to this |z| the series' first missing term, z⁷/15, is below 2e-14.
const SERIES_REACH: f64 = 1.0 / 64;

// A running product is moved into its logarithm well before it can overflow or underflow.
const PRODUCT_LIMIT: f64 = 1e100;

const SCRATCH = memory.data(8);

/** A value in both lanes. V8 would recompute a plain splat in every turn of a loop, but it never moves a load. */
function pinned(value: f64): v128 {
  store<f64>(SCRATCH, value);
  return v128.load64_splat(SCRATCH);
}

function laneSum(pair: v128): f64 {
  return f64x2.extract_lane(pair, 0) + f64x2.extract_lane(pair, 1);
}

/** a + b·c */
function addProduct(a: v128, b: v128, c: v128): v128 {
  return f64x2.add(a, f64x2.mul(b, c));
}

function exactIncrement(a: f64, b: f64, q: f64, s: f64): f64 {
  const denominator = 2 + q * (a + b) + s * a * b;
  const discriminant = 2 * s - q * q;
  if (discriminant === 0) return (2 * (b - a)) / denominator;
  const root = Math.sqrt(Math.abs(discriminant));
  const rise = root * (b - a);
  return (2 * (discriminant > 0 ? Math.atan2(rise, denominator) : Math.atanh(rise / denominator))) / root;
}

/** Writes w, or an infinity where its denominator is not positive. */
function writeRatios(from: usize, to: usize, out: usize, bytes: usize, q: f64, s: f64): void {
  const slope = pinned(q);
  const curvature = pinned(s);
  const zero = pinned(0);
  const two = pinned(2);
  for (let at: usize = 0; at < bytes; at += 16) {
    const a = v128.load(from + at);
    const b = v128.load(to + at);
    const denominator = addProduct(addProduct(two, slope, a), b, addProduct(slope, curvature, a));
    v128.store(out + at, f64x2.div(f64x2.sub(b, a), f64x2.pmax(denominator, zero)));
  }
}

/**
 * Writes d = ∫du/f from each `from` to its `to`, and returns Σd². With w = (b − a)/(2 + q(a + b) + s·a·b) and
 * z = (2s − q²)·w², d = 2w·(1 − z/3 + z²/5 − …), whatever the roots of f are.
 */
export function increments(from: usize, to: usize, out: usize, count: i32, q: f64, s: f64): f64 {
  const end = <usize>count * 8;
  const pairsEnd = end & ~15;
  // Two short loops overlap in the processor better than one long chain of operations.
  writeRatios(from, to, out, pairsEnd, q, s);

  const two = pinned(2);
  // The series is taken in y = w², with the powers of −z/y in its coefficients.
  const k = q * q - 2 * s;
  const k3 = k * k * k;
  const c1 = pinned((2.0 / 3) * k);
  const c2 = pinned((2.0 / 5) * k * k);
  const c3 = pinned((2.0 / 7) * k3);
  const c4 = pinned((2.0 / 9) * k3 * k);
  const c5 = pinned((2.0 / 11) * k3 * k * k);
  const c6 = pinned((2.0 / 13) * k3 * k3);
  const reach = pinned(SERIES_REACH / (Math.abs(k) + f64.EPSILON));
  let squares = f64x2.splat(0);
  let exactSquares: f64 = 0;
  let at: usize = 0;
  while (at < end) {
    // This loop calls nothing, so its values stay in registers. It leaves at a step that needs the exact form.
    for (; at < pairsEnd; at += 16) {
      const w = v128.load(out + at);
      const y = f64x2.mul(w, w);
      if (i64x2.bitmask(f64x2.le(y, reach)) !== 3) break;
      const y2 = f64x2.mul(y, y);
      const tail = addProduct(addProduct(c4, y, c5), y2, c6);
      const series = addProduct(addProduct(two, y, c1), y2, addProduct(addProduct(c2, y, c3), y2, tail));
      const d = f64x2.mul(w, series);
      v128.store(out + at, d);
      squares = addProduct(squares, d, d);
    }
    for (const stop = min(at + 16, end); at < stop; at += 8) {
      const d = exactIncrement(load<f64>(from + at), load<f64>(to + at), q, s);
      store<f64>(out + at, d);
      exactSquares += d * d;
    }
  }
  return laneSum(squares) + exactSquares;
}

/** Σ ln f(u), with one logarithm for many terms. */
export function sumLogShape(points: usize, count: i32, q: f64, s: f64): f64 {
  const slope = pinned(q);
  const halfCurvature = pinned(s / 2);
  const one = pinned(1);
  const highest = pinned(PRODUCT_LIMIT);
  const lowest = pinned(1 / PRODUCT_LIMIT);
  const pairsEnd = points + ((<usize>count * 8) & ~15);
  let sum: f64 = 0;
  let at = points;
  while (at < pairsEnd) {
    let product = one;
    while (at < pairsEnd) {
      const u = v128.load(at);
      const f = addProduct(one, u, addProduct(slope, halfCurvature, u));
      product = f64x2.mul(product, f);
      at += 16;
      if (v128.any_true(v128.or(f64x2.gt(product, highest), f64x2.lt(product, lowest)))) break;
    }
    sum += Math.log(f64x2.extract_lane(product, 0)) + Math.log(f64x2.extract_lane(product, 1));
  }
  if (count % 2 === 0) return sum;
  const last = load<f64>(at);
  return sum + Math.log(1 + last * (q + (s / 2) * last));
}

/**
 * Carries E_i = Σ(d² − trend) on through increments that follow `done` earlier ones.
 * `sums` holds E, ΣE² and ΣE·i so far, and is updated.
 */
export function accumulateExcess(steps: usize, count: i32, trend: f64, done: f64, sums: usize): void {
  const trends = pinned(trend);
  // Each lane takes half of the steps. The second starts from 0, and is raised to the end of the first below.
  const halfBytes = <usize>(count >> 1) * 8;
  let excess = v128.load64_zero(sums);
  let squares = f64x2.splat(0);
  let total = squares;
  let totalOfTotals = squares;
  for (let at = steps; at < steps + halfBytes; at += 8) {
    const d = v128.load64_lane(at + halfBytes, v128.load64_zero(at), 1);
    excess = f64x2.add(excess, f64x2.sub(f64x2.mul(d, d), trends));
    squares = addProduct(squares, excess, excess);
    total = f64x2.add(total, excess);
    totalOfTotals = f64x2.add(totalOfTotals, total);
  }
  const half = f64(count >> 1);
  const middle = done + half;
  const rise = f64x2.extract_lane(excess, 0);
  let level = laneSum(excess);
  let sumEE = laneSum(squares) + rise * (2 * f64x2.extract_lane(total, 1) + half * rise);
  // Summation by parts: ΣE·i up to n is (n + 1)·ΣE less the sum of the running sums.
  const moments = f64x2.sub(f64x2.mul(f64x2(middle + 1, middle + half + 1), total), totalOfTotals);
  let sumEI = laneSum(moments) + rise * half * (middle + (half + 1) / 2);
  if (count % 2 === 1) {
    const d = load<f64>(steps + 2 * halfBytes);
    level += d * d - trend;
    sumEE += level * level;
    sumEI += level * (done + count);
  }
  store<f64>(sums, level);
  store<f64>(sums, load<f64>(sums, 8) + sumEE, 8);
  store<f64>(sums, load<f64>(sums, 16) + sumEI, 16);
}
