import type { Row } from '@calfarm/core';
import { mean, quantile } from '@calfarm/numerics';
import type { Cell, MetricName } from './params.ts';

/** The 10%, 50% and 90% quantiles over replicates. */
export interface Spread {
  low: number;
  median: number;
  high: number;
}

export type ErrorName = 'curveError' | 'sigma0Error' | 'qError' | 'sError';

export interface ErrorCurve {
  /** Of ln(median curveError) against ln(samples). Null with one sample size. */
  slope: number | null;
  /** From the fewest samples to the most. A parameter's error is its absolute difference from the truth. */
  bySamples: ({ samples: number; replicates: number } & Record<ErrorName, Spread>)[];
}

/** Sums up answered cells that differ only in `replicate` and `samples`. */
export function errorCurve(rows: Row<Cell, MetricName>[]): ErrorCurve {
  const sizes = [...new Set(rows.map(({ params }) => params.samples))].sort((a, b) => a - b);
  const truth = rows[0].params;
  const bySamples = sizes.map((samples) => {
    const replicates = rows.filter(({ params }) => params.samples === samples);
    const spread = (metric: MetricName, target: number): Spread => {
      const errors = replicates.map(({ metrics }) => Math.abs(Number(metrics[metric]) - target));
      return { low: quantile(errors, 0.1), median: quantile(errors, 0.5), high: quantile(errors, 0.9) };
    };
    return {
      samples,
      replicates: replicates.length,
      curveError: spread('curveError', 0),
      sigma0Error: spread('fittedSigma0', truth.sigma0),
      qError: spread('fittedQ', truth.q),
      sError: spread('fittedS', truth.s),
    };
  });
  const medians = bySamples.map(({ curveError }) => curveError.median);
  return { slope: logLogSlope(sizes, medians), bySamples };
}

function logLogSlope(xs: number[], ys: number[]): number | null {
  if (xs.length < 2) return null;
  const centre = mean(xs.map(Math.log));
  const offsets = xs.map((x) => Math.log(x) - centre);
  return mean(offsets.map((x, i) => x * Math.log(ys[i]))) / mean(offsets.map((x) => x * x));
}
