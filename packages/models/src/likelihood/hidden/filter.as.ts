// One step of the filter on a grid. pairs.ts describes the tables.

/** A pair of nodes whose weight is this far below the greatest, in logs, is passed over. */
const NEGLIGIBLE = 18.0;
const NONE = -1e300;

// Addresses. Each array over the nodes has an empty one beyond the last.
let weights: usize, logWeights: usize, driftsBefore: usize, driftsAfter: usize, jacobians: usize;
let pairs: usize, ceilings: usize, next: usize, range: usize;
let nodes: i32, layers: i32, band: i32;
/** The first, the heaviest and the last node that has a weight. */
let low: i32, mode: i32, high: i32;

/** The bytes of one table in `pairs`. */
function stride(): usize {
  return <usize>(nodes + 1) * 8;
}

/** The number of a diagonal: the pairs whose target is `offset` nodes above the source. */
function diagonal(layer: i32, offset: i32): usize {
  return layer * (2 * band + 1) + band + offset;
}

export function open(
  weightsAt: usize,
  logWeightsAt: usize,
  driftsBeforeAt: usize,
  driftsAfterAt: usize,
  jacobiansAt: usize,
  pairsAt: usize,
  ceilingsAt: usize,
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
  ceilings = ceilingsAt;
  next = nextAt;
  range = rangeAt;
  nodes = nodeCount;
  layers = layerCount;
  band = halfBand;
  adopt(0, nodes - 1);
}

/** Makes `next` times the Jacobians the weights, scaled to a sum of 1 and without its negligible ends. Gives its sum. */
function adopt(first: i32, last: i32): f64 {
  let total = 0.0;
  let heaviest = -1.0;
  for (let j = first; j <= last; j++) {
    const weight = load<f64>(next + 8 * j) * load<f64>(jacobians + 8 * j);
    store<f64>(next + 8 * j, weight);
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
// The first seven give 2^r for |r| ≤ ½. They interpolate it at Chebyshev's extreme points, so the pieces join.
const NUMBERS = memory.data<f64>([
  1.0,
  0.6931472253950094,
  0.24022651084117744,
  0.05550297314201031,
  0.009618030782512768,
  0.0013410000965736585,
  0.00015469731966595132,
  Math.LOG2E,
  6755399441056767.0,
  -1000,
  900,
  0.5,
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
  const x = f64x2.pmin(f64x2.pmax(f64x2.mul(argument, number(7)), number(9)), number(10));
  const rounded = f64x2.add(x, number(8));
  const r = f64x2.sub(x, f64x2.sub(rounded, number(8)));
  const r2 = f64x2.mul(r, r);
  const lower = f64x2.add(term(0, r), f64x2.mul(r2, term(2, r)));
  const upper = f64x2.add(term(4, r), f64x2.mul(r2, number(6)));
  return f64x2.mul(f64x2.add(lower, f64x2.mul(f64x2.mul(r2, r2), upper)), i64x2.shl(rounded, 52));
}

/** Roughly the log of the greatest term that starts at a node. */
function greatestFrom(i: i32, move: f64): f64 {
  const width = stride();
  const rest = move - load<f64>(driftsBefore + 8 * i);
  let greatest = NONE;
  for (let layer = 0; layer < layers; layer++) {
    for (let j = max(i - band, 0); j <= min(i + band, nodes - 1); j++) {
      const at = pairs + diagonal(layer, j - i) * 5 * width + 8 * i;
      const score = (rest - load<f64>(driftsAfter + 8 * j) - load<f64>(at)) * load<f64>(at + width);
      greatest = max(greatest, load<f64>(at + 2 * width) - 0.5 * score * score);
    }
  }
  return greatest + load<f64>(logWeights + 8 * i);
}

/** Adds one diagonal's terms to `next`. Those that count lie together along it, so the branch is foreseen. */
function addDiagonal(means: usize, offset: i32, move: f64, peak: f64): void {
  const width = stride();
  const precisions = means + width;
  const logScales = precisions + width;
  const skews = logScales + width;
  const tails = skews + width;
  const before = driftsBefore;
  const after = driftsAfter + 8 * offset;
  const sums = next + 8 * offset;
  const sources = weights;
  const logSources = logWeights;
  const moves = f64x2.splat(move);
  const shift = f64x2.splat(peak);
  const threshold = f64x2.splat(-NEGLIGIBLE);
  const end = 8 * min(high, nodes - 1 - offset);
  for (let at = 8 * max(low, -offset); at <= end; at += 16) {
    const rest = f64x2.sub(f64x2.sub(moves, v128.load(before + at)), v128.load(after + at));
    const score = f64x2.mul(f64x2.sub(rest, v128.load(means + at)), v128.load(precisions + at));
    const squared = f64x2.mul(score, score);
    const exponent = f64x2.sub(f64x2.sub(v128.load(logScales + at), shift), f64x2.mul(number(11), squared));
    if (!v128.any_true(f64x2.gt(f64x2.add(exponent, v128.load(logSources + at)), threshold))) continue;
    const lessThree = f64x2.sub(squared, number(12));
    const third = f64x2.mul(score, lessThree);
    const fourth = f64x2.add(f64x2.mul(squared, f64x2.sub(lessThree, number(12))), number(12));
    const shape = f64x2.add(
      f64x2.mul(third, v128.load(skews + at)),
      f64x2.mul(fourth, v128.load(tails + at)),
    );
    const factor = f64x2.mul(f64x2.pmax(f64x2.add(number(0), shape), number(13)), v128.load(sources + at));
    v128.store(sums + at, f64x2.add(v128.load(sums + at), f64x2.mul(factor, exp(exponent))));
  }
}

/** Takes in one move of the observed state, and gives its log density. */
export function step(move: f64): f64 {
  // Terms are taken relative to this. If another is far greater, too few are passed over, which costs only time.
  const peak = greatestFrom(mode, move);
  if (!(peak > NONE / 2)) return -Infinity;
  const least = peak - NEGLIGIBLE - load<f64>(logWeights + 8 * mode);
  const first = max(low - band, 0);
  const last = min(high + band, nodes - 1);
  for (let at = 8 * first; at <= 8 * last; at += 16) v128.store(next + at, f64x2.splat(0));
  for (let layer = 0; layer < layers; layer++) {
    for (let offset = -band; offset <= band; offset++) {
      const index = diagonal(layer, offset);
      if (load<f64>(ceilings + 8 * index) > least)
        addDiagonal(pairs + index * 5 * stride(), offset, move, peak);
    }
  }
  return peak + Math.log(adopt(first, last));
}
