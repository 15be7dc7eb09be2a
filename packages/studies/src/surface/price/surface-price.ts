import { type Context, defineStudy, type Study } from '@calfarm/core';
import type { OptionSurface } from '@calfarm/market-data';
import {
  checkContract,
  contractParams,
  isPlain,
  NO_PRICE,
  SECONDS_BY_METHOD,
} from '../../contracts/contract.ts';
import { secondsPerFit } from '../fitting.ts';
import { fitTables } from '../local-volatility.ts';
import { expiriesOf, type SurfaceContext, weightedSmiles } from '../market.ts';
import { defineSurfaceStudy } from '../models.ts';
import { poolFor } from '../pull.ts';
import { checkFixed, conditionParams, setupOf, setupParams } from '../setup.ts';
import { fitCharts } from '../smile-charts.ts';
import { conclude } from './conclude.ts';
import { fitFor, metrics, valueStrikes } from './valuation.ts';

const SECONDS_PER_STRIKE = 3e-5;

export const surfacePrice = defineSurfaceStudy((models, axes): Study => {
  models.refuseClashes(Object.keys({ ...conditionParams, ...contractParams, ...metrics }));
  const within = (context: Context<OptionSurface>): SurfaceContext => ({ ...context, models });
  const study = defineStudy({
    name: 'surface-price',
    version: 2,
    description:
      'European, American, barrier and Asian options and their Greeks, from any model fitted to option quotes.',
    data: 'surface',
    params: { ...setupParams(models), ...contractParams },
    metrics,
    conditions: ['model', 'weights', 'pull'],
    starter: { maturity: [0.25, 0.5, 1] },
    mapAxes: ['strike', 'maturity'],
    optionAxes: ['maturity', 'strike'],

    defaults: (_given, { data }) => ({ strike: data.spot }),
    checkData: (surface) => void expiriesOf(surface),
    check(cell, context) {
      checkFixed(setupOf(cell, { models }), models);
      checkContract(cell);
      weightedSmiles(cell.weights, within(context));
    },
    // The searches of a fit serve all its maturities, of which there are usually several.
    cost(cell, context, strikes) {
      const pricing = isPlain(cell) ? 0 : SECONDS_BY_METHOD[(cell.fixings ?? 1) > 1 ? 'paths' : 'grid'];
      return (
        SECONDS_PER_STRIKE + (secondsPerFit(setupOf(cell, { models }), within(context)) + pricing) / strikes
      );
    },

    evaluateRun(cell, strikes, output, context) {
      valueStrikes(cell, strikes, within(context)).forEach((values, i) => {
        if (values) output.set(i, values);
        else output.fail(i, NO_PRICE);
      });
    },
    conclude: (results, context) => conclude(results, within(context)),
    cellCharts: (cell, context) => fitCharts(fitFor(cell, within(context)), within(context)),
    cellTables: (cell, context) => fitTables(() => fitFor(cell, within(context)), within(context)),
  });
  return { ...study, ...poolFor(axes) };
});
