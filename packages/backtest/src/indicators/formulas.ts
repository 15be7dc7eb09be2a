import { mean } from '@calfarm/numerics';

// Statistics of the window that ends at each row, in O(1) a row. A window that is not full, or holds a NaN, gives NaN.
//
// Nothing is ever subtracted from a sum, so no error outlives its window. Every `window`-th row is a pivot. The
// part of a window before its pivot is tabulated backwards and the rest grows forwards (van Herk, "A fast algorithm
// for local minimum and maximum filters"). Sums are taken about the pivot's value, so a constant stays exact.

/** As long as `values`, with NaN on the first `rows`. */
function unready(values: ArrayLike<number>, rows: number): Float64Array {
  return new Float64Array(values.length).fill(NaN, 0, rows);
}

export function rollingMean(values: Float64Array, window: number): Float64Array {
  const means = unready(values, window - 1);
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

/** The very same numbers, for the rows from `start`, whose window is full, to before `end`. */
export function rollingMeanOn(
  values: Float64Array,
  window: number,
  start: number,
  end: number,
): Float64Array {
  // A multiple of the window keeps the pivots where they are.
  const first = (Math.floor((start + 1) / window) - 1) * window;
  return rollingMean(values.subarray(first, end), window).subarray(start - first);
}

/** With divisor `window`. */
export function rollingDeviation(values: Float64Array, window: number): Float64Array {
  const deviations = unready(values, window - 1);
  const older = new Float64Array(2 * Math.min(window, values.length));
  for (let pivot = window - 1; pivot < values.length; pivot += window) {
    const origin = values[pivot];
    for (let back = 1, sum = 0, squares = 0; back < window; back++) {
      const value = values[pivot - back] - origin;
      older[2 * back] = sum += value;
      older[2 * back + 1] = squares += value * value;
    }
    const end = Math.min(pivot + window, values.length);
    for (let t = pivot, at = 2 * (window - 1), sum = 0, squares = 0; t < end; t++, at -= 2) {
      const value = values[t] - origin;
      sum += value;
      squares += value * value;
      const ofMean = ((sum + older[at]) * (sum + older[at])) / window;
      deviations[t] = Math.sqrt(Math.max((squares + older[at + 1] - ofMean) / window, 0));
    }
  }
  return deviations;
}

/** The highest value for a `sign` of 1, and the lowest for −1. */
export function rollingExtreme(values: Float64Array, window: number, sign: 1 | -1): Float64Array {
  const extremes = unready(values, window - 1);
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

/** The row on which the first `window` values that are not NaN are in, and their mean. Past the end if there are fewer. */
function firstWindow(rows: number, window: number, valueAt: (row: number) => number): [number, number] {
  const first: number[] = [];
  for (let t = 0; t < rows; t++)
    if (!Number.isNaN(valueAt(t)) && first.push(valueAt(t)) === window) return [t, mean(first)];
  return [rows, NaN];
}

/** NaNs are passed over: they give NaN on their own row, and do not count towards the first window. */
function smooth(values: Float64Array, window: number, weight: number): Float64Array {
  const [start, first] = firstWindow(values.length, window, (t) => values[t]);
  const smoothed = unready(values, start);
  smoothed[start] = first;
  for (let t = start + 1, level = +first; t < values.length; t++) {
    if (Number.isNaN(values[t])) smoothed[t] = NaN;
    else smoothed[t] = level += weight * (values[t] - level);
  }
  return smoothed;
}

export function exponentialMean(values: Float64Array, window: number): Float64Array {
  return smooth(values, window, 2 / (window + 1));
}

/** From 0 to 100, and 0 while nothing has moved. Wilder, New Concepts in Technical Trading Systems. */
export function relativeStrength(values: Float64Array, window: number): Float64Array {
  const rows = values.length;
  const [start, firstRise] = firstWindow(rows, window, (t) => Math.max(values[t] - values[t - 1], 0));
  const [, firstMove] = firstWindow(rows, window, (t) => Math.abs(values[t] - values[t - 1]));
  const strength = unready(values, start);
  const weight = 1 / window;
  strength[start] = firstMove === 0 ? 0 : 100 * (firstRise / firstMove);
  for (let t = start + 1, rise = +firstRise, move = +firstMove; t < rows; t++) {
    const change = values[t] - values[t - 1];
    if (Number.isNaN(change)) {
      strength[t] = NaN;
      continue;
    }
    // The rise without a branch, which would be mispredicted every other row.
    rise += weight * ((change + Math.abs(change)) / 2 - rise);
    move += weight * (Math.abs(change) - move);
    strength[t] = move === 0 ? 0 : 100 * (rise / move);
  }
  return strength;
}

/** From the same book. The first row has no close before it, and so no true range. */
export function averageTrueRange(
  { high, low, close }: Record<'high' | 'low' | 'close', Float64Array>,
  window: number,
): Float64Array {
  const ranges = unready(close, 1);
  for (let t = 1; t < close.length; t++)
    ranges[t] = Math.max(high[t], close[t - 1]) - Math.min(low[t], close[t - 1]);
  return smooth(ranges, window, 1 / window);
}
