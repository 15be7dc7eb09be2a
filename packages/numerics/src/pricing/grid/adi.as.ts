// One time step of u' = (A₀ + A₁ + A₂)u by the modified Craig-Sneyd scheme (in 't Hout and Foulon, "ADI Finite
// Difference Schemes for Option Pricing in the Heston Model with Correlation"). A₁ acts along a row, which is the
// price, and A₂ along a column. A₀, the mixed derivative and the jumps, is explicit (in 't Hout and Toivanen, "ADI
// Schemes for Valuing European Options under the Bates Model").
//
// The fields lie one after another in the order of scheme.ts, each with more than a row of zeros on either side.

const VALUES = 0;
const SOURCE = 1;
const FLOOR = 2;
const LEFT = 3;
const ROW_DIAGONAL = 4;
const RIGHT = 5;
const BELOW = 6;
const COLUMN_DIAGONAL = 7;
const ABOVE = 8;
const MIXED = 9;
const ROW_PIVOTS = 10;
const COLUMN_PIVOTS = 11;
const FIRST_CHANGE = 12;
const CHANGE = 13;
const SCRATCH = 14;
const RATES = 15;

const THETA = 1.0 / 3;

let base: usize = 0;
let pitch: usize = 0;
let rowBytes: usize = 0;
let allBytes: usize = 0;
let matrices: usize = 0;
let counters = 0;
let isForward = false;

/** A row's length is a multiple of 4. Forward, the tridiagonals and the jumps' matrices are given transposed. */
export function configure(
  firstField: usize,
  fieldLength: i32,
  width: i32,
  height: i32,
  firstMatrix: usize,
  counterCount: i32,
  forward: bool,
): void {
  base = firstField;
  pitch = <usize>fieldLength * 8;
  rowBytes = <usize>width * 8;
  allBytes = rowBytes * <usize>height;
  matrices = firstMatrix;
  counters = counterCount;
  isForward = forward;
}

function field(index: i32): usize {
  return base + pitch * <usize>index;
}

function product(a: usize, b: usize): v128 {
  return f64x2.mul(v128.load(a), v128.load(b));
}

function addScaled(at: usize, term: v128, factor: v128): void {
  v128.store(at, f64x2.add(v128.load(at), f64x2.mul(term, factor)));
}

/** Gives the address of the product. */
function multiplied(a: usize, b: usize): usize {
  const out = field(SCRATCH);
  for (let k: usize = 0, end = allBytes; k < end; k += 16) v128.store(out + k, product(a + k, b + k));
  return out;
}

/** out += weight·A·u, for A₁ or A₂. `lower` is the first of its three fields. */
function addTridiagonal(out: usize, u: usize, lower: usize, apart: usize, weight: f64): void {
  const factor = f64x2.splat(weight);
  const diagonal = lower + pitch;
  const upper = diagonal + pitch;
  for (let k: usize = 0, end = allBytes; k < end; k += 16) {
    const sides = f64x2.add(product(lower + k, u + k - apart), product(upper + k, u + k + apart));
    addScaled(out + k, f64x2.add(sides, product(diagonal + k, u + k)), factor);
  }
}

function addMixed(out: usize, u: usize, weight: f64): void {
  const factor = f64x2.splat(weight);
  const mixed = field(MIXED);
  const forward = isForward;
  const from = forward ? multiplied(mixed, u) : u;
  const up = from + rowBytes;
  const down = from - rowBytes;
  for (let k: usize = 0, end = allBytes; k < end; k += 16) {
    const cross = f64x2.sub(
      f64x2.sub(v128.load(up + k + 8), v128.load(up + k - 8)),
      f64x2.sub(v128.load(down + k + 8), v128.load(down + k - 8)),
    );
    addScaled(out + k, forward ? cross : f64x2.mul(cross, v128.load(mixed + k)), factor);
  }
}

function addJumps(out: usize, u: usize, counter: i32, weight: f64): void {
  const row = rowBytes;
  const rates = field(RATES + counter);
  const from = isForward ? multiplied(rates, u) : u;
  let line = matrices + <usize>counter * row * (row >> 3);
  for (let i: usize = 0; i < row; i += 16, line += 2 * row) {
    for (let start: usize = 0; start < allBytes; start += row) {
      let a = f64x2.splat(0);
      let b = a;
      let c = a;
      let d = a;
      for (let k: usize = 0; k < row; k += 32) {
        const first = v128.load(from + start + k);
        const second = v128.load(from + start + k, 16);
        a = f64x2.add(a, f64x2.mul(v128.load(line + k), first));
        b = f64x2.add(b, f64x2.mul(v128.load(line + k, 16), second));
        c = f64x2.add(c, f64x2.mul(v128.load(line + row + k), first));
        d = f64x2.add(d, f64x2.mul(v128.load(line + row + k, 16), second));
      }
      a = f64x2.add(a, b);
      c = f64x2.add(c, d);
      const sums = f64x2.add(v128.shuffle<f64>(a, c, 0, 2), v128.shuffle<f64>(a, c, 1, 3));
      const term = isForward ? sums : f64x2.mul(sums, v128.load(rates + start + i));
      addScaled(out + start + i, term, f64x2.splat(weight));
    }
  }
}

