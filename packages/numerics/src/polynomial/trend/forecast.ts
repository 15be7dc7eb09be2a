import { mean } from '../../methods/statistics/statistics.ts';
import { dot } from '../../methods/linear/dot.ts';
import { addMultiple, basisAt, orthonormalBasis } from './orthonormal-basis.ts';
import { fitPolynomial, type PolynomialFit } from './polynomial-fit.ts';

export interface TrendModel {
  degree: number;
  /** Rows in a fit, which are t = 1..window. */
  window: number;
  /** Rows from the end of a window to the row that it forecasts. */
  horizon: number;
}

const timesOf = (window: number): Float64Array => new Float64Array(window).map((_, i) => i + 1);

export function fitLastWindow(values: Float64Array, { degree, window }: TrendModel): PolynomialFit {
  return fitPolynomial(timesOf(window), values.subarray(-window), degree);
}

/** A least-squares forecast is a weighted sum of its window, with weights that do not depend on the data. */
function forecastWeights({ degree, window, horizon }: TrendModel): Float64Array {
  const basis = orthonormalBasis(timesOf(window), degree);
  const weights = new Float64Array(window);
  basisAt(basis, window + horizon).forEach((value, k) => {
    addMultiple(weights, value, basis.polynomials[k].values);
  });
  return weights;
}

/** Forecast minus outcome for each of the last `rows` values. */
export function forecastErrors(values: Float64Array, model: TrendModel, rows: number): Float64Array {
  const { window, horizon } = model;
  const firstStart = values.length - rows - horizon - window + 1;
  if (firstStart < 0) {
    throw new RangeError(`These forecasts need ${values.length - firstStart} values, not ${values.length}.`);
  }
  const weights = forecastWeights(model);
  const errors = new Float64Array(rows);
  for (let row = 0; row < rows; row++) {
    const start = firstStart + row;
    const last = values[start + window - 1];
    // The weights sum to 1 but can be huge, so they weigh the distances from the last value.
    let move = 0;
    for (let i = 0; i < window; i++) move += weights[i] * (values[start + i] - last);
    errors[row] = move - (values[start + window - 1 + horizon] - last);
  }
  return errors;
}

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
