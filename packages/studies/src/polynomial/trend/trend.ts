import { defineStudy, formatCount, InputError } from '@calfarm/core';
import { requirePositive } from '@calfarm/market-data';
import { fitLastWindow } from '@calfarm/numerics';
import { errorChart, fitChart } from './charts.ts';
import { conclude } from './findings.ts';
import { errorsOf, logPricesOf } from './forecasts.ts';
import { type Cell, metrics, params } from './params.ts';

function rootMeanSquare(errors: Float64Array): number {
  return Math.sqrt(errors.reduce((sum, error) => sum + error * error, 0) / errors.length);
}

function checkWindow({ scoreRows, horizon, degree, window }: Cell, rows: number): void {
  if (window <= degree) {
    throw new InputError(`${window} must be above the degree, which is ${degree}.`, 'params.window');
  }
  const needed = window + horizon + scoreRows - 1;
  if (needed <= rows) return;
  const longest = window - (needed - rows);
  const culprit = longest > degree ? 'window' : horizon > scoreRows ? 'horizon' : 'scoreRows';
  throw new InputError(
    `A window of ${window}, a horizon of ${horizon} and ${scoreRows} scoreRows need ` +
      `${formatCount(needed, 'row')}, and the data has ${formatCount(rows)}.` +
      (longest > degree ? ` The longest window that fits is ${longest}.` : ''),
    `params.${culprit}`,
  );
}

export const trend = defineStudy({
  name: 'trend',
  description: 'Polynomial trends in the log price, scored by their forecasts against a random walk.',
  data: 'series',
  params,
  metrics,
  objective: 'forecastRmse',
  conditions: ['scoreRows', 'horizon'],
  starter: { scoreRows: 126, degree: { from: 0, to: 3 }, window: { from: 10, to: 120, step: 10 } },
  mapAxes: ['window', 'degree'],

  checkData: requirePositive,
  check: (cell, { data }) => checkWindow(cell, data.close.length),
  cost: ({ scoreRows, degree, window }) => 3e-5 + window * (1.5e-9 * scoreRows + 1.5e-7 * (degree + 2)),

  evaluate(cell, context) {
    const errors = errorsOf(cell, context);
    const forecastRmse = rootMeanSquare(errors.trend);
    const randomWalkRmse = rootMeanSquare(errors.randomWalk);
    const fit = fitLastWindow(logPricesOf(context), cell);
    // A high degree far ahead can give a log price whose exponential no number holds.
    const forecast = Math.exp(fit.at(cell.window + cell.horizon));
    return {
      forecastRmse,
      randomWalkRmse,
      skill: randomWalkRmse > 0 ? 1 - forecastRmse / randomWalkRmse : null,
      forecast: forecast > 0 && forecast < Infinity ? forecast : null,
      rSquared: fit.rSquared,
    };
  },
  conclude,
  cellCharts: (cell, context) => [fitChart(cell, context), errorChart(cell, context)],
});
