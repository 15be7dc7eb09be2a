import {
  type Conclusion,
  type Context,
  formatCount,
  formatNumber,
  formatPercent,
  type GroupResults,
  type Row,
} from '@calfarm/core';
import type { PriceSeries } from '@calfarm/market-data';
import { dieboldMariano, fitLastWindow, normalCdf } from '@calfarm/numerics';
import { sweptNames } from '../../swept.ts';
import { scoreCharts } from './charts.ts';
import { errorsOf, logPricesOf } from './forecasts.ts';
import type { Cell, MetricName } from './params.ts';

const ERRORS_NOTE = 'These standard errors assume independent residuals, so for prices they are too small.';

/** Fewer stretches of one horizon than this leave the variance of the test unknown. */
const FEWEST_STRETCHES = 10;

/** One-sided, and multiplied by the number of cells that had a chance to win (Bonferroni). */
function chanceOfLuck(cell: Cell, cells: number, context: Context<PriceSeries>): number | null {
  if (cell.scoreRows < FEWEST_STRETCHES * cell.horizon) return null;
  const errors = errorsOf(cell, context);
  const statistic = dieboldMariano(errors.trend, errors.randomWalk, cell.horizon);
  return statistic === null ? null : Math.min(1, cells * normalCdf(-statistic));
}

function describeSkill(
  { params, metrics }: Row<Cell, MetricName>,
  cells: number,
  pValue: number | null,
): string[] {
  const { skill, forecastRmse, randomWalkRmse } = metrics;
  if (skill === null) {
    return [
      'The price is constant over the scored horizons, so the random walk is exact and no trend can beat it.',
    ];
  }
  const model = `${cells > 1 ? 'The best trend' : 'The trend'} (degree ${params.degree}, window ${params.window})`;
  const errors =
    `${formatCount(params.horizon, 'row')} ahead its error in log price is ${formatNumber(forecastRmse)}, ` +
    `against ${formatNumber(randomWalkRmse)} for the last known price.`;
  if (skill <= 0) return [`${model} does not beat the random walk: ${errors}`];
  const test = `Diebold-Mariano test, allowing for ${formatCount(cells, 'cell')} tried`;
  return [
    `${model} beats the random walk by ${formatPercent(skill)}: ${errors}`,
    pValue === null
      ? 'The scored rows hold too few independent errors to say whether that is luck.'
      : pValue < 0.05
        ? `That is unlikely to be luck (p ${pValue < 0.001 ? '< 0.001' : `= ${formatNumber(pValue, 2)}`} by the ${test}).`
        : `That could well be luck (p = ${formatNumber(pValue, 2)} by the ${test}).`,
  ];
}

function describeForecast({ params, metrics }: Row<Cell, MetricName>, { close }: PriceSeries): string[] {
  if (metrics.forecast === null) return [];
  return [
    `From a last price of ${formatNumber(close[close.length - 1], 5)} it forecasts ` +
      `${formatNumber(metrics.forecast, 5)} in ${formatCount(params.horizon, 'row')}.`,
  ];
}

function warningsOf(results: GroupResults<Cell, MetricName>): string[] {
  const { objective } = results;
  if (objective === 'rSquared') return ['rSquared rises with the degree, and says nothing about forecasts.'];
  return sweptNames(results)
    .filter((name) => objective === 'forecastRmse' && ['horizon', 'scoreRows'].includes(name))
    .map(
      (name) => `Errors do not compare across values of ${name}. Set objective: skill to rank these cells.`,
    );
}

export function conclude(results: GroupResults<Cell, MetricName>, context: Context<PriceSeries>): Conclusion {
  const { best, cells } = results;
  if (!best) {
    return {
      findings: { fit: null, randomWalk: null },
      verdict: [`No cell has a value for ${results.objective}: the price is constant where it is measured.`],
    };
  }
  const { coefficients, standardErrors } = fitLastWindow(logPricesOf(context), best.params);
  const { skill } = best.metrics;
  const pValue = chanceOfLuck(best.params, cells, context);
  return {
    findings: {
      fit: { theta: coefficients, standardErrors, note: ERRORS_NOTE },
      randomWalk: { beaten: skill !== null && skill > 0, skill, pValue },
    },
    verdict: [...describeSkill(best, cells, pValue), ...describeForecast(best, context.data)],
    warnings: warningsOf(results),
    charts: scoreCharts(results),
  };
}
