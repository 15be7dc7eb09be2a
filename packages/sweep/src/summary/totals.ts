import type { MetricStatistics } from '@calfarm/cells';

/** Running sums of one metric, taken about its first value so that a large mean costs no digits. */
export interface Totals {
  count: number;
  origin: number;
  sum: number;
  sumOfSquares: number;
  min: number;
  max: number;
}

export function emptyTotals(): Totals {
  return { count: 0, origin: 0, sum: 0, sumOfSquares: 0, min: Infinity, max: -Infinity };
}

export function addToTotals(totals: Totals, values: Float64Array): void {
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    if (Number.isNaN(value)) continue;
    if (totals.count++ === 0) totals.origin = value;
    const distance = value - totals.origin;
    totals.sum += distance;
    totals.sumOfSquares += distance * distance;
    if (value < totals.min) totals.min = value;
    if (value > totals.max) totals.max = value;
  }
}

export function statisticsOf({ count, origin, sum, sumOfSquares, min, max }: Totals): MetricStatistics {
  if (count === 0) return { count, mean: NaN, standardDeviation: NaN, min: NaN, max: NaN };
  const variance = count > 1 ? Math.max(0, sumOfSquares - (sum * sum) / count) / (count - 1) : 0;
  return { count, mean: origin + sum / count, standardDeviation: Math.sqrt(variance), min, max };
}