function addOperator(out: usize, u: usize, explicitWeight: f64, implicitWeight: f64): void {
  addTridiagonal(out, u, field(LEFT), 8, implicitWeight);
  for (let counter = 0; counter < counters; counter++) addJumps(out, u, counter, explicitWeight);
  if (allBytes === rowBytes) return;
  addTridiagonal(out, u, field(BELOW), rowBytes, implicitWeight);
  addMixed(out, u, explicitWeight);
}

/**
 * Solves (1 − h·A₁)x = r in place. The rows take turns, since each by itself is one chain of dependent operations.
 * The pivots are kept as their inverses, for the second solve of a step.
 */
function solveRows(r: usize, h: f64, hasPivots: bool): void {
  const row = rowBytes;
  const end = allBytes;
  const lower = field(LEFT);
  const diagonal = field(ROW_DIAGONAL);
  const upper = field(RIGHT);
  const pivots = field(ROW_PIVOTS);
  for (let i: usize = 0; i < row; i += 8) {
    for (let k = i; k < end; k += row) {
      const left = h * load<f64>(lower + k);
      if (!hasPivots) {
        const fill = left * h * load<f64>(upper + k - 8) * load<f64>(pivots + k - 8);
        store<f64>(pivots + k, 1 / (1 - h * load<f64>(diagonal + k) - fill));
      }
      store<f64>(r + k, (load<f64>(r + k) + left * load<f64>(r + k - 8)) * load<f64>(pivots + k));
    }
  }
  for (let i = row - 8; i > 0; i -= 8) {
    for (let k = i - 8; k < end; k += row) {
      const share = h * load<f64>(upper + k) * load<f64>(pivots + k);
      store<f64>(r + k, load<f64>(r + k) + share * load<f64>(r + k, 8));
    }
  }
}

/** The same for A₂, two columns at a time. */
function solveColumns(r: usize, step: f64, hasPivots: bool): void {
  const row = rowBytes;
  const end = allBytes;
  const h = f64x2.splat(step);
  const one = f64x2.splat(1);
  const lower = field(BELOW);
  const diagonal = field(COLUMN_DIAGONAL);
  const upper = field(ABOVE);
  const pivots = field(COLUMN_PIVOTS);
  for (let k: usize = 0; k < end; k += 16) {
    const below = f64x2.mul(h, v128.load(lower + k));
    if (!hasPivots) {
      const fill = f64x2.mul(below, product(upper + k - row, pivots + k - row));
      const pivot = f64x2.sub(one, f64x2.mul(h, f64x2.add(v128.load(diagonal + k), fill)));
      v128.store(pivots + k, f64x2.div(one, pivot));
    }
    const sum = f64x2.add(v128.load(r + k), f64x2.mul(below, v128.load(r + k - row)));
    v128.store(r + k, f64x2.mul(sum, v128.load(pivots + k)));
  }
  for (let after = end - row; after > 0; after -= 16) {
    const k = after - 16;
    addScaled(r + k, v128.load(r + k + row), f64x2.mul(h, product(upper + k, pivots + k)));
  }
}

function solve(r: usize, h: f64, hasPivots: bool): void {
  if (!isForward) solveRows(r, h, hasPivots);
  if (allBytes > rowBytes) solveColumns(r, h, hasPivots);
  if (isForward) solveRows(r, h, hasPivots);
}

function addField(out: usize, terms: usize, weight: f64): void {
  const factor = f64x2.splat(weight);
  for (let k: usize = 0, end = allBytes; k < end; k += 16) addScaled(out + k, v128.load(terms + k), factor);
}

/**
 * Advances the values by dt. Backward, the source is added to their rate of change. Forward is the exact transpose of
 * that step: the same scheme on the transposed operators can be unstable where the variance changes steeply.
 */
export function step(dt: f64): void {
  const values = field(VALUES);
  const first = field(FIRST_CHANGE);
  const change = field(CHANGE);
  memory.copy(change, field(SOURCE), allBytes);
  if (!isForward) addOperator(change, values, 1, 1);
  memory.copy(first, isForward ? values : change, allBytes);
  solve(first, THETA * dt, false);
  addOperator(change, first, dt / 2, (0.5 - THETA) * dt);
  solve(change, THETA * dt, true);
  if (isForward) {
    addField(change, first, 1);
    addOperator(values, change, dt, dt);
  } else addField(values, change, dt);
}

/**
 * After a step, lifts the values to `scale` times the floor. The source carries that push into the next step (Ikonen
 * and Toivanen, "Operator Splitting Methods for American Option Pricing").
 */
export function exercise(dt: f64, scale: f64): void {
  const values = field(VALUES);
  const source = field(SOURCE);
  const floor = field(FLOOR);
  const h = f64x2.splat(dt);
  const rate = f64x2.splat(1 / dt);
  const factor = f64x2.splat(scale);
  for (let k: usize = 0, end = allBytes; k < end; k += 16) {
    const held = f64x2.sub(v128.load(values + k), f64x2.mul(h, v128.load(source + k)));
    const value = f64x2.pmax(held, f64x2.mul(factor, v128.load(floor + k)));
    v128.store(values + k, value);
    v128.store(source + k, f64x2.mul(f64x2.sub(value, held), rate));
  }
}
