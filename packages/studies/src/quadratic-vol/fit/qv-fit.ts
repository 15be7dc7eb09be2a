import { defineStudy } from '@calfarm/core';
import { checkHistory, fitCurve, historyOf, periodsInDates, secondsPerFit } from '../fitting.ts';
import { fitCharts } from './charts.ts';
import { conclude } from './findings.ts';
import { metrics, params } from './params.ts';

export const qvFit = defineStudy({
  name: 'qv-fit',
  description: 'Quadratic local volatility fitted to one price history, by particle swarm restarts.',
  data: 'series',
  params,
  metrics,
  objective: 'loss',
  conditions: ['periodsPerYear', 'particles'],
  starter: { restart: { from: 1, to: 16 } },

  defaults: (given, context) => ({ periodsPerYear: given.periodsPerYear ?? periodsInDates(context) }),
  checkData: checkHistory,
  cost: (cell, { data }) => secondsPerFit(data.close.length, cell.particles),

  evaluate(cell, context) {
    const { x0, ...fitted } = fitCurve(historyOf(context), cell, context.seed);
    return fitted;
  },
  conclude,
  cellCharts: fitCharts,
});
