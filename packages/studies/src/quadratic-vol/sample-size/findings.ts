import { type Conclusion, formatCount, formatNumber, formatPercent } from '@calfarm/core';
import { realRoots } from '@calfarm/numerics';
import { slicesOf } from '../slices.ts';
import { errorCharts } from './charts.ts';
import { errorCurve, type ErrorCurve } from './error-curve.ts';
import type { Cell, SampleSizeResults } from './params.ts';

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
