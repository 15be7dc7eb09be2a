// One step of the filter on a grid. filter.ts describes the tables.

/** A pair of nodes whose weight is this far below the greatest, in logs, is passed over. */
const NEGLIGIBLE = 24.0;
const NONE = -1e300;

// Addresses. `weights`, `logWeights` and `driftsBefore` have an empty node beyond the last.
let weights: usize, logWeights: usize, driftsBefore: usize, driftsAfter: usize, jacobians: usize;
let pairs: usize, scratch: usize, next: usize, range: usize;
let nodes: i32, layers: i32, band: i32;
let low: i32, high: i32;

/** The bytes of one table in `pairs`. Each target and layer has five, over the sources from target − band. */
function stride(): usize {
  return <usize>(2 * band + 2) * 8;
}

export function open(
  weightsAt: usize,
  logWeightsAt: usize,
  driftsBeforeAt: usize,
  driftsAfterAt: usize,
  jacobiansAt: usize,
  pairsAt: usize,
  scratchAt: usize,
  nextAt: usize,
  rangeAt: usize,
  nodeCount: i32,
  layerCount: i32,
  halfBand: i32,
): void {
  weights = weightsAt;
  logWeights = logWeightsAt;
  driftsBefore = driftsBeforeAt;
  driftsAfter = driftsAfterAt;
  jacobians = jacobiansAt;
  pairs = pairsAt;
  scratch = scratchAt;
  next = nextAt;
  range = rangeAt;
  nodes = nodeCount;
  layers = layerCount;
  band = halfBand;
  adopt(0, nodes - 1);
}

/** Makes `next` the weights, scaled to a sum of 1 and without its negligible ends. Gives its sum. */
function adopt(first: i32, last: i32): f64 {
  let total = 0.0;
  for (let j = first; j <= last; j++) total += load<f64>(next + 8 * j);
  const least = total * 1e-11;
  while (first < last && load<f64>(next + 8 * first) < least) first++;
  while (first < last && load<f64>(next + 8 * last) < least) last--;
  const scale = 1 / total;
  for (let j = first; j <= last; j++) {
    const weight = load<f64>(next + 8 * j) * scale;
    store<f64>(weights + 8 * j, weight);
    // A double's bits are nearly its logarithm, which is all that a threshold needs.
    store<f64>(
      logWeights + 8 * j,
      <f64>(<i32>(reinterpret<i64>(weight) >> 32) - 0x3ff00000) * (Math.LN2 / 0x100000),
    );
  }
  store<f64>(weights + 8 * (last + 1), 0);
  store<f64>(logWeights + 8 * (last + 1), NONE);
  low = first;
  high = last;
  store<f64>(range, first);
  store<f64>(range, last, 8);
  return total;
}

// V8 builds a constant vector anew at each use, but loads one cheaply.
const NUMBERS = memory.data<f64>([
  1,
  1.0 / 2,
  1.0 / 6,
  1.0 / 24,
  1.0 / 120,
  1.0 / 720,
  1.0 / 5040,
  1.0 / 40320,
  Math.LOG2E,
  Math.LN2,
  6755399441056767.0,
  -700,
  700,
  3,
  0.05,
]);

function number(index: usize): v128 {
  return v128.load64_splat(NUMBERS + 8 * index);
}

function term(index: usize, x: v128): v128 {
  return f64x2.add(number(index), f64x2.mul(x, number(index + 1)));
}

/** To 10⁻⁸. */
function exp(argument: v128): v128 {
  const x = f64x2.pmin(f64x2.pmax(argument, number(11)), number(12));
  const rounded = f64x2.add(f64x2.mul(x, number(8)), number(10));
  const r = f64x2.sub(x, f64x2.mul(f64x2.sub(rounded, number(10)), number(9)));
  const r2 = f64x2.mul(r, r);
  const lower = f64x2.add(term(0, r), f64x2.mul(r2, term(2, r)));
  const upper = f64x2.add(term(4, r), f64x2.mul(r2, term(6, r)));
  const series = f64x2.add(lower, f64x2.mul(f64x2.mul(r2, r2), upper));
  return f64x2.mul(f64x2.add(number(0), f64x2.mul(r, series)), i64x2.shl(rounded, 52));
}

