// The law of the sum of one move's jumps plus a normal noise, as the odds of one or more jumps against none.
// It is compounded by Fourier's transform, so the jumps may have any law and come in any number.
import { normalCdf } from '@calfarm/numerics';
import FFT from 'fft.js';

/** A jump's sizes, each with its expected number in one move. */
export interface Atoms {
  sizes: number[];
  weights: number[];
}

/** A periodic lattice. The noise must be at least LEAST_NOISE spacings wide. */
export interface Lattice {
  spacing: number;
  size: number;
}

// Standard deviations, in spacings. Atoms are spread over the lattice by one Gaussian, which the transform
// divides out again (Greengard and Lee's gridding). The result is smoothed by another, which is part of the noise.
const GRIDDING = 1.2;
const SMOOTHING = 2;
export const LEAST_NOISE = 2.5;
const GAUSSIAN_REACH = 7.5;
/** Of the greatest density. Rounding drowns what is lower, and what is higher by 10⁵ has all the digits needed. */
const FLOOR = 1e-14;
/** Sums that are longer than the lattice wrap around it. They add less than the lowest density in its far half. */
const ABOVE_WRAPPED = 1e3;

const transforms = new Map<number, FFT>();

/** The normal density at the whole numbers near a centre, each from the last by two products. */
class Gaussian {
  first = 0;
  count = 0;
  densities = new Float64Array(64);
  #deviation = NaN;
  #decay = NaN;

  around(centre: number, deviation: number): this {
    const precision = 1 / (deviation * deviation);
    if (deviation !== this.#deviation) this.#decay = Math.exp(-precision);
    this.#deviation = deviation;
    this.first = Math.ceil(centre - GAUSSIAN_REACH * deviation);
    const count = (this.count = Math.floor(2 * GAUSSIAN_REACH * deviation) + 1);
    if (count > this.densities.length) this.densities = new Float64Array(2 * count);
    const { densities } = this;
    const decay = this.#decay;
    const gap = this.first - centre;
    let density = Math.exp((-precision * gap * gap) / 2) / (deviation * Math.sqrt(2 * Math.PI));
    let ratio = Math.exp(-precision * (gap + 0.5));
    for (let i = 0; i < count; i++) {
      densities[i] = density;
      density *= ratio;
      ratio *= decay;
    }
    return this;
  }
}

const gaussian = new Gaussian();

/** The tilt under which the jumps' sum and a noise have their mean at `target`. */
export function tiltTowards({ sizes, weights }: Atoms, variance: number, target: number): number {
  const side = Math.sign(target);
  const reach = (tilt: number): number =>
    sizes.reduce(
      (sum, size, i) => sum + weights[i] * side * size * Math.exp(tilt * side * size),
      variance * tilt,
    );
  let low = 0;
  let high = Math.abs(target) / variance;
  for (let i = 0; i < 20; i++) {
    const middle = (low + high) / 2;
    if (reach(middle) < Math.abs(target)) low = middle;
    else high = middle;
  }
  return side * low;
}

export class JumpSum {
  readonly #lattice: Lattice;
  readonly #tilt: number;
  readonly #logScale: number;
  readonly #chances: Float64Array;
  readonly #floor: number;
  readonly #leastSure: number;

  /** Weighting each size by exp(tilt·size) changes no result, but moves the range in which digits are kept. */
  constructor({ sizes, weights }: Atoms, lattice: Lattice, tilt = 0) {
    const { spacing, size } = lattice;
    const fft = transforms.get(size) ?? (transforms.set(size, new FFT(size)).get(size) as FFT);
    const spread = new Float64Array(2 * size);
    const spectrum = new Float64Array(2 * size);
    for (let i = 0; i < sizes.length; i++) {
      const weight = tilt === 0 ? weights[i] : weights[i] * Math.exp(tilt * sizes[i]);
      const { first, count, densities } = gaussian.around(sizes[i] / spacing, GRIDDING);
      for (let k = 0; k < count; k++) spread[2 * ((first + k) & (size - 1))] += weight * densities[k];
    }
    fft.transform(spectrum, spread);
    const total = spectrum[0];
    for (let k = 0; k <= size / 2; k++) {
      const halfSquare = ((2 * Math.PI * k) / size) ** 2 / 2;
      const sharpening = Math.exp(halfSquare * GRIDDING ** 2);
      const smoothing = Math.exp(-halfSquare * SMOOTHING ** 2);
      const real = Math.min(spectrum[2 * k] * sharpening, total);
      const angle = spectrum[2 * k + 1] * sharpening;
      // e^−total·(e^(real + i·angle) − 1), without losing the digits of a small rate.
      const modulus = Math.exp(real - total);
      const growth = real > 0 ? -modulus * Math.expm1(-real) : Math.exp(-total) * Math.expm1(real);
      spectrum[2 * k] = smoothing * (growth - 2 * modulus * Math.sin(angle / 2) ** 2);
      spectrum[2 * k + 1] = smoothing * modulus * Math.sin(angle);
    }
    fft.completeSpectrum(spectrum);
    fft.inverseTransform(spread, spectrum);
    this.#chances = new Float64Array(size);
    let greatest = 1e-280;
    let lowest = Infinity;
    for (let node = 0; node < size; node++) {
      greatest = Math.max(greatest, (this.#chances[node] = spread[2 * node]));
      if (Math.abs(node - size / 2) <= size / 4) lowest = Math.min(lowest, spread[2 * node]);
    }
    this.#floor = FLOOR * greatest;
    this.#leastSure = Math.max(1e5 * this.#floor, ABOVE_WRAPPED * lowest);
    this.#lattice = lattice;
    this.#tilt = tilt;
    this.#logScale = total - Math.log(spacing);
  }

  #noise(variance: number): number {
    return Math.sqrt(Math.max(variance / this.#lattice.spacing ** 2, LEAST_NOISE ** 2) - SMOOTHING ** 2);
  }

  /** A density below this has lost digits. */
  logLeastSure(move: number, variance: number): number {
    return Math.log(this.#leastSure) + this.#logScale + this.#tilt * ((this.#tilt * variance) / 2 - move);
  }

  logDensity(move: number, variance: number): number {
    const { spacing, size } = this.#lattice;
    const chances = this.#chances;
    const tilt = this.#tilt;
    let sum = 0;
    const { first, count, densities } = gaussian.around(
      (move - tilt * variance) / spacing,
      this.#noise(variance),
    );
    for (let k = 0; k < count; k++) sum += chances[(first + k) & (size - 1)] * densities[k];
    return Math.log(Math.max(sum, 0) + this.#floor) + this.#logScale + tilt * ((tilt * variance) / 2 - move);
  }

  /** The odds of at least one jump and a smaller move. Only without a tilt. */
  oddsBelow(move: number, variance: number): number {
    const { spacing, size } = this.#lattice;
    const noise = this.#noise(variance);
    let sum = 0;
    for (let node = -size / 2; node < move / spacing + GAUSSIAN_REACH * noise; node++) {
      const score = (move / spacing - node) / noise;
      sum += this.#chances[node & (size - 1)] * (score > GAUSSIAN_REACH ? 1 : normalCdf(score));
    }
    return sum * spacing * Math.exp(this.#logScale);
  }
}
