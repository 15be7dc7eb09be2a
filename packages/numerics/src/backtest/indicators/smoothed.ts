// Exponentially smoothed indicators, started as TA-Lib starts them: from the plain mean of their first window.
import { mean } from '../../methods/statistics/statistics.ts';
import { unready } from './rolling.ts';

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
