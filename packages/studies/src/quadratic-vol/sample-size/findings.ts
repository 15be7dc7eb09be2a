import { type Band, type Series, xyChart } from '@calfarm/charts';
import {
  type Chart,
  type Conclusion,
  type Context,
  formatCount,
  formatNumber,
  formatPercent,
  type Row,
} from '@calfarm/core';
import { mean, quantile, realRoots } from '@calfarm/numerics';
import { curveChart } from '../curve.ts';
import { slicesOf } from '../slices.ts';
import { type Cell, type MetricName, runExperiment, type SampleSizeResults } from './experiment.ts';

/** The 10%, 50% and 90% quantiles over replicates. */
interface Spread {
  low: number;
  median: number;
  high: number;
}

type ErrorName = 'curveError' | 'sigma0Error' | 'qError' | 'sError';

interface ErrorCurve {
  /** Of ln(median curveError) against ln(samples). Null with one sample size. */
  slope: number | null;
  /** From the fewest samples to the most. A parameter's error is its absolute difference from the truth. */
  bySamples: ({ samples: number; replicates: number } & Record<ErrorName, Spread>)[];
}

/** Sums up answered cells that differ only in `replicate` and `samples`. */
function errorCurve(rows: Row<Cell, MetricName>[]): ErrorCurve {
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

const SAMPLES_AXIS = { title: 'samples', scale: 'log' } as const;
const PARAMETERS = ['sigma0', 'q', 's'] as const;
const BAND_CAPTION = 'Lines are medians over replicates, and bands hold the middle 80%.';

function errorCharts(curves: (ErrorCurve & { label: string })[]): Chart[] {
  const [first] = curves;
  const curveErrors = curves.map((curve) => spreadOf(curve, 'curveError', curve.label || 'curve error'));
  const parameterErrors = PARAMETERS.map((name) => spreadOf(first, `${name}Error`, name));
  const { x } = curveErrors[0].band;
  const last = first.bySamples[first.bySamples.length - 1];
  const theory = first.bySamples.map(
    ({ samples }) => last.curveError.median * Math.sqrt(last.samples / samples),
  );
  return [
    xyChart({
      title: 'Curve error by sample size',
      caption: BAND_CAPTION,
      x: SAMPLES_AXIS,
      y: { title: 'error of σ(x)', scale: 'log', percent: true },
      series: [
        ...curveErrors.map(({ line }) => line),
        { name: 'slope −½', x, y: theory, style: 'dashed', muted: true },
      ],
      bands: curveErrors.map(({ band }) => band),
    }),
    xyChart({
      title: 'Parameter errors by sample size',
      caption: first.label ? `For ${first.label}. ${BAND_CAPTION}` : BAND_CAPTION,
      x: SAMPLES_AXIS,
      y: { title: 'distance from the truth', scale: 'log' },
      series: parameterErrors.map(({ line }) => line),
      bands: parameterErrors.map(({ band }) => band),
    }),
  ];
}

function spreadOf({ bySamples }: ErrorCurve, error: ErrorName, name: string): { line: Series; band: Band } {
  const x = bySamples.map(({ samples }) => samples);
  const spreads = bySamples.map((size) => size[error]);
  return {
    line: { name, x, y: spreads.map(({ median }) => median), style: 'line-points' },
    band: { name, x, low: spreads.map(({ low }) => low), high: spreads.map(({ high }) => high) },
  };
}

export function experimentCharts(cell: Cell, context: Context<null>): Chart[] {
  const { fit, levels } = runExperiment(cell, context);
  return [
    curveChart({
      caption: `Replicate ${cell.replicate}, fitted to ${formatCount(cell.samples, 'sample')}.`,
      prices: levels,
      curves: [
        { name: 'fit', model: fit },
        { name: 'truth', model: cell, style: 'dashed', muted: true },
      ],
    }),
  ];
}

const MOST_CURVES = 6;
const ENOUGH_REPLICATES = 10;

export function conclude(results: SampleSizeResults): Conclusion {
  const slices = slicesOf(results, ['replicate', 'samples']);
  if (slices.length === 0) return {};
  const curves = slices
    .slice(0, MOST_CURVES)
    .map(({ params, label, rows }) => ({ params, label, ...errorCurve(rows) }));

  const warnings: string[] = [];
  if (results.failedCells > 0) {
    warnings.push('The errors describe only the paths that have an answer, which are the calmer ones.');
  }
  if (slices.some(({ rows }) => hasRootBelowStart(rows[0].params))) {
    warnings.push(
      'The true σ(x) has a root between 0 and x0. A fit may not, so its error need not fall to zero.',
    );
  }
  if (curves.some(({ bySamples }) => bySamples[0].replicates < ENOUGH_REPLICATES)) {
    warnings.push(
      `With fewer than ${ENOUGH_REPLICATES} replicates, the errors owe much to the luck of the paths.`,
    );
  }
  if (slices.length > MOST_CURVES) {
    warnings.push(
      `The findings cover the first ${MOST_CURVES} of ${formatCount(slices.length)} settings. results.csv has them all.`,
    );
  }
  return {
    findings: { curves: curves.map(({ label, ...curve }) => curve) },
    verdict: curves.flatMap((curve) => sentencesOn(curve, curve.label)),
    warnings,
    charts: errorCharts(curves),
  };
}

function hasRootBelowStart(truth: Cell): boolean {
  return realRoots(truth).some((root) => root > 0 && root < truth.x0);
}

function sentencesOn({ bySamples, slope }: ErrorCurve, label: string): string[] {
  const most = bySamples[bySamples.length - 1];
  const errorAt = ({ curveError, samples }: typeof most): string =>
    `${formatPercent(curveError.median)} at ${formatCount(samples, 'sample')}`;
  const opening = `${label ? `With ${label}, the` : 'The'} fitted curve's median error`;
  const curve =
    slope === null
      ? `${opening} is ${errorAt(most)}.`
      : `${opening} goes from ${errorAt(bySamples[0])} to ${errorAt(most)}: a slope of ${formatNumber(slope, 2)} ` +
        'on log scales, where theory gives -0.5.';
  if (label) return [curve];
  return [
    curve,
    `At ${formatCount(most.samples, 'sample')} the median miss is ${formatNumber(most.sigma0Error.median, 2)} in sigma0, ` +
      `${formatNumber(most.qError.median, 2)} in q and ${formatNumber(most.sError.median, 2)} in s.`,
  ];
}