/** Takes in one move of the observed state, and gives its log density. */
export function step(move: f64): f64 {
  const first = max(low - band, 0);
  const last = min(high + band, nodes - 1);
  const width = stride();
  const half = number(1);

  // The first pass finds the greatest term, so that the second need not take the exponential of most.
  let greatest = f64x2.splat(NONE);
  let slot = scratch;
  for (let j = first; j <= last; j++) {
    const rest = f64x2.splat(move - load<f64>(driftsAfter + 8 * j));
    const from = max(low, j - band);
    const to = min(high, j + band);
    const before = driftsBefore + 8 * from;
    const priors = logWeights + 8 * from;
    const bytes = <usize>(to - from + 1) * 8;
    let top = f64x2.splat(NONE);
    for (let layer = 0; layer < layers; layer++) {
      const means = pairs + <usize>(j * layers + layer) * 5 * width + 8 * (from - j + band);
      const precisions = means + width;
      const logScales = precisions + width;
      for (let at: usize = 0; at < bytes; at += 16, slot += 48) {
        const gap = f64x2.sub(f64x2.sub(rest, v128.load(before + at)), v128.load(means + at));
        const score = f64x2.mul(gap, v128.load(precisions + at));
        const exponent = f64x2.sub(v128.load(logScales + at), f64x2.mul(half, f64x2.mul(score, score)));
        const rough = f64x2.add(exponent, v128.load(priors + at));
        top = f64x2.pmax(top, rough);
        v128.store(slot, rough);
        v128.store(slot, exponent, 16);
        v128.store(slot, score, 32);
      }
    }
    store<f64>(next + 8 * j, max(f64x2.extract_lane(top, 0), f64x2.extract_lane(top, 1)));
    greatest = f64x2.pmax(greatest, top);
  }
  const peak = max(f64x2.extract_lane(greatest, 0), f64x2.extract_lane(greatest, 1));
  if (peak < NONE / 2) return -Infinity;

  const shift = f64x2.splat(peak);
  const threshold = f64x2.splat(peak - NEGLIGIBLE);
  slot = scratch;
  for (let j = first; j <= last; j++) {
    const from = max(low, j - band);
    const bytes = <usize>(min(high, j + band) - from + 1) * 8;
    if (load<f64>(next + 8 * j) < peak - NEGLIGIBLE) {
      store<f64>(next + 8 * j, 0);
      slot += ((bytes + 8) >> 4) * 48 * layers;
      continue;
    }
    const priors = weights + 8 * from;
    let sum = f64x2.splat(0);
    for (let layer = 0; layer < layers; layer++) {
      const skews = pairs + (<usize>(j * layers + layer) * 5 + 3) * width + 8 * (from - j + band);
      const tails = skews + width;
      for (let at: usize = 0; at < bytes; at += 16, slot += 48) {
        if (!v128.any_true(f64x2.gt(v128.load(slot), threshold))) continue;
        const score = v128.load(slot, 32);
        const squared = f64x2.mul(score, score);
        const lessThree = f64x2.sub(squared, number(13));
        const third = f64x2.mul(score, lessThree);
        const fourth = f64x2.add(f64x2.mul(squared, f64x2.sub(lessThree, number(13))), number(13));
        const shape = f64x2.add(
          f64x2.mul(third, v128.load(skews + at)),
          f64x2.mul(fourth, v128.load(tails + at)),
        );
        const factor = f64x2.mul(f64x2.pmax(f64x2.add(number(0), shape), number(14)), v128.load(priors + at));
        sum = f64x2.add(sum, f64x2.mul(factor, exp(f64x2.sub(v128.load(slot, 16), shift))));
      }
    }
    const jacobian = load<f64>(jacobians + 8 * j);
    store<f64>(next + 8 * j, jacobian * (f64x2.extract_lane(sum, 0) + f64x2.extract_lane(sum, 1)));
  }
  return peak + Math.log(adopt(first, last));
}
