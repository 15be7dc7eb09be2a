import {
  type Conclusion,
  formatCount,
  formatNumber,
  formatValue,
  type GroupResults,
  type Row,
} from '@calfarm/core';
import { rangeOf } from '../../wording.ts';
import type { Cell, MetricName } from './params.ts';
import { reversionOf } from './process.ts';

const MOST_ROWS = 50_000;

function describeCell({ params, metrics }: Row<Cell, MetricName>): string {
  const start = `At time ${formatValue(params.maturity)} the ${params.process} process`;
  if (metrics.skewness === null) return `${start} is certain to be at ${formatNumber(metrics.mean)}.`;
  return (
    `${start} has the mean ${formatNumber(metrics.mean)} and the variance ${formatNumber(metrics.variance)}, ` +
    `with a skewness of ${formatNumber(metrics.skewness)} and an excess kurtosis of ${formatNumber(metrics.excessKurtosis)}.`
  );
}

function describeRanges(results: GroupResults<Cell, MetricName>): string[] {
  const range = (metric: MetricName): string => rangeOf(results.statistics(metric));
  const cells = formatCount(results.statistics('mean').count, 'cell');
  const sentences = [`Over ${cells} the mean ${range('mean')}, and the variance ${range('variance')}.`];
  if (results.statistics('skewness').count > 0) {
    sentences.push(
      `The skewness ${range('skewness')}, and the excess kurtosis ${range('excessKurtosis')}. A normal law has 0 for both.`,
    );
  }
  return sentences;
}

/** Feller's test: the drift at an edge must outweigh the noise near it. */
function reachesEdge(cell: Cell): boolean {
  const reversion = reversionOf(cell);
  if (!reversion || (cell.process !== 'square-root' && cell.process !== 'jacobi')) return false;
  const { kappa, theta, sigma } = reversion;
  return 2 * kappa * (cell.process === 'jacobi' ? Math.min(theta, 1 - theta) : theta) < sigma * sigma;
}

/** GARCH's n-th moment grows at the rate n·((n − 1)σ²/2 − κ). */
function growsWithoutBound(cell: Cell): boolean {
  const reversion = reversionOf(cell);
  return cell.process === 'garch' && reversion !== null && 3 * reversion.sigma ** 2 > 2 * reversion.kappa;
}

export function describeMoments(results: GroupResults<Cell, MetricName>): Conclusion {
  const rows = results.rows(MOST_ROWS).filter(({ error }) => error === null);
  if (rows.length === 0) return {};
  const findings = {
    reachesEdge: rows.some(({ params }) => reachesEdge(params)),
    unboundedKurtosis: rows.some(({ params }) => growsWithoutBound(params)),
  };
  const verdict = results.cells === 1 ? [describeCell(rows[0])] : describeRanges(results);
  if (findings.reachesEdge) {
    verdict.push(
      'Where 2κθ < σ² the process reaches 0, and a jacobi process reaches 1 where 2κ(1 − θ) < σ². The moments hold there too.',
    );
  }
  if (findings.unboundedKurtosis) {
    verdict.push(
      'Where 3σ² > 2κ the fourth moment of the garch process never settles: it grows exponentially with the maturity.',
    );
  }
  return { findings, verdict };
}
