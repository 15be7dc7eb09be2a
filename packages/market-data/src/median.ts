import { samplePositions } from './sample-positions.ts';

/** The lower median, so always one of the values. NaN without any. */
export function median(values: ArrayLike<number>): number {
  return new Float64Array(values).sort()[(values.length - 1) >> 1] ?? NaN;
}

/** The median of `valueAt` over a sample of 0 to `length` − 1, in bounded time. */
export function sampledMedian(length: number, valueAt: (index: number) => number): number {
  return median(samplePositions(length, 512).map(valueAt));
}
