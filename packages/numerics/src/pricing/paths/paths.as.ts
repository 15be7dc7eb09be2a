// The inner loops of noise.ts and walker.ts, on one block of paths. Brownian motions have single precision.
import { add, addProduct, all, entry, log, mul, sub } from '../../options/lanes.lib.as';

export const BLOCK: i32 = 512;

const SINGLES = <usize>BLOCK * 4;
const DOUBLES = <usize>BLOCK * 8;

/** Four streams of xoshiro128+ (Blackman and Vigna), whose state is four vectors. */
export function randomBits(state: usize, out: usize): void {
  let a = v128.load(state);
  let b = v128.load(state, 16);
  let c = v128.load(state, 32);
  let d = v128.load(state, 48);
  for (let k: usize = 0; k < SINGLES; k += 16) {
    v128.store(out + k, i32x4.add(a, d));
    const shifted = i32x4.shl(b, 9);
    c = v128.xor(c, a);
    d = v128.xor(d, b);
    b = v128.xor(b, c);
    a = v128.xor(a, d);
    c = v128.xor(c, shifted);
    d = v128.or(i32x4.shl(d, 11), i32x4.shr_u(d, 21));
  }
  v128.store(state, a);
  v128.store(state, b, 16);
  v128.store(state, c, 32);
  v128.store(state, d, 48);
}

// Giles, "Approximating the erfinv function": the polynomials of the middle and of the tails.
const MIDDLE = memory.data<f32>([
  2.81022636e-8, 3.43273939e-7, -3.5233877e-6, -4.39150654e-6, 0.00021858087, -0.00125372503, -0.00417768164,
  0.246640727, 1.50140941,
]);
const TAILS = memory.data<f32>([
  -0.000200214257, 0.000100950558, 0.00134934322, -0.00367342844, 0.00573950773, -0.0076224613, 0.00943887047,
  1.00167406, 2.83297682,
]);

function polynomial(table: usize, x: v128): v128 {
  let sum = entry(table, 0);
  for (let n: usize = 1; n < 9; n++) sum = addProduct(entry(table, n), sum, x);
  return sum;
}

/** out = from + share·(to − from) + spread·Φ⁻¹(bits/2³²), where the highest 23 bits count. */
export function bridge(out: usize, bits: usize, from: usize, to: usize, share: f32, spread: f32): void {
  const one = all(1);
  const unit = all(1.0 / 4194304);
  const offset = all(0.5 / 4194304 - 1);
  const scale = all(spread * Mathf.SQRT2);
  for (let k: usize = 0; k < SINGLES; k += 16) {
    const x = addProduct(offset, f32x4.convert_i32x4_s(i32x4.shr_u(v128.load(bits + k), 9)), unit);
    const w = f32x4.neg(log(mul(sub(one, x), add(one, x))));
    let ratio = polynomial(MIDDLE, sub(w, all(2.5)));
    const isFar = f32x4.ge(w, all(5));
    if (v128.any_true(isFar))
      ratio = v128.bitselect(polynomial(TAILS, sub(f32x4.sqrt(w), all(3))), ratio, isFar);
    const start = v128.load(from + k);
    const mean = addProduct(start, all(share), sub(v128.load(to + k), start));
    v128.store(out + k, addProduct(mean, scale, mul(x, ratio)));
  }
}

const NUMBERS = memory.data<f64>([1.0 / 720, 1.0 / 120, 1.0 / 24, 1.0 / 6, 0.5, 1, 1.0 / 64, -40, 30]);

function number(index: usize): v128 {
  return v128.load64_splat(NUMBERS + 8 * index);
}

function plusProduct(a: v128, b: v128, c: v128): v128 {
  return f64x2.add(a, f64x2.mul(b, c));
}

