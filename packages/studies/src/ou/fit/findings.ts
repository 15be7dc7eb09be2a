import { metricChart } from '@calfarm/charts';
import {
  type Conclusion,
  type Context,
  formatCount,
  formatNumber,
  formatPercent,
  type GroupResults,
} from '@calfarm/core';
import type { PriceSeries } from '@calfarm/market-data';
import { unitRootTest, type UnitRootTest } from '@calfarm/numerics';
import { sweptNames } from '../../swept.ts';
import { rangeOf, short } from '../../wording.ts';
import { seriesChart } from './charts.ts';
import type { Cell, MetricName } from './params.ts';
import { fitWindow, type WindowFit } from './window-fit.ts';

type Results = GroupResults<Cell, MetricName>;

function timeOf(length: number, { dt }: Cell): string {
  if (dt === 'calendar') return `${short(length)} days`;
  return dt === 1 ? `${short(length)} rows` : `${short(length)} units of time (${short(length / dt)} rows)`;
}

function describeFit(fit: WindowFit, cell: Cell, test: UnitRootTest): string[] {
  const withError = (name: 'mean' | 'rate' | 'sigma'): string =>
    formatNumber(fit[name]) + (fit.errors ? ` ± ${formatNumber(fit.errors[name], 2)}` : '');
  const rows = `the last ${formatCount(cell.window, 'row')}`;
  const reversion = `to ${formatNumber(fit.mean)} with a half-life of ${timeOf(fit.halfLife, cell)}`;
  const evidence = `Dickey-Fuller statistic ${short(test.statistic)}, where 5% needs ${short(test.criticalValue)}`;
  const noise =
    fit.observationNoise > 0
      ? ` The observation noise is ${short(fit.observationNoise)}.`
      : ' The likelihood is highest with no observation noise.';
  return [
    test.rejectsRandomWalk
      ? `Over ${rows} the series reverts ${reversion}. A random walk would rarely look like this (${evidence}).`
      : `Over ${rows} the series cannot be told from a random walk (${evidence}). The fit reverts ` +
        `${reversion}, but a fit to a random walk usually reverts too.`,
    `The mean is ${withError('mean')}, the rate ${withError('rate')} and sigma ${withError('sigma')}` +
      `${fit.errors ? ', each with one standard error' : ''}.${cell.noise === 'estimated' ? noise : ''}`,
  ];
}

function describeSweep(results: Results): string[] {
  const halfLives = results.statistics('halfLife');
  if (halfLives.count < 2) return [];
  const units = sweptNames(results).includes('dt') ? ', each in the unit of its dt' : '';
  return [
    'Those figures are from the likeliest cell of the longest window. ' +
      `Over ${formatCount(halfLives.count, 'fit')} the half-life ${rangeOf(halfLives, short)}${units}.`,
  ];
}

function warningsOf(fit: WindowFit): string[] {
  // The slope of an autoregression is too low by about (1 + 3·slope)/n, so a slow rate is too high by 4/span.
  const bias = 4 / (fit.rate * fit.span);
  const warnings: string[] = [];
  if (bias > 0.2) {
    const share = bias < 1 ? `about ${formatPercent(bias, 0)}` : 'all';
    warnings.push(
      `The window spans only ${short(fit.span / fit.halfLife)} half-lives. Short samples overstate the rate: ` +
        `${share} of this one may be bias, and its standard error does not show that.`,
    );
  }
  if (!fit.errors) warnings.push('The likelihood is too flat at its peak to give standard errors.');
  return warnings;
}

export function conclude(results: Results, { data }: Context<PriceSeries>): Conclusion {
  const rows = results.rows();
  const answered = rows.filter((row) => row.error === null);
  if (answered.length === 0) {
    return {
      findings: { fit: null, unitRoot: null },
      verdict: [`No Ornstein-Uhlenbeck process fits. ${rows[0].error}`],
    };
  }
  // Likelihoods compare only within one window.
  const { params: cell } = answered.reduce((best, row) => {
    const longer = row.params.window - best.params.window;
    return (longer || Number(row.metrics.logLikelihood) - Number(best.metrics.logLikelihood)) > 1e-6
      ? row
      : best;
  });
  const fit = fitWindow(cell, data);
  const { mean, rate, sigma, halfLife, observationNoise, stationaryDeviation } = fit;
  const unitRoot = unitRootTest(fit.likelihoodRatio, cell.window - 1);
  return {
    findings: {
      fit: { ...cell, mean, rate, sigma, halfLife, observationNoise, stationaryDeviation },
      unitRoot,
    },
    verdict: [...describeFit(fit, cell, unitRoot), ...describeSweep(results)],
    warnings: warningsOf(fit),
    charts: [
      // The report draws the first cell anyway, which need not be the one that the verdict is about.
      ...(cell === answered[0].params
        ? []
        : [{ ...seriesChart(cell, data), title: 'The fit of the verdict' }]),
      ...(['halfLife', 'mean'] as const).flatMap((metric) => metricChart(results, { metric }) ?? []),
    ],
  };
}
