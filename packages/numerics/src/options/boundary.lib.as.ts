// The early exercise premium of four puts with a strike of 1, from their boundaries B(τ) = X·exp(−depth(τ)).
// Andersen, Lake and Offengenden, "High-Performance American Option Pricing": B is the fixed point of their
// system B, and depth² is interpolated between Chebyshev nodes in √τ.
//
// The rule is a list of terms, each of 2 + `nodes` numbers: √(t/T), dt/T, and the weights that give depth² at t
// before the node. Each node has one term at t = τ and `points` more, and those of the premium follow.
import { add, addProduct, all, div, entry, exp, log, mul, normalCdf, square, sub } from './lanes.lib.as';

const OVERRELAXATION: f32 = 1.3;

let rule: usize = 0;
let nodes: usize = 0;
let points: usize = 0;
let terms: usize = 0;
/** Three vectors for each term: √t, and the weights of the strike's and the share's part. */
let scaled: usize = 0;
/** Three for each node: the depth's first guess, the depth over that, which hardly moves with σ, and depth². */
let depths: usize = 0;

let rate = f32x4.splat(0);
let carry = f32x4.splat(0);
/** X, the boundary just before expiry. */
let limit = f32x4.splat(0);
let logLimit = f32x4.splat(0);
let strikePart = f32x4.splat(0);
let sharePart = f32x4.splat(0);

/** `scratch` has room for 48 bytes a term and a node. */
export function useRule(
  address: usize,
  nodeCount: usize,
  pointCount: usize,
  termCount: usize,
  scratch: usize,
): void {
  rule = address;
  nodes = nodeCount;
  points = pointCount;
  terms = termCount;
  scaled = scratch;
  depths = scaled + 48 * terms;
}

function termAt(term: usize): usize {
  return rule + term * (2 + nodes) * 4;
}

/** Turns to other puts, whose rates are not negative. */
export function start(r: v128, q: v128, maturity: v128): void {
  rate = r;
  carry = sub(r, q);
  limit = v128.bitselect(div(r, q), all(1), f32x4.gt(q, r));
  logLimit = log(limit);
  const rateTime = mul(r, maturity);
  const dividendTime = mul(q, maturity);
  const rootTime = f32x4.sqrt(maturity);
  for (let term: usize = 0; term < terms; term++) {
    const root = entry(termAt(term), 0);
    const width = entry(termAt(term), 1);
    const back = f32x4.neg(square(root));
    // The term at t = τ has no width, and is not an integral.
    const isEnd = load<f32>(termAt(term), 4) === 0;
    const ofStrike = inline.always(exp(mul(back, rateTime)));
    const ofShare = inline.always(exp(mul(back, dividendTime)));
    const out = scaled + 48 * term;
    v128.store(out, mul(root, rootTime));
    v128.store(out, isEnd ? ofStrike : mul(ofStrike, mul(width, rateTime)), 16);
    v128.store(out, isEnd ? ofShare : mul(ofShare, mul(width, dividendTime)), 32);
  }
  for (let node: usize = 0; node < nodes; node++) v128.store(depths + 48 * node, all(1), 16);
}

/** Guesses depths that grow as σ√τ at first, and level off at the perpetual put's. */
export function useVolatility(volatility: v128): void {
  const variance = square(volatility);
  const drift = sub(div(carry, variance), all(0.5));
  const pull = div(add(rate, rate), variance);
  const root = f32x4.sqrt(add(square(drift), pull));
  // 1/(drift + root), from whichever form does not cancel.
  const excess = v128.bitselect(
    div(all(1), add(drift, root)),
    div(sub(root, drift), pull),
    f32x4.gt(drift, all(0)),
  );
  const deepest = f32x4.pmax(log(mul(limit, add(all(1), excess))), all(1e-6));
  const pace = mul(volatility, v128.bitselect(all(0.75), all(2.2), f32x4.lt(carry, all(0))));
  for (let node: usize = 0; node < nodes; node++) {
    const early = mul(pace, v128.load(scaled + 48 * node * (points + 1)));
    const guess = div(mul(early, deepest), add(early, deepest));
    const at = depths + 48 * node;
    v128.store(at, guess);
    v128.store(at, square(mul(guess, v128.load(at, 16))), 32);
  }
}

function depthAt(term: usize): v128 {
  const weights = termAt(term) + 8;
  let sum = all(0);
  for (let node: usize = 0; node < nodes; node++)
    sum = addProduct(sum, entry(weights, node), v128.load(depths + 48 * node, 32));
  return f32x4.sqrt(f32x4.pmax(sum, all(0)));
}

/** Sums Φ(d∓) for a node, or Φ(−d∓) for the premium, with the share at X·exp(height). */
function integrate(first: usize, end: usize, height: v128, volatility: v128, isNode: bool): void {
  const signed = isNode ? volatility : f32x4.neg(volatility);
  const half = mul(signed, all(0.5));
  let strikes = all(0);
  let shares = all(0);
  for (let term = first; term < end; term++) {
    const at = scaled + 48 * term;
    const root = v128.load(at);
    // At expiry the put is exercised below the strike, and not below X.
    const depth = isNode && term === first ? logLimit : inline.always(depthAt(term));
    const d = div(addProduct(add(height, depth), carry, square(root)), mul(root, signed));
    strikes = addProduct(strikes, v128.load(at, 16), inline.always(normalCdf(sub(d, mul(root, half)))));
    shares = addProduct(shares, v128.load(at, 32), inline.always(normalCdf(addProduct(d, root, half))));
  }
  strikePart = strikes;
  sharePart = shares;
}

/** Moves each node towards the ratio of its two parts, and returns the largest move. */
export function sweep(volatility: v128): v128 {
  let largest = all(0);
  for (let node: usize = 0; node < nodes; node++) {
    const at = depths + 48 * node;
    const depth = mul(v128.load(at), v128.load(at, 16));
    integrate(node * (points + 1), (node + 1) * (points + 1), f32x4.neg(depth), volatility, true);
    const shares = mul(f32x4.pmax(sharePart, all(0)), mul(limit, exp(f32x4.neg(depth))));
    // Half the logarithm of their ratio, near 1.
    const gap = div(sub(shares, strikePart), add(shares, strikePart));
    const moved = f32x4.pmax(addProduct(depth, gap, all(2 * OVERRELAXATION)), all(0));
    v128.store(at, div(moved, v128.load(at)), 16);
    v128.store(at, square(moved), 32);
    largest = f32x4.max(largest, f32x4.abs(sub(moved, depth)));
  }
  return largest;
}

/** Infinite where the put is exercised at once. */
export function premiums(spot: v128, logSpot: v128, volatility: v128): v128 {
  const height = sub(logSpot, logLimit);
  integrate(nodes * (points + 1), terms, height, volatility, false);
  const isExercised = f32x4.lt(add(height, f32x4.sqrt(v128.load(depths + 48 * (nodes - 1), 32))), all(0));
  return v128.bitselect(
    all(Infinity),
    f32x4.pmax(sub(strikePart, mul(spot, sharePart)), all(0)),
    isExercised,
  );
}
