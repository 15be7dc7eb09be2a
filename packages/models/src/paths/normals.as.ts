// Standard normals by Marsaglia and Tsang's ziggurat of 256 layers, from Blackman and Vigna's xoshiro256++.

const LAYERS = 256;
const TAIL = 3.6541528853610088;
const AREA = 0.00492867323399;

/** Each layer's half width, from the base upwards, and the density there. */
const WIDTHS = memory.data(8 * (LAYERS + 1));
const HEIGHTS = memory.data(8 * (LAYERS + 1));

let s0: u64, s1: u64, s2: u64, s3: u64;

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
}

function bits(): u64 {
  const result = rotl(s0 + s3, 23) + s0;
  const shifted = s1 << 17;
  const third = s2 ^ s0;
  const fourth = s3 ^ s1;
  s1 ^= third;
  s0 ^= fourth;
  s2 = third ^ shifted;
  s3 = rotl(fourth, 45);
  return result;
}

function uniform(): f64 {
  return (<f64>(<i64>(bits() >> 11)) + 0.5) / 9007199254740992.0;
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
  while (at < end) {
    const drawn = bits();
    const layer = <usize>(drawn & 255) * 8;
    let x = <f64>((<i64>drawn) >> 11) * (1.0 / 4503599627370496.0) * load<f64>(WIDTHS + layer);
    if (abs(x) >= load<f64>(WIDTHS + layer, 8)) {
      x = fromEdge(x, layer);
      if (isNaN(x)) continue;
    }
    store<f64>(at, x);
    at += 8;
  }
}
