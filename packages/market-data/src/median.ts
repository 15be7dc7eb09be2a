/** The lower median, so always one of the values. NaN without any. */
export function median(values: ArrayLike<number>): number {
  return new Float64Array(values).sort()[(values.length - 1) >> 1] ?? NaN;
}

/** The median of `valueAt` over an even sample of 0 to `length` − 1, in bounded time. */
export function sampledMedian(length: number, valueAt: (index: number) => number): number {
  const sample = new Float64Array(Math.max(0, Math.min(length, 512)));
  return median(sample.map((_, i) => valueAt(Math.floor((i * length) / sample.length))));
}
