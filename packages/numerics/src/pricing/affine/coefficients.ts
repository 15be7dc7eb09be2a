// Models that are affine in the log price and in hidden factors that stay positive (Duffie, Pan and Singleton,
// "Transform Analysis and Asset Pricing for Affine Jump-Diffusions").
import type { Dynamics, Law } from '../dynamics.ts';
import { agree, probeDraws, probeStates } from '../traits.ts';

/** A constant, and then a coefficient for each factor or draw. */
export type Linear = number[];

export interface Factor {
  start: number;
  drift: Linear;
  /** Its own variance and its covariance with the log price, each per unit of itself. */
  variance: number;
  covariance: number;
}

export interface AffineJump {
  rate: Linear;
  draws: readonly Law[];
  /** Linear in the draws: of the log price, and then of each factor. */
  sizes: Linear[];
}

export interface Affine {
  /** Of the log price. */
  variance: Linear;
  factors: Factor[];
  jumps: AffineJump[];
}

/** The origin, and then a unit along each axis. */
const corners = (count: number): Float64Array[] =>
  Array.from({ length: count }, (_, axis) => new Float64Array(count + 1).fill(1, axis + 1, axis + 2));

const linearOf = (values: Float64Array, unit = 1): Linear =>
  Array.from(values, (value, i) => (i === 0 ? value : value - values[0]) / unit);

/** What the coefficients are if the model is affine. */
export function affineOf(dynamics: Dynamics): Affine {
  const [spot, ...starts] = dynamics.start;
  const points = [new Float64Array(starts.length + 1).fill(spot), ...corners(starts.length)];
  const { drift, covariance, rates } = dynamics.coefficientsAt(points, 0);
  const variance = linearOf(covariance[0][0], spot * spot);
  const factors = starts.map((start, j) => ({
    start,
    drift: linearOf(drift[j + 1]),
    variance: covariance[j + 1][j + 1][j + 1],
    covariance: covariance[j + 1][0][j + 1] / spot,
  }));
  const jumps = rates
    .map((rate) => linearOf(rate))
    .map((rate, counter) => {
      const { draws } = dynamics.jumps[counter];
      const states = dynamics.start.map((value) => new Float64Array(draws.length + 1).fill(value));
      const [own, ...hidden] = dynamics.jumps[counter].sizesAt(states, corners(draws.length), 0);
      const sizes = [own.map((size) => Math.log1p(size / spot)), ...hidden].map((each) => linearOf(each));
      return { rate, draws, sizes };
    });
  return { variance, factors, jumps };
}

/** Whether values, over a unit that may differ by point, are that linear function of the axes. */
function follows(
  values: Float64Array,
  linear: Linear,
  axes: Float64Array[],
  unit: (p: number) => number,
): boolean {
  return values.every((value, p) => {
    let sum = linear[0];
    let size = Math.abs(sum);
    axes.forEach((axis, k) => {
      sum += linear[k + 1] * axis[p];
      size += Math.abs(linear[k + 1] * axis[p]);
    });
    return Number.isFinite(sum) && agree(value / unit(p), sum, size);
  });
}

export function isAffine(dynamics: Dynamics): boolean {
  if (dynamics.dependsOnTime) return false;
  const { variance, factors, jumps } = affineOf(dynamics);
  const states = probeStates(dynamics);
  const [prices, ...hidden] = states;
  const one = (): number => 1;
  const only = (j: number, value: number): Linear => [0, ...factors.map((_, k) => (k === j ? value : 0))];
  const { drift, covariance, rates } = dynamics.coefficientsAt(states, 0);
  const isPlain = (factor: Factor, j: number): boolean =>
    factor.start >= 0 &&
    factor.drift.every((value, k) => value >= 0 || k === j + 1) &&
    follows(drift[j + 1], factor.drift, hidden, one) &&
    follows(covariance[j + 1][0], only(j, factor.covariance), hidden, (p) => prices[p]) &&
    covariance[j + 1]
      .slice(1)
      .every((values, k) => follows(values, only(j, k === j ? factor.variance : 0), hidden, one));
  return (
    follows(covariance[0][0], variance, hidden, (p) => prices[p] * prices[p]) &&
    factors.every(isPlain) &&
    jumps.every(
      ({ rate }, counter) => rate.every((value) => value >= 0) && follows(rates[counter], rate, hidden, one),
    ) &&
    jumps.every(({ draws, sizes }, counter) => {
      const drawn = probeDraws(dynamics, draws.length);
      const [own, ...others] = dynamics.jumps[counter].sizesAt(states, drawn, 0);
      const staysPositive = (size: Linear): boolean =>
        size.every((value, d) => value === 0 || (value > 0 && draws[d - 1] !== 'normal'));
      return (
        sizes.slice(1).every(staysPositive) &&
        [own.map((size, p) => Math.log1p(size / prices[p])), ...others].every((values, i) =>
          follows(values, sizes[i], drawn, one),
        )
      );
    })
  );
}
