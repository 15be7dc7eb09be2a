import { pow } from '../special/pow.ts';

export function mean(values: ArrayLike<number>): number {
  if (values.length === 0) throw new RangeError('A mean needs at least one value.');
  // Summing offsets from the first value keeps small moves on a high level, and a constant exact.
  const origin = values[0];
  let sum = 0;
  for (let i = 1; i < values.length; i++) sum += values[i] - origin;
  return origin + sum / values.length;
}

/** The mean of (value − mean)^power, for a whole power. */
export function centralMoment(values: ArrayLike<number>, power: number): number {
  const centre = mean(values);
  let sum = 0;
  for (let i = 0; i < values.length; i++) {
    const deviation = values[i] - centre;
    let term = 1;
    for (let k = 0; k < power; k++) term *= deviation;
    sum += term;
  }
  return sum / values.length;
}

/** With divisor n − 1. For divisor n use `centralMoment(values, 2)`. */
export function variance(values: ArrayLike<number>): number {
  if (values.length < 2) throw new RangeError('A variance needs at least two values.');
  return (centralMoment(values, 2) * values.length) / (values.length - 1);
}

/** With divisor n − 1. */
export function standardDeviation(values: ArrayLike<number>): number {
  return Math.sqrt(variance(values));
}

/** The plain moment ratio, with no correction for small samples. Null for constant values. */
export function skewness(values: ArrayLike<number>): number | null {
  return standardizedMoment(values, 3);
}

/** The plain moment ratio, which is 3 for a normal law. Null for constant values. */
export function kurtosis(values: ArrayLike<number>): number | null {
  return standardizedMoment(values, 4);
}

function standardizedMoment(values: ArrayLike<number>, power: number): number | null {
  const scale = pow(centralMoment(values, 2), power / 2);
  return scale > 0 ? centralMoment(values, power) / scale : null;
}

/** Interpolates linearly between the sorted values: definition 7 of Hyndman and Fan, and NumPy's default. */
export function quantile(values: ArrayLike<number>, probability: number): number {
  if (values.length === 0) throw new RangeError('A quantile needs at least one value.');
  if (!(probability >= 0 && probability <= 1)) {
    throw new RangeError(`A quantile needs a probability from 0 to 1, not ${probability}.`);
  }
  const sorted = Float64Array.from(values).sort();
  const position = probability * (sorted.length - 1);
  const below = sorted[Math.floor(position)];
  const above = sorted[Math.ceil(position)];
  return below === above ? below : below + (position % 1) * (above - below);
}
