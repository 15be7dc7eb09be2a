import { metricChart } from '@calfarm/charts';
import { type Chart, commonParams, type Conclusion, defineStudy, type Metrics } from '@calfarm/core';
import type { OptionSurface } from '@calfarm/market-data';
import { BATES_PARAMETERS, type BatesModel } from '@calfarm/numerics';
import { type Fit, fitSurface, rmseOf, secondsPerFit } from '../fitting.ts';
import { expiriesOf, type SurfaceContext, weightedSmiles } from '../market.ts';
import { inputNotes, inputWarnings } from '../remarks.ts';
import { setupOf, setupParams } from '../setup.ts';
import { fitCharts } from '../smile-charts.ts';
import { comparisonCharts, restartChart } from './charts.ts';
import { dayOf } from './day.ts';
import { examineFits } from './findings.ts';
import { across } from './history.ts';
import { profileCharts } from './profiles.ts';
import { type Cell, type FitResults, hestonMetrics, type MetricName, metrics, sseOf } from './results.ts';
import { verdictOf, warningsOf } from './verdict.ts';

const MOST_ROWS = 100_000;

function conclude(results: FitResults, context: SurfaceContext): Conclusion {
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
    verdict: verdictOf(findings),
    warnings: [...warningsOf(findings, context), ...inputWarnings(cells, context)],
    notes: inputNotes(cells, context),
    charts,
    ...dayOf(findings, fits[0], context),
  };
}

const fitCell = (cell: Cell, context: SurfaceContext): Fit =>
  fitSurface(setupOf(cell), cell.restart, context);

function evaluate(cell: Cell, context: SurfaceContext): Metrics<MetricName> {
  const fit = fitCell(cell, context);
  const { sse, parameters, iterations } = fit;
  return { sse, rmse: rmseOf(fit, context), ...(parameters as BatesModel), iterations };
}

const NO_PARAMETERS = Object.fromEntries(BATES_PARAMETERS.map((name) => [name, null]));

const common = {
  data: 'surface' as const,
  objective: 'sse' as const,
  checkData: (surface: OptionSurface) => void expiriesOf(surface),
  check: (cell: Cell, context: SurfaceContext) => void weightedSmiles(setupOf(cell).weights, context),
  cost: (cell: Cell, context: SurfaceContext) => secondsPerFit(setupOf(cell), context),
  conclude,
  across,
  cellCharts: (cell: Cell, context: SurfaceContext) => fitCharts(fitCell(cell, context), context),
};

export const surfaceFit = defineStudy({
  name: 'surface-fit',
  description: 'Heston, Bates or arbitrage-free SVI fitted to option quotes, on one day or day after day.',
  params: { ...setupParams, restart: commonParams.restart },
  metrics,
  conditions: ['model', 'weights'],
  starter: { model: ['heston', 'bates', 'svi'], restart: { from: 1, to: 4 } },
  ...common,
  evaluate: (cell, context) => ({ ...NO_PARAMETERS, ...evaluate(cell, context) }),
});

export const hestonSurface = defineStudy({
  name: 'heston-surface',
  description: 'Heston fitted to the implied volatilities of option quotes, from several starts.',
  params: { feller: setupParams.feller, restart: commonParams.restart },
  metrics: { sse: metrics.sse, rmse: metrics.rmse, ...hestonMetrics, iterations: metrics.iterations },
  starter: { restart: { from: 1, to: 16 } },
  ...common,
  evaluate,
});
