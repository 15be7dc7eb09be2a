// The inner loops of filon.ts. A v128 holds one complex number.

export const NODES: i32 = 20;

// A panel is its middle, its half width and the slope of its phase, then NODES coefficients per function.
export const PANEL_HEADER: i32 = 4;

const HALF = NODES / 2;
const MILLER_START = NODES + 4;

const values = memory.data(NODES * 16, 16);
const rotations = memory.data(NODES * 16, 16);
const bessel = memory.data(MILLER_START * 8, 16);

function real(address: usize, index: i32): f64 {
  return load<f64>(address + ((<usize>index) << 3));
}

function complex(address: usize, index: i32): v128 {
  return v128.load(address + ((<usize>index) << 4));
}

function timesI(z: v128): v128 {
  return f64x2.mul(v128.shuffle<f64>(z, z, 1, 0), f64x2(-1, 1));
}

function addScaled(sum: v128, z: v128, address: usize, index: i32): v128 {
  return f64x2.add(sum, f64x2.mul(z, v128.load64_splat(address + ((<usize>index) << 3))));
}

/** modulus·e^(i·angle) */
function polar(modulus: f64, angle: f64): v128 {
  // Between 2²⁰ and 2²² AssemblyScript's own reduction reads the memory before its table. Ours adds no more
  // error than the angle's rounding already has.
  NativeMath.sincos(abs(angle) < 1e6 ? angle : angle - 2 * Math.PI * nearest(angle / (2 * Math.PI)));
  return f64x2(modulus * NativeMath.sincos_cos, modulus * NativeMath.sincos_sin);
}

function size(z: v128): f64 {
  return abs(f64x2.extract_lane(z, 0)) + abs(f64x2.extract_lane(z, 1));
}

/**
 * Expands `count` functions in Legendre polynomials on one panel, with their common mean phase taken out.
 * `samples` has NODES exponents, then NODES factors per function. Returns the size of the first function's
 * last two terms.
 */
export function fitPanel(panel: usize, nodes: usize, projection: usize, samples: usize, count: i32): f64 {
  const half = real(panel, 1);
  const slope = (real(samples, 2 * NODES - 1) - real(samples, 1)) / (real(nodes, NODES - 1) - real(nodes, 0));
  store<f64>(panel, slope / half, 16);
  for (let i = 0; i < NODES; i++) {
    const modulus = 2 * half * Math.exp(real(samples, 2 * i));
    v128.store(rotations + 16 * i, polar(modulus, real(samples, 2 * i + 1) - slope * real(nodes, i)));
  }
  const coefficients = panel + PANEL_HEADER * 8;
  for (let f = 0; f < count; f++) {
    project(coefficients + f * NODES * 16, projection, samples + (f + 1) * NODES * 16);
  }
  return size(complex(coefficients, NODES - 1)) + size(complex(coefficients, NODES - 2));
}

function rotated(factors: usize, i: i32): v128 {
  const factor = complex(factors, i);
  const realPart = f64x2.mul(factor, v128.load64_splat(rotations + 16 * i));
  return addScaled(realPart, timesI(factor), rotations, 2 * i + 1);
}

/** Stores the n-th Legendre coefficient times iⁿ. Mirrored nodes share their weight up to the sign (−1)ⁿ. */
function project(coefficients: usize, projection: usize, factors: usize): void {
  for (let i = 0; i < HALF; i++) {
    const left = rotated(factors, i);
    const right = rotated(factors, NODES - 1 - i);
    v128.store(values + 32 * i, f64x2.add(left, right));
    v128.store(values + 32 * i, timesI(f64x2.sub(left, right)), 16);
  }
  for (let n = 0; n < NODES; n += 2) {
    let even = f64x2(0, 0);
    let odd = f64x2(0, 0);
    for (let i = 0; i < HALF; i++) {
      even = addScaled(even, complex(values, 2 * i), projection, n * HALF + i);
      odd = addScaled(odd, complex(values, 2 * i + 1), projection, (n + 1) * HALF + i);
    }
    v128.store(coefficients + 16 * n, n & 2 ? f64x2.neg(even) : even);
    v128.store(coefficients + 16 * n, n & 2 ? f64x2.neg(odd) : odd, 16);
  }
}

/** Fills `bessel` with multiples of the spherical Bessel functions jₙ(x), and returns what rescales them. */
function sphericalBessel(x: f64): f64 {
  if (abs(x) < 1e-9) {
    memory.fill(bessel, 0, NODES * 8);
    store<f64>(bessel, 1);
    store<f64>(bessel, x / 3, 8);
    return 1;
  }
  const inverse = 1 / x;
  if (abs(x) > HALF) {
    // Upwards loses digits where n > x, but only in terms whose coefficients are far smaller still.
    const lowest = polar(inverse, x);
    let previous = f64x2.extract_lane(lowest, 0);
    let current = f64x2.extract_lane(lowest, 1);
    let odd = 1.0;
    for (let n = 0; n < NODES; n++, odd += 2) {
      store<f64>(bessel + 8 * n, current);
      const next = odd * inverse * current - previous;
      previous = current;
      current = next;
    }
    return 1;
  }
  // Miller's recurrence downwards, normalised by Σ(2n + 1)·jₙ² = 1. The even start makes jₙ positive there.
  let above = 0.0;
  let current = 1e-140;
  let norm = 0.0;
  let odd = <f64>(2 * MILLER_START + 1);
  for (let n = MILLER_START - 1; n >= 0; n--) {
    const next = odd * inverse * current - above;
    above = current;
    current = next;
    odd -= 2;
    store<f64>(bessel + 8 * n, current);
    norm += odd * current * current;
  }
  return 1 / sqrt(norm);
}

/** Re ∫ f(u)·e^(−iku) du for each function, from ∫ Pₙ(x)·e^(iωx) dx = 2·iⁿ·jₙ(ω) over [−1, 1]. */
export function integrate(results: usize, panels: usize, panelCount: i32, count: i32, k: f64): void {
  for (let f = 0; f < count; f++) store<f64>(results + 8 * f, 0);
  for (let p = 0; p < panelCount; p++) {
    const panel = panels + p * (PANEL_HEADER * 8 + count * NODES * 16);
    const scale = sphericalBessel((real(panel, 2) - k) * real(panel, 1));
    const turn = polar(scale, k * real(panel, 0));
    for (let f = 0; f < count; f++) {
      const coefficients = panel + PANEL_HEADER * 8 + f * NODES * 16;
      let even = f64x2(0, 0);
      let odd = f64x2(0, 0);
      for (let n = 0; n < NODES; n += 2) {
        even = addScaled(even, complex(coefficients, n), bessel, n);
        odd = addScaled(odd, complex(coefficients, n + 1), bessel, n + 1);
      }
      const parts = f64x2.mul(f64x2.add(even, odd), turn);
      const sum = real(results, f) + f64x2.extract_lane(parts, 0) + f64x2.extract_lane(parts, 1);
      store<f64>(results + 8 * f, sum);
    }
  }
}
