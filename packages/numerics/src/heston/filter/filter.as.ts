// One row of the particle filter, on variances in units of theta. Arrays hold 32-bit values and have room for
// four more than `count`. Vector loops run into that room; scalar loops, which make every sum, do not.

const LEAST_VARIANCE: f32 = 1e-12;
const MOST_VARIANCE: f32 = 1e24;

// Adding 1.5·2²³ rounds a float to a whole number and leaves that number in the low bits.
const ROUNDER: f32 = 12582912;

let bytes: usize = 0;
let particles: usize = 0;
let sorted: usize = 0;
let weights: usize = 0;
let slots: usize = 0;
let tally: usize = 0;
let lowest: f32 = 0;
let highest: f32 = 0;

function rounded(x: v128): v128 {
  return i32x4.sub(f32x4.add(x, f32x4.splat(ROUNDER)), f32x4.splat(ROUNDER));
}

/** 2^x for x ≤ 0, to a relative 2e-7: a power of two times the Taylor series on [−½, ½]. */
function exp2(power: v128): v128 {
  const x = f32x4.pmax(power, f32x4.splat(-80));
  const r = f32x4.sub(x, f32x4.nearest(x));
  let sum = f32x4.add(f32x4.mul(r, f32x4.splat(1.540353e-4)), f32x4.splat(1.3333558e-3));
  sum = f32x4.add(f32x4.mul(r, sum), f32x4.splat(9.618129e-3));
  sum = f32x4.add(f32x4.mul(r, sum), f32x4.splat(5.550411e-2));
  sum = f32x4.add(f32x4.mul(r, sum), f32x4.splat(0.2402265));
  sum = f32x4.add(f32x4.mul(r, sum), f32x4.splat(0.6931472));
  sum = f32x4.add(f32x4.mul(r, sum), f32x4.splat(1));
  return i32x4.add(sum, i32x4.shl(rounded(x), 23));
}

/** Turns variances into volatilities, and notes their range. */
function takeRoots(): void {
  v128.store(particles + bytes, v128.load32_splat(particles));
  let low = f32x4.splat(MOST_VARIANCE);
  let high = f32x4.splat(0);
  for (let i: usize = 0; i < bytes; i += 16) {
    const floored = f32x4.pmax(f32x4.splat(LEAST_VARIANCE), v128.load(particles + i));
    const volatility = f32x4.sqrt(f32x4.pmin(floored, f32x4.splat(MOST_VARIANCE)));
    v128.store(particles + i, volatility);
    low = f32x4.pmin(low, volatility);
    high = f32x4.pmax(high, volatility);
  }
  low = f32x4.pmin(low, v128.shuffle<f32>(low, low, 2, 3, 0, 1));
  high = f32x4.pmax(high, v128.shuffle<f32>(high, high, 2, 3, 0, 1));
  lowest = min(f32x4.extract_lane(low, 0), f32x4.extract_lane(low, 1));
  highest = max(f32x4.extract_lane(high, 0), f32x4.extract_lane(high, 1));
}

/** A counting sort into as many even buckets as particles. The order within a bucket does not matter. */
function sort(): void {
  const end = bytes;
  const from = particles;
  const buckets = slots;
  const counts = tally;
  const to = sorted;
  const origin = f32x4.splat(lowest);
  const scale = f32x4.splat(highest > lowest ? <f32>(end / 4 - 1) / (highest - lowest) : 0);
  for (let i: usize = 0; i < end; i += 16) {
    const bucket = rounded(f32x4.mul(f32x4.sub(v128.load(from + i), origin), scale));
    v128.store(buckets + i, i32x4.add(i32x4.shl(bucket, 2), i32x4.splat(<i32>counts)));
    v128.store(counts + i, i32x4.splat(0));
  }
  const ranks = weights;
  for (let i: usize = 0; i < end; i += 4) {
    const bucket = load<usize>(buckets + i);
    const rank = load<usize>(bucket);
    store<usize>(ranks + i, rank);
    store<usize>(bucket, rank + 4);
  }
  let before = i32x4.splat(<i32>to);
  for (let i: usize = 0; i < end; i += 16) {
    const own = v128.load(counts + i);
    let sums = i32x4.add(own, laneUp(own));
    sums = i32x4.add(i32x4.add(sums, twoLanesUp(sums)), before);
    v128.store(counts + i, i32x4.sub(sums, own));
    before = lastLane(sums);
  }
  for (let i: usize = 0; i < end; i += 4) {
    store<u32>(load<usize>(load<usize>(buckets + i)) + load<usize>(ranks + i), load<u32>(from + i));
  }
  v128.store(to + end, f32x4.splat(highest));
}