/** e^(x/64) squared six times. Good to 1e-12 where |x| < 2, and e^−40 below −40. */
function exponential(x: v128): v128 {
  const y = f64x2.mul(f64x2.pmax(number(7), x), number(6));
  const square = f64x2.mul(y, y);
  const high = plusProduct(plusProduct(number(2), y, number(1)), square, number(0));
  const middle = plusProduct(plusProduct(number(4), y, number(3)), square, high);
  let power = plusProduct(f64x2.add(number(5), y), square, middle);
  power = f64x2.mul(power, power);
  power = f64x2.mul(power, power);
  power = f64x2.mul(power, power);
  power = f64x2.mul(power, power);
  power = f64x2.mul(power, power);
  return f64x2.mul(power, power);
}

/** 0 for a NaN too. */
function positivePart(x: v128): v128 {
  return f64x2.pmax(f64x2.splat(0), x);
}

/** Where a coefficient has no value, such as the root of a negative number, it moves nothing. */
function orZero(x: v128): v128 {
  return v128.and(x, f64x2.eq(x, x));
}

function inverseOfPositive(x: v128): v128 {
  return v128.and(f64x2.div(number(5), x), f64x2.gt(x, f64x2.splat(0)));
}

function entryAt(triangle: usize, i: i32, j: i32): usize {
  return triangle + <usize>((i * (i + 1)) / 2 + j) * DOUBLES;
}

/** Row i of Cholesky's root of each path's covariance, and with it the state's shock between two times. */
export function shake(shock: usize, root: usize, covariance: usize, i: i32, from: usize, to: usize): void {
  memory.fill(shock, 0, DOUBLES);
  for (let j = 0; j <= i; j++, from += SINGLES, to += SINGLES) {
    const out = entryAt(root, i, j);
    const pivots = entryAt(root, j, j);
    let rest = entryAt(covariance, i, j);
    for (let m = 0; m < j; m++) {
      const a = entryAt(root, i, m);
      const b = entryAt(root, j, m);
      for (let k: usize = 0; k < DOUBLES; k += 16)
        v128.store(out + k, f64x2.sub(v128.load(rest + k), f64x2.mul(v128.load(a + k), v128.load(b + k))));
      rest = out;
    }
    for (let k: usize = 0; k < DOUBLES; k += 16) {
      const left = orZero(v128.load(rest + k));
      const pivot = v128.load(pivots + k);
      const loading =
        j === i
          ? f64x2.sqrt(positivePart(left))
          : v128.and(f64x2.div(left, pivot), f64x2.gt(pivot, f64x2.splat(0)));
      const move = f64x2.promote_low_f32x4(
        sub(v128.load64_zero(to + (k >> 1)), v128.load64_zero(from + (k >> 1))),
      );
      v128.store(out + k, loading);
      v128.store(shock + k, plusProduct(v128.load(shock + k), loading, move));
    }
  }
}

/** Euler's step. */
export function moveEvenly(state: usize, shock: usize, drift: usize, dt: f64): void {
  const h = f64x2.splat(dt);
  for (let k: usize = 0; k < DOUBLES; k += 16)
    v128.store(
      state + k,
      plusProduct(f64x2.add(v128.load(state + k), v128.load(shock + k)), v128.load(drift + k), h),
    );
}

/** out = constant + factor·values. */
export function rescale(out: usize, values: usize, constant: f64, factor: f64): void {
  const a = f64x2.splat(constant);
  const b = f64x2.splat(factor);
  for (let k: usize = 0; k < DOUBLES; k += 16) v128.store(out + k, plusProduct(a, b, v128.load(values + k)));
}

const TABLE_CELLS = 1024.0;

function pairAt(table: usize, cell: i32, share: f64): v128 {
  const at = table + 16 * <usize>cell;
  return plusProduct(v128.load(at), f64x2.sub(v128.load(at, 16), v128.load(at)), f64x2.splat(share));
}

