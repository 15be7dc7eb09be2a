// One step of the filter on a grid. filter.ts describes the tables.

/** A pair of nodes whose weight is this far below the greatest, in logs, is passed over. */
const NEGLIGIBLE = 18.0;
const NONE = -1e300;

// Addresses. `weights`, `logWeights` and `driftsBefore` have an empty node beyond the last.
let weights: usize, logWeights: usize, driftsBefore: usize, driftsAfter: usize, jacobians: usize;
let pairs: usize, next: usize, range: usize;
let nodes: i32, layers: i32, band: i32;
/** The first, the heaviest and the last node that has a weight. */
let low: i32, mode: i32, high: i32;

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
  let heaviest = -1.0;
  for (let j = first; j <= last; j++) {
    const weight = load<f64>(next + 8 * j);
    total += weight;
    mode = weight > heaviest ? j : mode;
    heaviest = weight > heaviest ? weight : heaviest;
  }
  const least = total * 1e-9;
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
  600,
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

/** Roughly the log of the greatest term that ends at a node. */
function greatestAt(j: i32, move: f64): f64 {
  const width = stride();
  let greatest = NONE;
  for (let layer = 0; layer < layers; layer++) {
    for (let i = max(low, j - band); i <= min(high, j + band); i++) {
      const at = pairs + <usize>(j * layers + layer) * 5 * width + 8 * (i - j + band);
      const gap = move - load<f64>(driftsAfter + 8 * j) - load<f64>(driftsBefore + 8 * i) - load<f64>(at);
      const score = gap * load<f64>(at + width);
      const rough = load<f64>(at + 2 * width) - 0.5 * score * score + load<f64>(logWeights + 8 * i);
      greatest = rough > greatest ? rough : greatest;
    }
  }
  return greatest;
}

/** Takes in one move of the observed state, and gives its log density. */
export function step(move: f64): f64 {
  // Terms are taken relative to this. If another is far greater, too few are passed over, which costs only time.
  const peak = greatestAt(mode, move);
  if (peak < NONE / 2) return -Infinity;
  const shift = f64x2.splat(peak);
  const threshold = f64x2.splat(-NEGLIGIBLE);
  const width = stride();
  const first = max(low - band, 0);
  const last = min(high + band, nodes - 1);
  for (let j = first; j <= last; j++) {
    const rest = f64x2.splat(move - load<f64>(driftsAfter + 8 * j));
    const from = max(low, j - band);
    const end = <usize>(min(high, j + band) + 1) * 8;
    let sum = f64x2.splat(0);
    for (let layer = 0; layer < layers; layer++) {
      let pair = pairs + <usize>(j * layers + layer) * 5 * width + 8 * (from - j + band);
      for (let at = <usize>from * 8; at < end; at += 16, pair += 16) {
        const gap = f64x2.sub(f64x2.sub(rest, v128.load(driftsBefore + at)), v128.load(pair));
        const score = f64x2.mul(gap, v128.load(pair + width));
        const squared = f64x2.mul(score, score);
        const exponent = f64x2.sub(
          f64x2.sub(v128.load(pair + 2 * width), shift),
          f64x2.mul(number(1), squared),
        );
        if (!v128.any_true(f64x2.gt(f64x2.add(exponent, v128.load(logWeights + at)), threshold))) continue;
        const lessThree = f64x2.sub(squared, number(13));
        const third = f64x2.mul(score, lessThree);
        const fourth = f64x2.add(f64x2.mul(squared, f64x2.sub(lessThree, number(13))), number(13));
        const shape = f64x2.add(
          f64x2.mul(third, v128.load(pair + 3 * width)),
          f64x2.mul(fourth, v128.load(pair + 4 * width)),
        );
        const factor = f64x2.mul(
          f64x2.pmax(f64x2.add(number(0), shape), number(14)),
          v128.load(weights + at),
        );
        sum = f64x2.add(sum, f64x2.mul(factor, exp(exponent)));
      }
    }
    const jacobian = load<f64>(jacobians + 8 * j);
    store<f64>(next + 8 * j, jacobian * (f64x2.extract_lane(sum, 0) + f64x2.extract_lane(sum, 1)));
  }
  return peak + Math.log(adopt(first, last));
}
