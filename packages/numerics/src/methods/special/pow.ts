// After fdlibm's e_pow.c. Copyright (C) 2004 by Sun Microsystems, Inc. All rights reserved. Permission to use,
// copy, modify, and distribute this software is freely granted, provided that this notice is preserved.

/* eslint-disable no-restricted-syntax -- ** is used only where its result is exact. */

const LN2 = { high: 0.6931471824645996, low: -1.904654299957768e-9 };
const INVERSE_LN2 = { high: 1.4426950216293335, low: 1.9259629911266175e-8 };
const TWO_THIRDS_BY_LN2 = { whole: 0.9617966939259756, high: 0.9617967009544373, low: -7.028461650952758e-9 };
const LOG2_THREE_HALVES = { high: 0.5849624872207642, low: 1.350039202129749e-8 };
const LOG_TERMS = [
  0.20697501780033842, 0.23066074577556175, 0.272728123808534, 0.33333332981837743, 0.4285714285785502,
  0.5999999999999946,
];
const EXP_TERMS = [
  4.1381367970572385e-8, -1.6533902205465252e-6, 6.613756321437934e-5, -2.7777777777015593e-3,
  0.16666666666666602,
];

const bits = new DataView(new ArrayBuffer(8));

function highWord(x: number): number {
  bits.setFloat64(0, x);
  return bits.getInt32(0);
}

function withWords(high: number, low: number): number {
  bits.setInt32(0, high);
  bits.setInt32(4, low);
  return bits.getFloat64(0);
}

/** The leading 21 bits, so that a product of two such numbers is exact. */
const head = (x: number): number => withWords(highWord(x), 0);

const horner = (terms: number[], x: number): number => terms.reduce((sum, term) => term + x * sum);

/**
 * x to the power y, within an ulp or so, and with the same bits on every version of Node.js. `**` and
 * `Math.pow` give these bits up to Node 22, and those of the system's C library from Node 24 on.
 */
export function pow(x: number, y: number): number {
  if (y === 1) return x;
  if (y === 2) return x * x;
  if (y === -1) return 1 / x;
  if (x === 0 || y === 0 || Math.abs(x) === 1 || !Number.isFinite(x) || !Number.isFinite(y)) return x ** y;
  if (x < 0) return Number.isInteger(y) ? (y % 2 === 0 ? 1 : -1) * pow(-x, y) : NaN;
  if (y === 0.5) return Math.sqrt(x);

  const isHuge = highWord(Math.abs(y)) > 0x41e00000;
  if (isHuge && Math.abs(x - 1) >= 2 ** -19) return x > 1 === y > 0 ? Infinity : 0;
  const [high, low] = isHuge ? log2NearOne(x - 1) : log2(x);
  const yHigh = head(y);
  return exp2(yHigh * high, (y - yHigh) * high + y * low);
}

function log2NearOne(t: number): [high: number, low: number] {
  const u = INVERSE_LN2.high * t;
  const v = t * INVERSE_LN2.low - t * t * (0.5 - t * (1 / 3 - t * 0.25)) * Math.LOG2E;
  const high = head(u + v);
  return [high, v - (high - u)];
}

/** From x = 2ⁿ m with m near c = 1 or 1.5, and the series of log(m / c) in s = (m − c) / (m + c). */
function log2(x: number): [high: number, low: number] {
  const isSubnormal = x < 2 ** -1022;
  const word = highWord(isSubnormal ? x * 2 ** 53 : x);
  const fraction = word & 0xfffff;
  const carry = fraction >= 0xbb67a ? 1 : 0;
  const k = fraction > 0x3988e && carry === 0 ? 1 : 0;
  const n = (word >> 20) - 0x3ff + carry - (isSubnormal ? 53 : 0);
  const mWord = (fraction | 0x3ff00000) - (carry << 20);
  const m = withWords(mWord, bits.getInt32(4));
  const c = 1 + k / 2;

  const inverse = 1 / (m + c);
  const s = (m - c) * inverse;
  const sHigh = head(s);
  const sumHigh = withWords(((mWord >> 1) | 0x20000000) + 0x80000 + (k << 18), 0);
  const sLow = inverse * (m - c - sHigh * sumHigh - sHigh * (m - (sumHigh - c)));

  const square = s * s;
  const rest = square * square * horner(LOG_TERMS, square) + sLow * (sHigh + s);
  const seriesHigh = head(3 + sHigh * sHigh + rest);
  const seriesLow = rest - (seriesHigh - 3 - sHigh * sHigh);
  const u = sHigh * seriesHigh;
  const v = sLow * seriesHigh + seriesLow * s;
  const pHigh = head(u + v);
  const pLow = v - (pHigh - u);

  const zHigh = TWO_THIRDS_BY_LN2.high * pHigh;
  const zLow = TWO_THIRDS_BY_LN2.low * pHigh + pLow * TWO_THIRDS_BY_LN2.whole + k * LOG2_THREE_HALVES.low;
  const high = head(zHigh + zLow + k * LOG2_THREE_HALVES.high + n);
  return [high, zLow - (high - n - k * LOG2_THREE_HALVES.high - zHigh)];
}

function exp2(high: number, low: number): number {
  const sum = low + high;
  if (sum > 1024 || (sum === 1024 && low + 8.008566259537294e-17 > sum - high)) return Infinity;
  if (sum < -1075 || (sum === -1075 && low <= sum - high)) return 0;
  const size = Math.abs(head(sum));
  const n = size > 0.5 ? Math.sign(sum) * Math.round(size) : 0;

  const t = head(low + (high - n));
  const u = t * LN2.high;
  const v = (low - (t - (high - n))) * Math.LN2 + t * LN2.low;
  const z = u + v;
  const w = v - (z - u);
  const series = z - z * z * horner(EXP_TERMS, z * z);
  // V8 puts the last term inside the divisor, and fdlibm after it. Stored results have V8's bits.
  const power = 1 - ((z * series) / (series - 2 - (w + z * w)) - z);
  // In two steps, as 2ⁿ itself may be out of range.
  return power * 2 ** (n >> 1) * 2 ** (n - (n >> 1));
}