/** The step of square-table.ts. The price's shock follows what it changes of this state's, which keeps their correlation. */
export function moveAsSquare(
  state: usize,
  shock: usize,
  drift: usize,
  variance: usize,
  priceShock: usize,
  withPrice: usize,
  table: usize,
  dt: f64,
): void {
  const h = f64x2.splat(dt);
  const cells = f64x2.splat(TABLE_CELLS);
  const last = f64x2.splat(TABLE_CELLS - 1);
  for (let k: usize = 0; k < DOUBLES; k += 16) {
    const mean = positivePart(plusProduct(v128.load(state + k), v128.load(drift + k), h));
    const deviation = f64x2.sqrt(positivePart(f64x2.mul(v128.load(variance + k), h)));
    const over = inverseOfPositive(deviation);
    const position = f64x2.pmin(
      last,
      positivePart(f64x2.div(f64x2.mul(cells, deviation), f64x2.add(mean, deviation))),
    );
    const cell = f64x2.floor(position);
    const share = f64x2.sub(position, cell);
    const first = pairAt(table, <i32>f64x2.extract_lane(cell, 0), f64x2.extract_lane(share, 0));
    const second = pairAt(table, <i32>f64x2.extract_lane(cell, 1), f64x2.extract_lane(share, 1));
    const own = v128.load(shock + k);
    const root = positivePart(
      plusProduct(
        v128.shuffle<f64>(first, second, 0, 2),
        v128.shuffle<f64>(first, second, 1, 3),
        f64x2.mul(own, over),
      ),
    );
    const next = f64x2.mul(mean, f64x2.mul(root, root));
    const slope = f64x2.mul(f64x2.mul(orZero(v128.load(withPrice + k)), h), f64x2.mul(over, over));
    v128.store(state + k, next);
    v128.store(
      priceShock + k,
      plusProduct(v128.load(priceShock + k), slope, f64x2.sub(f64x2.sub(next, mean), own)),
    );
  }
}

/** A drift downwards goes into the exponent, where it cannot overshoot 0. */
export function moveInLog(state: usize, shock: usize, drift: usize, variance: usize, dt: f64): void {
  const h = f64x2.splat(dt);
  for (let k: usize = 0; k < DOUBLES; k += 16) {
    const y = v128.load(state + k);
    const over = inverseOfPositive(y);
    const pull = v128.load(drift + k);
    const up = positivePart(pull);
    const loss = plusProduct(f64x2.sub(up, pull), f64x2.mul(v128.load(variance + k), over), number(4));
    const change = f64x2.mul(f64x2.sub(v128.load(shock + k), f64x2.mul(loss, h)), over);
    v128.store(state + k, plusProduct(f64x2.mul(y, exponential(change)), up, h));
  }
}

/**
 * A price at or below `least` has reached 0. Unless `gaps` is 0 it holds ln(barrier/price), and `survival` is cut by
 * the chance that a Brownian bridge between the two prices touches the barrier.
 */
export function movePrice(
  prices: usize,
  shock: usize,
  volatility: usize,
  logDrift: usize,
  gaps: usize,
  survival: usize,
  dt: f64,
  least: f64,
): void {
  const h = f64x2.splat(dt / 2);
  const floor = f64x2.splat(least);
  for (let k: usize = 0; k < DOUBLES; k += 16) {
    const price = v128.load(prices + k);
    const over = inverseOfPositive(price);
    const relative = f64x2.mul(v128.load(volatility + k), over);
    const half = f64x2.mul(f64x2.mul(relative, relative), h);
    const move = plusProduct(f64x2.sub(v128.load(logDrift + k), half), v128.load(shock + k), over);
    const next = f64x2.mul(price, exponential(move));
    v128.store(prices + k, v128.andnot(next, f64x2.le(next, floor)));
    if (gaps === 0) continue;
    const gap = v128.load(gaps + k);
    const rest = f64x2.sub(gap, move);
    v128.store(gaps + k, rest);
    const exponent = positivePart(f64x2.div(f64x2.mul(gap, rest), half));
    if (!v128.any_true(f64x2.lt(exponent, number(8)))) continue;
    const stays = f64x2.sub(number(5), exponential(f64x2.neg(exponent)));
    v128.store(survival + k, f64x2.mul(v128.load(survival + k), stays));
  }
}
