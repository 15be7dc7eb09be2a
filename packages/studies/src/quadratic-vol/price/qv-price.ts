import { defineStudy } from '@calfarm/core';
import { checkHistory } from '../fitting.ts';
import { pricedCurveCharts } from './charts.ts';
import { conclude } from './findings.ts';
import { checkCurve, fillCurve, metrics, params, valueOption } from './valuation.ts';

// One solve takes some milliseconds and serves every strike of its maturity.
const SECONDS_PER_CELL = 2e-3;

export const qvPrice = defineStudy({
  name: 'qv-price',
  description: 'European options under quadratic local volatility, from given parameters or a fit to data.',
  data: 'optional-series',
  params,
  metrics,
  starter: {
    sigma0: 0.25,
    q: 0,
    s: 2,
    x0: 100,
    rate: 0.03,
    maturity: [0.25, 1],
    strike: { from: 70, to: 140, step: 5 },
  },
  mapAxes: ['strike', 'maturity'],

  defaults: fillCurve,
  checkData(data) {
    if (data) checkHistory(data);
  },
  check: checkCurve,
  cost: () => SECONDS_PER_CELL,

  evaluate: valueOption,
  conclude,
  cellCharts: pricedCurveCharts,
});
