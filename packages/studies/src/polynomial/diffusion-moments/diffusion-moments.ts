import { defineStudy } from '@calfarm/core';
import { cellCharts } from './charts.ts';
import { describeMoments } from './findings.ts';
import { metrics, params } from './params.ts';
import { checkProcess, shapeAt } from './process.ts';

export const diffusionMoments = defineStudy({
  name: 'diffusion-moments',
  description: 'The exact mean, variance, skewness and kurtosis of a scalar polynomial diffusion.',
  params,
  metrics,
  starter: {
    process: ['ou', 'garch', 'square-root', 'jacobi'],
    kappa: 2,
    theta: 0.3,
    sigma: 0.4,
    x0: 0.1,
    maturity: { from: 0.1, to: 2, step: 0.1 },
  },
  mapAxes: ['maturity', 'process'],

  check: checkProcess,
  cost: () => 4e-4,
  evaluate: (cell) => shapeAt(cell, cell.maturity),
  conclude: describeMoments,
  cellCharts,
});
