// Heston's M(z) = E[(S_T/F)^z], the characteristic function at −iz. A v128 holds one complex number.
//
// With q = z(z − 1), β = κ − ρξz, d = √(β² − ξ²q), r = q/(β + d), E = (1 − e^(−dT))/d and w = ξ²rE/2:
//
//   ln M = κθ·r·(T − E·ln(1 + w)/w) + v₀·qE/(2(1 + w))
//
// This is the form whose logarithm stays on its principal branch (Albrecher et al., "The Little Heston
// Trap"), rearranged so that nothing is divided by ξ.

function re(z: v128): f64 {
  return f64x2.extract_lane(z, 0);
}
function im(z: v128): f64 {
  return f64x2.extract_lane(z, 1);
}
function add(a: v128, b: v128): v128 {
  return f64x2.add(a, b);
}
function sub(a: v128, b: v128): v128 {
  return f64x2.sub(a, b);
}
function plus(z: v128, x: f64): v128 {
  return f64x2.add(z, f64x2(x, 0));
}
function times(z: v128, x: f64): v128 {
  return f64x2.mul(z, f64x2.splat(x));
}
function norm(z: v128): f64 {
  return re(z) * re(z) + im(z) * im(z);
}

function mul(a: v128, b: v128): v128 {
  const turned = f64x2.mul(v128.shuffle<f64>(a, a, 1, 0), f64x2(-1, 1));
  return add(times(a, re(b)), times(turned, im(b)));
}

function inverse(z: v128): v128 {
  return f64x2.div(f64x2(re(z), -im(z)), f64x2.splat(norm(z)));
}

function squareRoot(z: v128): v128 {
  const larger = sqrt((sqrt(norm(z)) + abs(re(z))) / 2);
  const smaller = larger === 0 ? 0 : abs(im(z)) / (2 * larger);
  return re(z) >= 0 ? f64x2(larger, copysign(smaller, im(z))) : f64x2(smaller, copysign(larger, im(z)));
}

function exponential(z: v128): v128 {
  const modulus = Math.exp(re(z));
  if (modulus === 0) return f64x2(0, 0);
  NativeMath.sincos(im(z));
  return f64x2(modulus * NativeMath.sincos_cos, modulus * NativeMath.sincos_sin);
}

/** (1 − e^(−x))/x */
function meanDecay(x: v128): v128 {
  if (norm(x) < 0.01) {
    let series = f64x2(1, 0);
    for (let n = 10.0; n > 1; n--) series = plus(times(mul(series, x), -1 / n), 1);
    return series;
  }
  if (re(x) > 40) return inverse(x);
  return mul(plus(f64x2.neg(exponential(f64x2.neg(x))), 1), inverse(x));
}

/** ln(1 + w)/w */
function logRatio(w: v128): v128 {
  if (norm(w) < 0.0025) {
    // ln(1 + w) = 2·atanh(w/(2 + w))
    const shrink = inverse(plus(w, 2));
    const s = mul(w, shrink);
    const square = mul(s, s);
    let series = f64x2(2.0 / 9, 0);
    for (let n = 7.0; n > 0; n -= 2) series = plus(mul(series, square), 2 / n);
    return mul(series, shrink);
  }
  const sum = plus(w, 1);
  return mul(f64x2(Math.log(norm(sum)) / 2, Math.atan2(im(sum), re(sum))), inverse(w));
}

/**
 * At z = α + iu for `count` values of u, writes columns of `count` complex numbers: ln M − shift; 1/q; and
 * if asked, the derivatives of ln M by v₀, κ, θ, ξ and ρ, each over q. `model` holds T and those five.
 */
