import { metricChart } from '@calfarm/charts';
import {
  type Chart,
  commonParams,
  type Conclusion,
  defineStudy,
  type Context,
  type Study,
  type StudyDefinition,
} from '@calfarm/core';
import type { OptionSurface } from '@calfarm/market-data';
import { HESTON_PARAMETERS } from '@calfarm/numerics';
import { type Fit, fitSurface, rmseOf, secondsPerFit } from '../fitting.ts';
import { fitTables } from '../local-volatility.ts';
import { defineSurfaceStudy, SurfaceModels } from '../models.ts';
import { poolFor } from '../pull.ts';
import { expiriesOf, type SurfaceContext, weightedSmiles } from '../market.ts';
import { inputNotes, inputWarnings } from '../remarks.ts';
import { checkFixed, conditionParams, setupOf, setupParams } from '../setup.ts';
import { fitCharts } from '../smile-charts.ts';
import { comparisonCharts, restartChart } from './charts.ts';
import { dayOf } from './day.ts';
import { examineFits } from './findings.ts';
import { across } from './history.ts';
import { profileCharts } from './profiles.ts';
import { type Cell, type FitResults, fitMetrics, sseOf } from './results.ts';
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
      hasSeveralEnds ? restartChart(rows, context) : null,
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

type Hooks = { data: 'surface' } & Omit<
  StudyDefinition<Record<never, never>, Cell, Cell, OptionSurface, string>,
  'name' | 'params' | 'defaults'
>;

/** What the two studies share: all but their names and their parameters. */
function hooksFor(models: SurfaceModels, parameters: readonly string[]): Hooks {
  const within = (context: Context<OptionSurface>): SurfaceContext => ({ ...context, models });
  const fitCell = (cell: Cell, context: Context<OptionSurface>): Fit =>
    fitSurface(setupOf(cell, { models }), cell.restart, within(context));
  const empty = Object.fromEntries(parameters.map((name) => [name, null]));
  return {
    data: 'surface',
    metrics: fitMetrics(parameters, models),
    objective: 'sse',
    checkData: (surface) => void expiriesOf(surface),
    check(cell, context) {
      const setup = setupOf(cell, { models });
      checkFixed(setup, models);
      weightedSmiles(setup.weights, within(context));
    },
    cost: (cell, context) => secondsPerFit(setupOf(cell, { models }), within(context)),
    evaluate(cell, context) {
      const fit = fitCell(cell, context);
      return {
        sse: fit.sse,
        rmse: rmseOf(fit, within(context)),
        ...empty,
        ...fit.parameters,
        iterations: fit.iterations,
      };
    },
    conclude: (results, context) => conclude(results, within(context)),
    across,
    cellCharts: (cell, context) => fitCharts(fitCell(cell, context), within(context)),
    cellTables: (cell, context) => fitTables(() => fitCell(cell, context), within(context)),
  };
}

export const surfaceFit = defineSurfaceStudy((models, axes): Study => {
  models.refuseClashes([...Object.keys({ ...conditionParams, ...fitMetrics([], models) }), 'restart']);
  const study = defineStudy({
    name: 'surface-fit',
    version: 2,
    description:
      'Heston, Bates, SVI or any model from its equations fitted to option quotes, on one day or day after day.',
    params: { ...setupParams(models), restart: commonParams.restart },
    conditions: ['model', 'weights', 'pull'],
    starter: {
      ...(models.declared.length === 0 && { model: ['heston', 'bates', 'svi'] }),
      restart: { from: 1, to: 4 },
    },
    ...hooksFor(models, models.parameters),
  });
  return { ...study, ...poolFor(axes) };
});

export const hestonSurface = defineStudy({
  name: 'heston-surface',
  version: 2,
  description: 'Heston fitted to the implied volatilities of option quotes, from several starts.',
  params: { feller: conditionParams.feller, restart: commonParams.restart },
  starter: { restart: { from: 1, to: 16 } },
  ...hooksFor(new SurfaceModels(), HESTON_PARAMETERS),
});
