import { defineStudy, formatCount, InputError } from '@calfarm/core';
import { countPasses } from '../../count-passes.ts';
import { seriesChart } from './charts.ts';
import { conclude } from './conclude.ts';
import { fitWindow, metrics, params } from './window.ts';

export const ouFit = defineStudy({
  name: 'ou-fit',
  description: 'An Ornstein-Uhlenbeck process fitted by maximum likelihood: mean, speed and half-life.',
  version: 2,
  data: 'series',
  params,
  metrics,
  starter: { noise: ['estimated', 'none'] },
  mapAxes: ['window', 'noise'],

  defaults: (_given, { data }) => ({ window: data.close.length }),
  check({ window, dt }, { data }) {
    if (window > data.close.length) {
      const rows = formatCount(data.close.length, 'row');
      throw new InputError(`${window} is longer than the data, which has ${rows}.`, 'params.window');
    }
    if (dt === 'calendar' && !data.times) {
      throw new InputError('"calendar" needs dates, and the data has none. Give a number.', 'params.dt');
    }
  },
  cost: ({ window, dt, noise }) => window * (noise === 'estimated' ? 8e-6 : dt === 'calendar' ? 8e-7 : 2e-7),

  evaluate(cell, context) {
    const fit = fitWindow(cell, context);
    return {
      mean: fit && fit.mean,
      rate: fit ? fit.rate : 0,
      sigma: fit && fit.sigma,
      halfLife: fit && fit.halfLife,
      meanError: fit?.errors?.mean ?? null,
      rateError: fit?.errors?.rate ?? null,
      sigmaError: fit?.errors?.sigma ?? null,
      observationNoise: fit && fit.observationNoise,
      logLikelihood: fit && fit.logLikelihood,
    };
  },
  conclude,
  across: countPasses('mean reversion', ({ reverts }) => reverts === true),
  cellCharts(cell, context) {
    const fit = fitWindow(cell, context);
    return fit ? [seriesChart(fit, cell, context.data)] : [];
  },
});