export function sample(
  out: usize,
  model: usize,
  us: usize,
  count: i32,
  alpha: f64,
  shift: f64,
  withGradient: bool,
): void {
  const T = load<f64>(model);
  const v0 = load<f64>(model, 8);
  const kappa = load<f64>(model, 16);
  const theta = load<f64>(model, 24);
  const xi = load<f64>(model, 32);
  const rho = load<f64>(model, 40);
  const level = kappa * theta;
  const column = <usize>count * 16;

  for (let i = 0; i < count; i++, out += 16) {
    const z = f64x2(alpha, load<f64>(us + 8 * i));
    const q = mul(z, plus(z, -1));
    const beta = plus(times(z, -rho * xi), kappa);
    // Multiplied out, as the z² terms of β² and ξ²q cancel when |ρ| is near 1.
    const linear = plus(times(z, -xi * xi * (1 - rho) * (1 + rho)), xi * (xi - 2 * kappa * rho));
    const d = squareRoot(plus(mul(z, linear), kappa * kappa));
    // (β + d)(β − d) = ξ²q, so r can come from whichever does not cancel. Both are 0 only if κ = ξ = 0.
    const sum = add(beta, d);
    const gap = sub(beta, d);
    let r = f64x2(0, 0);
    if (norm(gap) > 4 * norm(sum)) r = times(gap, 1 / (xi * xi));
    else if (norm(sum) > 1e-200) r = mul(q, inverse(sum));
    const E = times(meanDecay(times(d, T)), T);
    const y = times(mul(r, E), 0.5);
    const w = times(y, xi * xi);
    const L = logRatio(w);
    const damping = inverse(plus(w, 1));
    const A = mul(r, plus(f64x2.neg(mul(E, L)), T));
    const B = times(mul(mul(q, E), damping), 0.5);
    const overQ = inverse(q);
    v128.store(out, plus(add(times(A, level), times(B, v0)), -shift));
    v128.store(out + column, overQ);
    if (!withGradient) continue;

    // The chain rule backwards, from ln M = κθ·A + v₀·B through y = rE/2, E, r and d to β and s = ξ².
    const overD = inverse(d);
    const byW = times(mul(B, damping), -v0);
    const byY = sub(times(byW, xi * xi), times(damping, 2 * level));
    const byE = times(add(mul(byY, r), times(mul(q, damping), v0)), 0.5);
    const byR = plus(times(mul(byY, E), 0.5), level * T);
    const slopeOfE = mul(sub(plus(times(mul(d, E), -T), T), E), overD);
    const byD = mul(byE, slopeOfE);
    const byBeta = mul(sub(mul(byD, beta), mul(byR, r)), overD);
    const throughD = times(mul(sub(mul(byR, mul(r, r)), mul(byD, q)), overD), 0.5);
    const throughW = mul(y, sub(byW, times(sub(damping, L), (2 * level) / (xi * xi))));
    const byS = add(throughD, throughW);
    const byBetaZ = mul(byBeta, z);
    v128.store(out + 2 * column, mul(overQ, B));
    v128.store(out + 3 * column, mul(overQ, add(times(A, theta), byBeta)));
    v128.store(out + 4 * column, mul(overQ, times(A, kappa)));
    v128.store(out + 5 * column, mul(overQ, sub(times(byS, 2 * xi), times(byBetaZ, rho))));
    v128.store(out + 6 * column, mul(overQ, times(byBetaZ, -xi)));
  }
}

/**
 * The same for Bates, whose λ, μ and δ follow in `model` and in the derivatives. With J(z) = e^(μz + δ²z²/2),
 * the jumps add λT·(J(z) − 1 − z·(J(1) − 1)) to ln M.
 */
export function sampleWithJumps(
  out: usize,
  model: usize,
  us: usize,
  count: i32,
  alpha: f64,
  shift: f64,
  withGradient: bool,
): void {
  sample(out, model, us, count, alpha, shift, withGradient);
  const T = load<f64>(model);
  const jumps = load<f64>(model, 48) * T;
  const mu = load<f64>(model, 56);
  const delta = load<f64>(model, 64);
  const growth = Math.exp(mu + (delta * delta) / 2);
  const column = <usize>count * 16;

  for (let i = 0; i < count; i++, out += 16) {
    const z = f64x2(alpha, load<f64>(us + 8 * i));
    const J = exponential(mul(z, plus(times(z, (delta * delta) / 2), mu)));
    const term = sub(plus(J, -1), times(z, growth - 1));
    // J can overflow at a power that only a model without jumps reaches.
    if (jumps > 0) v128.store(out, add(v128.load(out), times(term, jumps)));
    if (!withGradient) continue;
    const overQ = v128.load(out + column);
    const factor = times(mul(overQ, z), jumps);
    v128.store(out + 7 * column, times(mul(overQ, term), T));
    v128.store(out + 8 * column, jumps > 0 ? mul(factor, plus(J, -growth)) : factor);
    v128.store(out + 9 * column, jumps > 0 ? times(mul(factor, plus(mul(z, J), -growth)), delta) : factor);
  }
}
