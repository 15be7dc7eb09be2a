import { defineStudy, type Metrics } from '@calfarm/core';
import type { OptionSurface } from '@calfarm/market-data';
import { BATES_PARAMETERS, type BatesModel } from '@calfarm/numerics';
import { restart } from '../../common-params.ts';
import { type Fit, fitSurface, rmseOf, secondsPerFit } from '../fitting.ts';
import { type SurfaceContext, weightedSmiles } from '../market.ts';
import { setupOf, setupParams } from '../setup.ts';
import { fitCharts } from '../smile-charts.ts';
import { conclude } from './conclude.ts';
import { across } from './history.ts';
import { type Cell, hestonMetrics, type MetricName, metrics } from './params.ts';
import { expiriesOf } from './quotes.ts';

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
  params: { ...setupParams, restart },
  metrics,
  conditions: ['model', 'weights'],
  starter: { model: ['heston', 'bates', 'svi'], restart: { from: 1, to: 4 } },
  ...common,
  evaluate: (cell, context) => ({ ...NO_PARAMETERS, ...evaluate(cell, context) }),
});

export const hestonSurface = defineStudy({
  name: 'heston-surface',
  description: 'Heston fitted to the implied volatilities of option quotes, from several starts.',
  params: { feller: setupParams.feller, restart },
  metrics: { sse: metrics.sse, rmse: metrics.rmse, ...hestonMetrics, iterations: metrics.iterations },
  starter: { restart: { from: 1, to: 16 } },
  ...common,
  evaluate,
});
