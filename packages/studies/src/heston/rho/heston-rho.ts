import { defineStudy, InputError } from '@calfarm/core';
import { periodsPerYear } from '@calfarm/market-data';
import { drawFilterNumbers, hestonLikelihood, Random } from '@calfarm/numerics';
import { countPasses } from '../../count-passes.ts';
import { pathChart } from './charts.ts';
import { conclude } from './findings.ts';
import { checkHistory, historyOf, metrics, params, pathError } from './history.ts';

export const hestonRho = defineStudy({
  name: 'heston-rho',
  description: 'Heston fitted to one price history by likelihood, with an interval for rho.',
  version: 2,
  data: 'series',
  params,
  metrics,
  objective: 'logLikelihood',
  conditions: ['periodsPerYear', 'particles'],
  starter: { replicate: { from: 1, to: 4 }, rho: { from: -1, to: 1, step: 0.05 } },
  mapAxes: ['rho', 'replicate'],

  defaults(given, context) {
    const { theta, dynamics } = historyOf(context).moments;
    const kappa = given.kappa ?? dynamics?.kappa;
    const xi = given.xi ?? dynamics?.xi;
    if (kappa === undefined || xi === undefined) {
      throw new InputError(
        'The data show no stochastic volatility (their returns lack fat tails or clustering), so kappa and ' +
          'xi have no moment estimates. Give both, per row, or use a longer history.',
        kappa === undefined ? 'params.kappa' : 'params.xi',
      );
    }
    const rowsPerYear = context.memo('periodsPerYear', 'dates', () => periodsPerYear(context.data));
    return { kappa, theta, xi, periodsPerYear: rowsPerYear };
  },
  checkData: checkHistory,
  cost: ({ particles }, { data }) => data.close.length * (6e-9 * particles + 2e-7),

  evaluate(cell, context) {
    const { particles, replicate } = cell;
    const likelihood = context.memo('filter', `${particles}/${replicate}`, () => {
      const { residuals } = historyOf(context);
      const random = new Random(context.seed, 'heston-filter', replicate);
      return hestonLikelihood(residuals, drawFilterNumbers(residuals.length, particles, random));
    });
    return { logLikelihood: likelihood(cell), pathError: pathError(cell, context) };
  },
  conclude,
  across: countPasses('a rho other than 0', ({ rhoSign }) => rhoSign === 1 || rhoSign === -1),
  cellCharts: (cell, context) => [pathChart(cell, context)],
});
