// Single precision mathematics on four lanes. V8 builds a constant vector anew at each use, but loads one cheaply,
// so those of hot loops lie in tables.

export function all(value: f32): v128 {
  return f32x4.splat(value);
}

export function add(a: v128, b: v128): v128 {
  return f32x4.add(a, b);
}

export function sub(a: v128, b: v128): v128 {
  return f32x4.sub(a, b);
}

export function mul(a: v128, b: v128): v128 {
  return f32x4.mul(a, b);
}

export function div(a: v128, b: v128): v128 {
  return f32x4.div(a, b);
}

export function square(x: v128): v128 {
  return f32x4.mul(x, x);
}

/** a + b·c */
export function addProduct(a: v128, b: v128, c: v128): v128 {
  return f32x4.add(a, f32x4.mul(b, c));
}

export function entry(table: usize, index: usize): v128 {
  return v128.load32_splat(table + 4 * index);
}

/** Two neighbouring terms of a polynomial. */
function pair(table: usize, index: usize, x: v128): v128 {
  return addProduct(entry(table, index), x, entry(table, index + 1));
}

const EXP = memory.data<f32>([1, 0.5, 1.0 / 6, 1.0 / 24, 1.0 / 120, 1.0 / 32, 2]);

/** For |x| up to about 10: e^(x/32) squared five times, at first without its leading 1 so as to keep its digits. */
export function exp(x: v128): v128 {
  const y = mul(x, entry(EXP, 5));
  const y2 = square(y);
  let growth = mul(y, addProduct(pair(EXP, 0, y), y2, addProduct(pair(EXP, 2, y), y2, entry(EXP, 4))));
  growth = mul(growth, add(growth, entry(EXP, 6)));
  growth = mul(growth, add(growth, entry(EXP, 6)));
  return square(square(square(add(growth, entry(EXP, 0)))));
}

const LOG = memory.data<f32>([2, 2.0 / 3, 2.0 / 5, 2.0 / 7, 1, Mathf.SQRT1_2, Mathf.LN2]);

/** With x = m·2ⁿ and m near 1, ln m = 2·atanh((m − 1)/(m + 1)). */
export function log(x: v128): v128 {
  const n = i32x4.shr_s(i32x4.sub(x, entry(LOG, 5)), 23);
  const m = i32x4.sub(x, i32x4.shl(n, 23));
  const s = div(sub(m, entry(LOG, 4)), add(m, entry(LOG, 4)));
  const s2 = square(s);
  const series = addProduct(pair(LOG, 0, s2), square(s2), pair(LOG, 2, s2));
  return addProduct(mul(s, series), f32x4.convert_i32x4_s(n), entry(LOG, 6));
}

const NORMAL = memory.data<f32>([
  1, 0.049867347, 0.0211410061, 0.0032776263, 0.0000380036, 0.0000488906, 0.000005383, 0.5, 7,
]);

/** Φ(x) to 1e-6, by Abramowitz and Stegun's 26.2.19, which needs no exponential. Its tails end at ±7. */
export function normalCdf(x: v128): v128 {
  const y = f32x4.abs(x);
  const y2 = square(y);
  const high = addProduct(pair(NORMAL, 4, y), y2, entry(NORMAL, 6));
  const base = addProduct(pair(NORMAL, 0, y), y2, addProduct(pair(NORMAL, 2, y), y2, high));
  const half = v128.and(entry(NORMAL, 7), f32x4.lt(y, entry(NORMAL, 8)));
  const tail = div(half, square(square(square(square(base)))));
  return v128.bitselect(tail, sub(entry(NORMAL, 0), tail), i32x4.shr_s(x, 31));
}

const MILLS = memory.data<f32>([
  0.250003467, 0.249820333, 0.237390071, 0.179962341, 0.253038773, -0.102501184, 0.31146237, -0.103650352,
  -0.039235033, 0.0170220233, 1, 0.25,
]);

/** Φ(−x)/φ(x) for x ≥ −1.1, to 4e-6 of its value: a least squares fit in t = 1/(1 + x/4). */
export function millsRatio(x: v128): v128 {
  const t = div(entry(MILLS, 10), pair(MILLS, 10, x));
  const t2 = square(t);
  const high = addProduct(pair(MILLS, 4, t), t2, addProduct(pair(MILLS, 6, t), t2, pair(MILLS, 8, t)));
  return mul(t, addProduct(pair(MILLS, 0, t), t2, addProduct(pair(MILLS, 2, t), t2, high)));
}
