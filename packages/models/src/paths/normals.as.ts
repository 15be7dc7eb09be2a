// Standard normals by Marsaglia and Tsang's ziggurat of 256 layers, from Blackman and Vigna's xoshiro256++.

const LAYERS = 256;
const TAIL = 3.6541528853610088;
const AREA = 0.00492867323399;

/** Each layer's half width, from the base upwards, and the density there. */
const WIDTHS = memory.data(8 * (LAYERS + 1));
const HEIGHTS = memory.data(8 * (LAYERS + 1));

let s0: u64, s1: u64, s2: u64, s3: u64;
/** The state of SplitMix64, for the few draws at a layer's edge. */
let spare: u64;

export function prepare(): void {
  let width = TAIL;
  store<f64>(WIDTHS, AREA / Math.exp((-TAIL * TAIL) / 2));
  for (let i = 1; i <= LAYERS; i++) {
    const height = Math.exp((-width * width) / 2);
    store<f64>(WIDTHS + 8 * i, width);
    store<f64>(HEIGHTS + 8 * i, height);
    width = i < LAYERS - 1 ? Math.sqrt(-2 * Math.log(AREA / width + height)) : 0;
  }
}

/** Shifts 32 bits into the state. Eight calls replace it. */
export function seed(word: u32): void {
  s0 = (s0 << 32) | (s1 >> 32);
  s1 = (s1 << 32) | (s2 >> 32);
  s2 = (s2 << 32) | (s3 >> 32);
  s3 = (s3 << 32) | word;
  spare = s0 ^ s3;
}

/* eslint-disable no-loss-of-precision -- In AssemblyScript these are exact 64-bit integers. */
function uniform(): f64 {
  let z = (spare += 0x9e3779b97f4a7c15);
  z = (z ^ (z >> 30)) * 0xbf58476d1ce4e5b9;
  z = (z ^ (z >> 27)) * 0x94d049bb133111eb;
  return (<f64>(<i64>((z ^ (z >> 31)) >> 11)) + 0.5) / 9007199254740992.0;
}

/** For a point outside its layer's inner rectangle. NaN if it is rejected. */
function fromEdge(x: f64, layer: usize): f64 {
  if (layer > 0) {
    const low = load<f64>(HEIGHTS + layer);
    return low + uniform() * (load<f64>(HEIGHTS + layer, 8) - low) < Math.exp((-x * x) / 2) ? x : NaN;
  }
  let beyond: f64;
  do beyond = -Math.log(uniform()) / TAIL;
  while (-2 * Math.log(uniform()) < beyond * beyond);
  return copysign(TAIL + beyond, x);
}

export function fill(at: usize, count: usize): void {
  const end = at + 8 * count;
  let a = s0;
  let b = s1;
  let c = s2;
  let d = s3;
  while (at < end) {
    let x: f64;
    let layer: usize;
    let isInside: bool;
    // This loop calls nothing, so that the state stays in registers.
    do {
      const drawn = rotl(a + d, 23) + a;
      const shifted = b << 17;
      c ^= a;
      d ^= b;
      b ^= c;
      a ^= d;
      c ^= shifted;
      d = rotl(d, 45);
      layer = <usize>(drawn & 255) * 8;
      // Uniform between 2 and 4, less 3.
      x = (reinterpret<f64>((drawn >> 12) | 0x4000000000000000) - 3) * load<f64>(layer, WIDTHS);
      isInside = abs(x) < load<f64>(layer, WIDTHS + 8);
      store<f64>(at, x);
      at += 8;
    } while (isInside && at < end);
    if (isInside) break;
    x = fromEdge(x, layer);
    if (isNaN(x)) at -= 8;
    else store<f64>(at - 8, x);
  }
  s0 = a;
  s1 = b;
  s2 = c;
  s3 = d;
}
