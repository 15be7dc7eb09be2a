import { defineStudy } from '@calfarm/core';
import { pow } from '@calfarm/numerics';
import { cellCharts, sweepCharts } from './charts.ts';
import { judgeExpansion } from './findings.ts';
import { metrics, params, valueStrikes } from './valuation.ts';

export const hestonPrice = defineStudy({
  name: 'heston-price',
  description: 'European options under Heston: Fourier prices beside a polynomial expansion of the density.',
  params,
  metrics,
  starter: {
    spot: 100,
    v0: 0.04,
    kappa: 1,
    theta: 0.04,
    xi: 0.2,
    rho: -0.8,
    maturity: 0.1,
    order: [4, 6],
    strike: { from: 90, to: 110 },
  },
  mapAxes: ['strike', 'order'],

  // The strikes of a run share one matrix exponential.
  cost: ({ order }, _context, strikes) => 2e-5 + (4e-4 + 1e-8 * pow(order, 6)) / strikes,

  evaluateRun(cell, strikes, output, context) {
    valueStrikes(cell, strikes, context).forEach((values, i) => output.set(i, values));
  },
  conclude: (results) => ({ ...judgeExpansion(results), charts: sweepCharts(results) }),
  cellCharts,
});
