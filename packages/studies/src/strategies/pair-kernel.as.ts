// The loops of pair-kernel.ts. A table has its columns `apart` bytes from each other, and room for one row too many.

// Residuals under this share of the variance are rounding: the two prices move as one.
const EXACT_FIT = 1e-12;
const OLDER_BYTES: usize = 40;

/** Both lanes of a row of two neighbouring columns. */
function both(at: usize, apart: usize): v128 {
  return v128.load64_lane(at + apart, v128.load64_zero(at), 1);
}

function crossProduct(lanes: v128): f64 {
  return f64x2.extract_lane(lanes, 0) * f64x2.extract_lane(lanes, 1);
}

/**
 * For the window that ends at each row of `logs`, y and x, writes five columns: the row's y and x less their means, and
 * the centred sums of yy, xx and xy. They are made as those of `sma` are, about a pivot on every `window`-th row and
 * without subtracting, so that no error outlives its window.
 */
export function sumWindows(
  sums: usize,
  logs: usize,
  older: usize,
  apart: usize,
  rows: i32,
  window: i32,
  perRow: f64,
): void {
  const zero = f64x2.splat(0);
  memory.fill(older, 0, OLDER_BYTES);
  for (let pivot = window - 1; pivot < rows; pivot += window) {
    const origin = both(logs + <usize>pivot * 8, apart);
    let sum = zero;
    let squares = zero;
    let products: f64 = 0;
    let before = older;
    for (let t = pivot - 1; t > pivot - window; t--) {
      const value = f64x2.sub(both(logs + <usize>t * 8, apart), origin);
      before += OLDER_BYTES;
      v128.store(before, (sum = f64x2.add(sum, value)));
      v128.store(before, (squares = f64x2.add(squares, f64x2.mul(value, value))), 16);
      store<f64>(before, (products += crossProduct(value)), 32);
    }
    sum = squares = zero;
    products = 0;
    const end = <usize>min(pivot + window, rows) * 8;
    for (let at = <usize>pivot * 8; at < end; at += 8, before -= OLDER_BYTES) {
      const value = f64x2.sub(both(logs + at, apart), origin);
      sum = f64x2.add(sum, value);
      squares = f64x2.add(squares, f64x2.mul(value, value));
      products += crossProduct(value);
      const total = f64x2.add(sum, v128.load(before));
      const mean = f64x2.mul(total, f64x2.splat(perRow));
      const surprise = f64x2.sub(value, mean);
      const centred = f64x2.sub(f64x2.add(squares, v128.load(before, 16)), f64x2.mul(total, mean));
      v128.store64_lane(sums + at, surprise, 0);
      v128.store64_lane(sums + at + apart, surprise, 1);
      v128.store64_lane(sums + at + 2 * apart, centred, 0);
      v128.store64_lane(sums + at + 3 * apart, centred, 1);
      store<f64>(sums + at + 4 * apart, products + load<f64>(before, 32) - crossProduct(total) * perRow);
    }
  }
}

/**
 * From the sums, three columns: the last residual of y on x over its standard error, and the weights of y and x in a
 * long position. The score is 0 before the window is full. `freedom` is the root of the window less 2.
 */
export function regress(fits: usize, sums: usize, apart: usize, rows: i32, window: i32, freedom: f64): void {
  const zero = f64x2.splat(0);
  const one = f64x2.splat(1);
  memory.fill(fits, 0, <usize>min(window - 1, rows) * 8);
  for (let at = <usize>(window - 1) * 8; at < <usize>rows * 8; at += 16) {
    const yy = v128.load(sums + at + 2 * apart);
    const xx = v128.load(sums + at + 3 * apart);
    const xy = v128.load(sums + at + 4 * apart);
    const moves = f64x2.gt(xx, zero);
    const slope = v128.and(f64x2.div(xy, xx), moves);
    const unexplained = f64x2.sub(yy, f64x2.mul(slope, xy));
    const residual = f64x2.sub(v128.load(sums + at), f64x2.mul(slope, v128.load(sums + at + apart)));
    const score = f64x2.div(f64x2.mul(residual, f64x2.splat(freedom)), f64x2.sqrt(unexplained));
    const isInexact = f64x2.gt(unexplained, f64x2.mul(f64x2.splat(EXACT_FIT), yy));
    const weight = f64x2.div(one, f64x2.add(one, f64x2.abs(slope)));
    v128.store(fits + at, v128.and(score, v128.and(moves, isInexact)));
    v128.store(fits + at + apart, weight);
    v128.store(fits + at + 2 * apart, f64x2.neg(f64x2.mul(slope, weight)));
  }
}

/** Writes the two columns of positions. */
export function takeSides(
  positions: usize,
  fits: usize,
  apart: usize,
  rows: i32,
  entry: f64,
  exit: f64,
): void {
  const end = <usize>rows * 8;
  // It stays while the score is beyond the entry, or has neither come within the exit nor crossed the other entry.
  const bar = max(exit, -entry);
  memory.fill(positions, 0, 2 * apart);
  for (let at: usize = 0; at < end;) {
    while (at < end && !(abs(load<f64>(fits + at)) > entry)) at += 8;
    const side: f64 = load<f64>(fits + at) > 0 ? -1 : 1;
    for (; at < end; at += 8) {
      const stretch = -side * load<f64>(fits + at);
      if (!(stretch >= bar) && !(stretch > entry)) break;
      store<f64>(positions + at, side * load<f64>(fits + at + apart));
      store<f64>(positions + at + apart, side * load<f64>(fits + at + 2 * apart));
    }
  }
}
