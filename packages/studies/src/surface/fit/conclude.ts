import { metricChart } from '@calfarm/charts';
import type { Chart, Conclusion } from '@calfarm/core';
import type { SurfaceContext } from '../market.ts';
import { inputNotes, inputWarnings } from '../remarks.ts';
import { comparisonCharts, restartChart } from './charts.ts';
import { dayOf } from './day.ts';
import { examineFits } from './findings.ts';
import { sseOf } from './optima.ts';
import type { FitResults } from './params.ts';
import { profileCharts } from './profiles.ts';
import { verdictOf, warningsOf } from './verdict.ts';

const MOST_ROWS = 100_000;

export function conclude(results: FitResults, context: SurfaceContext): Conclusion {
  const { best, tiles } = results;
  if (!best) return {};
  const drawn = results.rows(MOST_ROWS).filter(({ error, index }) => error === null && index !== best.index);
  const rows = [best, ...drawn].sort((a, b) => sseOf(a) - sseOf(b));
  const cells = rows.map(({ params }) => params);
  const { findings, fits } = examineFits(best, rows, context);
  const { models, profiles } = findings;
  const isFixedGrid = [tiles?.x, tiles?.y].every((axis) => axis?.name.startsWith('fix'));
  const hasSeveralEnds =
    models.some(({ restarts, restartsAgreeing }) => restartsAgreeing < restarts) ||
    (findings.optimumCount > models.length && profiles.length === 0);
  const charts = (): Chart[] =>
    [
      ...profileCharts(profiles, findings, results),
      isFixedGrid ? metricChart(results, { metric: 'rmse' }) : null,
      ...(fits.length > 1 ? comparisonCharts(fits, context) : []),
      hasSeveralEnds ? restartChart(rows) : null,
    ].filter((chart) => chart !== null);
  return {
    findings: { ...findings },
    verdict: verdictOf(findings, context),
    warnings: [...warningsOf(findings, context), ...inputWarnings(cells, context)],
    notes: inputNotes(cells, context),
    charts,
    ...dayOf(findings, fits[0], context),
  };
}
