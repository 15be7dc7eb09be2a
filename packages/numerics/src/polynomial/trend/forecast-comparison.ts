import { mean } from '../../methods/statistics/moments.ts';
import { dot } from './orthonormal-basis.ts';

/**
 * The Diebold-Mariano statistic on squared errors: positive when `errors` are smaller than `benchmark`, and
 * standard normal when both forecast equally well. Null when the rows do not show its variance.
 */
export function dieboldMariano(
  errors: Float64Array,
  benchmark: Float64Array,
  horizon: number,
): number | null {
  const gains = errors.map((error, i) => benchmark[i] ** 2 - error ** 2);
  const rows = gains.length;
  const meanGain = mean(gains);
  const deviations = gains.map((gain) => gain - meanGain);
  // Overlapping forecasts share errors, so those lags count in full. As many again fade out.
  const fullLags = Math.max(horizon - 1, Math.floor(Math.cbrt(rows) / 2));
  let sum = dot(deviations, deviations);
  // Taking out the mean lowers each autocovariance, which costs one row per unit of weight.
  let freedom = rows - 1;
  for (let lag = 1; lag <= 2 * fullLags; lag++) {
    const weight = 2 * Math.min(1, (2 * fullLags + 1 - lag) / (fullLags + 1));
    sum += weight * dot(deviations.subarray(lag), deviations);
    freedom -= weight;
  }
  return sum > 0 && freedom > 0 ? meanGain * Math.sqrt((rows * freedom) / sum) : null;
}
