import { pow } from '../../methods/special/pow.ts';
import { Random } from '../../methods/random/random.ts';
import { normalQuantile } from '../../methods/special/normal.ts';
import type { VarianceProcess } from './model.ts';

/** All the random numbers of a filter. Sharing them makes likelihoods comparable between parameters. */
export interface FilterDraws {
  particles: number;
  /** Standard normals. Row t gives particle i the one at offsets[t] + i. */
  shocks: Float32Array;
  offsets: Int32Array;
  /** One a row, for resampling. */
  uniforms: Float64Array;
  /** Names the stream of the first variances, which depend on the parameters. */
  startKey: number;
}

const GOLDEN_RATIO = (Math.sqrt(5) - 1) / 2;

/** A Fibonacci number, so that the runs' first points cover (0, 1) evenly. */
const OFFSETS = 10_946;

/**
 * Any run of the points frac(i·φ) is spread evenly, and a run from a random offset is a random shift of the
 * first. Given to sorted particles, it makes this the filter of Gerber and Chopin, "Sequential Quasi-Monte
 * Carlo", whose error falls faster than 1/√particles.
 */
export function drawFilterNumbers(rows: number, particles: number, random: Random): FilterDraws {
  const shift = random.uniform();
  return {
    particles,
    shocks: new Float32Array(OFFSETS + particles).map((_, i) =>
      normalQuantile((shift + i * GOLDEN_RATIO) % 1 || Number.EPSILON),
    ),
    offsets: new Int32Array(rows).map(() => Math.floor(OFFSETS * random.uniform())),
    uniforms: new Float64Array(rows).map(() => random.uniform()),
    startKey: random.bits(),
  };
}

/** V/theta from the gamma law with the stationary mean and variance of V. */
export function drawFirstVariances({ kappa, theta, xi }: VarianceProcess, draws: FilterDraws): Float32Array {
  const shape = (theta * kappa * (2 - kappa)) / xi ** 2;
  const variances = new Float32Array(draws.particles);
  // Beyond this the law is narrower than the precision of a particle.
  if (shape > 1e14) return variances.fill(1);
  const random = new Random(draws.startKey);
  return variances.map(() => gamma(shape, random) / shape);
}

/** Marsaglia and Tsang, "A Simple Method for Generating Gamma Variables". */
function gamma(shape: number, random: Random): number {
  if (shape < 1) return gamma(shape + 1, random) * pow(random.uniform(), 1 / shape);
  const d = shape - 1 / 3;
  for (;;) {
    const z = random.normal();
    const v = pow(1 + z / Math.sqrt(9 * d), 3);
    if (v > 0 && Math.log(random.uniform()) < (z * z) / 2 + d * (1 - v + Math.log(v))) return d * v;
  }
}
