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