function laneUp(x: v128): v128 {
  return v128.shuffle<i32>(i32x4.splat(0), x, 3, 4, 5, 6);
}

function twoLanesUp(x: v128): v128 {
  return v128.shuffle<i32>(i32x4.splat(0), x, 2, 3, 4, 5);
}

function lastLane(x: v128): v128 {
  return v128.shuffle<i32>(x, x, 3, 3, 3, 3);
}

/** Leaves the running sum of the weights, and returns the log of their mean without the factor 1/√(2π). */
function weigh(residual: f64): f64 {
  const end = bytes;
  const from = sorted;
  const to = weights;
  // Exponents are taken relative to the highest volatility's, so that a crash cannot make every weight 0.
  const leastInverse = <f32>1 / highest;
  const leastPrecision = leastInverse * leastInverse;
  const factor = f32x4.splat(<f32>min(0.5 * Math.LOG2E * residual * residual, 1e24));
  let before = f32x4.splat(0);
  for (let i: usize = 0; i < end; i += 16) {
    const inverse = f32x4.div(f32x4.splat(1), v128.load(from + i));
    const excess = f32x4.sub(f32x4.splat(leastPrecision), f32x4.mul(inverse, inverse));
    const weight = f32x4.mul(inverse, exp2(f32x4.mul(factor, excess)));
    let sums = f32x4.add(weight, laneUp(weight));
    sums = f32x4.add(f32x4.add(sums, twoLanesUp(sums)), before);
    v128.store(to + i, sums);
    before = lastLane(sums);
  }
  const meanWeight = <f64>load<f32>(to + end - 4) / <f64>(end / 4);
  return Math.log(meanWeight) - 0.5 * residual * residual * leastPrecision;
}

/** Systematic resampling without branches: each particle marks the slot where its copies start. */
function resample(uniform: f32): void {
  const end = bytes;
  const sums = weights;
  const starts = slots;
  const marks = tally;
  const scale = f32x4.splat(<f32>(end / 4) / load<f32>(sums + end - 4));
  const shift = f32x4.splat(uniform - 0.5);
  for (let i: usize = 0; i < end; i += 16) {
    const start = rounded(f32x4.add(f32x4.mul(v128.load(sums + i), scale), shift));
    v128.store(starts + i, i32x4.add(i32x4.shl(start, 2), i32x4.splat(<i32>marks)));
    v128.store(marks + i, i32x4.splat(0));
  }
  // A particle without copies has its mark overwritten by the next.
  const from = sorted;
  store<u32>(marks, load<u32>(from));
  for (let i: usize = 4; i < end; i += 4) store<u32>(load<usize>(starts + i - 4), load<u32>(from + i));
}

function orElse(x: v128, fallback: v128): v128 {
  return v128.or(x, v128.and(i32x4.eq(x, i32x4.splat(0)), fallback));
}

/** Copies each mark into the empty slots after it, and takes V′ = |pull + memory·V + spread·√V·shock|. */
function move(shocks: usize, pull: f32, memory: f32, spread: f32): void {
  const end = bytes;
  const marks = tally;
  const to = particles;
  let before = f32x4.splat(0);
  for (let i: usize = 0; i < end; i += 16) {
    let volatility = v128.load(marks + i);
    volatility = orElse(volatility, laneUp(volatility));
    volatility = orElse(orElse(volatility, twoLanesUp(volatility)), before);
    before = lastLane(volatility);
    const kept = f32x4.mul(f32x4.splat(memory), volatility);
    const growth = f32x4.add(kept, f32x4.mul(f32x4.splat(spread), v128.load(shocks + i)));
    v128.store(to + i, f32x4.abs(f32x4.add(f32x4.splat(pull), f32x4.mul(volatility, growth))));
  }
}

/** `cloud` holds the first variances, and `scratch` has room for four arrays. */
export function start(count: usize, cloud: usize, scratch: usize): void {
  bytes = 4 * count;
  const stride = (bytes + 31) & ~15;
  particles = cloud;
  sorted = scratch;
  weights = scratch + stride;
  slots = scratch + 2 * stride;
  tally = scratch + 3 * stride;
}

/** Takes in one residual, and returns its log density plus ln √(2π). */
export function step(residual: f64, uniform: f32, shocks: usize, pull: f32, memory: f32, spread: f32): f64 {
  takeRoots();
  sort();
  const logDensity = weigh(residual);
  resample(uniform);
  move(shocks, pull, memory, spread);
  return logDensity;
}
