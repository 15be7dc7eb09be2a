import { defineStudy } from '@calfarm/core';
import { secondsPerFit } from '../fitting.ts';
import { expiriesOf, weightedSmiles } from '../market.ts';
import { setupOf } from '../setup.ts';
import { fitCharts } from '../smile-charts.ts';
import { conclude } from './conclude.ts';
import { bestFit, metrics, params, valueStrikes } from './valuation.ts';

const SECONDS_PER_STRIKE = 3e-5;

export const surfacePrice = defineStudy({
  name: 'surface-price',
  description: 'European options and their Greeks, from Heston, Bates or SVI fitted to option quotes.',
  data: 'surface',
  params,
  metrics,
  conditions: ['model', 'weights'],
  starter: { maturity: [0.25, 0.5, 1] },
  mapAxes: ['strike', 'maturity'],
  optionAxes: ['maturity', 'strike'],

  defaults: (_given, { data }) => ({ strike: data.spot }),
  checkData: (surface) => void expiriesOf(surface),
  check: ({ weights }, context) => void weightedSmiles(weights, context),
  // The eight searches of a fit serve all its maturities, of which there are usually several.
  cost: (cell, context, strikes) => SECONDS_PER_STRIKE + secondsPerFit(setupOf(cell), context) / strikes,

  evaluateRun(cell, strikes, output, context) {
    valueStrikes(bestFit(setupOf(cell), context), cell, strikes, context).forEach((values, i) => {
      if (values) output.set(i, values);
      else output.fail(i, 'The fitted model has no price in floating point at this maturity and strike.');
    });
  },
  conclude,
  cellCharts: (cell, context) => fitCharts(bestFit(setupOf(cell), context), context),
});
