import { mean } from '@calfarm/numerics';

// Statistics of the window that ends at each row, in O(1) a row. A window that is not full, or holds a NaN, gives NaN.
//
// Nothing is ever subtracted from a sum, so no error outlives its window. Every `window`-th row is a pivot. The
// part of a window before its pivot is tabulated backwards and the rest grows forwards (van Herk, "A fast algorithm
// for local minimum and maximum filters"). Sums are taken about the pivot's value, so a constant stays exact.

function unready(values: ArrayLike<number>): Float64Array {
  return new Float64Array(values.length).fill(NaN);
}

export function rollingMean(values: Float64Array, window: number): Float64Array {
  const means = unready(values);
  const older = new Float64Array(Math.min(window, values.length));
  for (let pivot = window - 1; pivot < values.length; pivot += window) {
    const origin = values[pivot];
    for (let back = 1, sum = 0; back < window; back++) older[back] = sum += values[pivot - back] - origin;
    const end = Math.min(pivot + window, values.length);
    for (let t = pivot, back = window - 1, sum = 0; t < end; t++, back--) {
      sum += values[t] - origin;
      means[t] = origin + (sum + older[back]) / window;
    }
  }
  return means;
}

/** With divisor `window`. */
export function rollingCovariance(xs: Float64Array, ys: Float64Array, window: number): Float64Array {
  const covariances = unready(xs);
  const older = new Float64Array(3 * Math.min(window, xs.length));
  for (let pivot = window - 1; pivot < xs.length; pivot += window) {
    const originX = xs[pivot];
    const originY = ys[pivot];
    for (let back = 1, sumX = 0, sumY = 0, products = 0; back < window; back++) {
      const x = xs[pivot - back] - originX;
      const y = ys[pivot - back] - originY;
      older[3 * back] = sumX += x;
      older[3 * back + 1] = sumY += y;
      older[3 * back + 2] = products += x * y;
    }
    const end = Math.min(pivot + window, xs.length);
    for (let t = pivot, at = 3 * (window - 1), sumX = 0, sumY = 0, products = 0; t < end; t++, at -= 3) {
      const x = xs[t] - originX;
      const y = ys[t] - originY;
      sumX += x;
      sumY += y;
      products += x * y;
      const ofMeans = ((sumX + older[at]) * (sumY + older[at + 1])) / window;
      covariances[t] = (products + older[at + 2] - ofMeans) / window;
    }
  }
  return covariances;
}

/** With divisor `window`. */
export function rollingDeviation(values: Float64Array, window: number): Float64Array {
  const deviations = rollingCovariance(values, values, window);
  for (let t = 0; t < values.length; t++) deviations[t] = Math.sqrt(Math.max(deviations[t], 0));
  return deviations;
}

/** The highest value for a `sign` of 1, and the lowest for −1. */
export function rollingExtreme(values: Float64Array, window: number, sign: 1 | -1): Float64Array {
  const extremes = unready(values);
  const older = new Float64Array(Math.min(window, values.length));
  for (let pivot = window - 1; pivot < values.length; pivot += window) {
    for (let back = 0, most = -Infinity; back < window; back++)
      older[back] = most = Math.max(most, sign * values[pivot - back]);
    const end = Math.min(pivot + window, values.length);
    for (let t = pivot, back = window - 1, most = -Infinity; t < end; t++, back--) {
      most = Math.max(most, sign * values[t]);
      extremes[t] = sign * Math.max(most, older[back]);
    }
  }
  return extremes;
}

// Exponentially smoothed indicators, started as TA-Lib starts them: from the plain mean of their first window.

/** NaNs are passed over: they give NaN on their own row, and do not count towards the first window. */
function smooth(values: Float64Array, window: number, weight: number): Float64Array {
  const smoothed = unready(values);
  const first: number[] = [];
  let t = 0;
  for (; t < values.length && first.length < window; t++) if (!Number.isNaN(values[t])) first.push(values[t]);
  if (first.length < window) return smoothed;
  let level = (smoothed[t - 1] = mean(first));
  for (; t < values.length; t++) {
    if (!Number.isNaN(values[t])) smoothed[t] = level += weight * (values[t] - level);
  }
  return smoothed;
}

export function exponentialMean(values: Float64Array, window: number): Float64Array {
  return smooth(values, window, 2 / (window + 1));
}

/** From 0 to 100, and 0 while nothing has moved. Wilder, New Concepts in Technical Trading Systems. */
export function relativeStrength(values: Float64Array, window: number): Float64Array {
  const rises = unready(values);
  const moves = unready(values);
  for (let t = 1; t < values.length; t++) {
    rises[t] = Math.max(values[t] - values[t - 1], 0);
    moves[t] = Math.abs(values[t] - values[t - 1]);
  }
  const strength = smooth(rises, window, 1 / window);
  const move = smooth(moves, window, 1 / window);
  for (let t = 0; t < values.length; t++) strength[t] = move[t] === 0 ? 0 : 100 * (strength[t] / move[t]);
  return strength;
}

/** From the same book. The first row has no close before it, and so no true range. */
export function averageTrueRange(
  { high, low, close }: Record<'high' | 'low' | 'close', Float64Array>,
  window: number,
): Float64Array {
  const ranges = unready(close);
  for (let t = 1; t < close.length; t++)
    ranges[t] = Math.max(high[t], close[t - 1]) - Math.min(low[t], close[t - 1]);
  return smooth(ranges, window, 1 / window);
}
