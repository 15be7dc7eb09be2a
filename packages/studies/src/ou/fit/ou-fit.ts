import { metricChart, timeAxis, xyChart } from '@calfarm/charts';
import {
  CellError,
  type Chart,
  type Conclusion,
  type Context,
  defineStudy,
  formatCount,
  formatNumber,
  formatPercent,
  formatRange,
  formatShort,
  type GroupResults,
  InputError,
  type Metric,
  sweptNames,
} from '@calfarm/core';
import type { PriceSeries } from '@calfarm/market-data';
import {
  exactTransition,
  fitOu,
  normalQuantile,
  type OuFit,
  unitRootTest,
  type UnitRootTest,
} from '@calfarm/numerics';
import * as z from 'zod';

const params = {
  window: z.int().positive().optional().describe('How many of the last rows to fit. By default all.'),
  dt: z
    .union([z.number().min(1e-12).max(1e12), z.literal('calendar')], {
      error: 'must be a positive number, from 1e-12 to 1e12, or "calendar"',
    })
    .default(1)
    .describe('The time between rows, or "calendar" for the gaps between the dates, in days.'),
  noise: z
    .enum(['none', 'estimated'])
    .default('none')
    .describe('Whether the values carry an observation error, whose size is then estimated too.'),
};

const metrics = {
  mean: { description: 'The level that the series reverts to.' },
  rate: { description: 'The speed of reversion, per unit of time.' },
  sigma: { description: 'The volatility, in units of the series per square root of time.' },
  halfLife: { description: 'The time in which a distance from the mean halves: ln 2 / rate.' },
  meanError: { description: 'The standard error of the mean.' },
  rateError: { description: 'The standard error of the rate.' },
  sigmaError: { description: 'The standard error of sigma.' },
  observationNoise: { description: 'The standard deviation of the observation error. 0 unless estimated.' },
  logLikelihood: { description: 'The log likelihood, given the first value of the window.' },
} satisfies Record<string, Metric>;

type Cell = Required<z.output<z.ZodObject<typeof params>>>;
type MetricName = keyof typeof metrics;

const DAY_MILLISECONDS = 86_400_000;

interface WindowFit extends OuFit {
  halfLife: number;
  /** The standard deviation of the process around its mean, in the long run. */
  stationaryDeviation: number;
  /** The time from the window's first row to its last. */
  span: number;
}

function gapsOf({ window, dt }: Cell, { times }: PriceSeries): Float64Array {
  if (dt !== 'calendar') return new Float64Array(window - 1).fill(dt);
  if (!times) throw new CellError('The data has no dates.');
  const dates = times.subarray(-window);
  return dates.subarray(1).map((date, i) => (date - dates[i]) / DAY_MILLISECONDS);
}

/** Throws a CellError with the reason where the window has no fit. */
function fitWindow(cell: Cell, data: PriceSeries): WindowFit {
  const gaps = gapsOf(cell, data);
  const fit = fitOu(data.close.subarray(-cell.window), {
    dt: gaps,
    estimateNoise: cell.noise === 'estimated',
  });
  if ('reason' in fit) throw new CellError(fit.reason);
  return {
    ...fit,
    halfLife: Math.LN2 / fit.rate,
    stationaryDeviation: fit.sigma / Math.sqrt(2 * fit.rate),
    span: gaps.reduce((sum, gap) => sum + gap),
  };
}

const FORECAST_POINTS = 40;

function seriesChart(cell: Cell, data: PriceSeries): Chart {
  const { mean, rate, sigma, halfLife, span, observationNoise } = fitWindow(cell, data);
  const { axis, values } = timeAxis(data);
  const x = values.subarray(-cell.window);
  const y = data.close.subarray(-cell.window);
  const lastX = x[x.length - 1];
  const lastY = y[y.length - 1];

  const reach = Math.min(span / 3, Math.max(4 * halfLife, span / 10));
  const ahead = Array.from({ length: FORECAST_POINTS + 1 }, (_, i) => {
    // Closer together at the start, where the band opens quickly.
    const time = reach * (i / FORECAST_POINTS) ** 2;
    const { decay, varianceTime } = exactTransition(rate, time);
    const variance = sigma ** 2 * varianceTime + observationNoise ** 2 * (1 + decay ** 2);
    return {
      x: lastX + ((lastX - x[0]) * time) / span,
      expected: mean + decay * (lastY - mean),
      margin: normalQuantile(0.975) * Math.sqrt(variance),
    };
  });
  const forecast = { name: 'Forecast', x: ahead.map((point) => point.x) };
  return xyChart({
    title: 'The series and its forecast',
    caption:
      `Fitted to the last ${formatCount(cell.window, 'row')}. The forecast starts from the last value, and its ` +
      '95% band takes the fitted parameters as exact.',
    x: axis,
    y: { title: 'Value' },
    series: [
      { name: 'Series', x, y, muted: true },
      { ...forecast, y: ahead.map((point) => point.expected) },
    ],
    bands: [
      {
        ...forecast,
        low: ahead.map((point) => point.expected - point.margin),
        high: ahead.map((point) => point.expected + point.margin),
      },
    ],
    rules: [{ y: mean, label: 'mean' }],
  });
}

type Results = GroupResults<Cell, MetricName>;

function timeOf(length: number, { dt }: Cell): string {
  if (dt === 'calendar') return `${formatShort(length)} days`;
  return dt === 1
    ? `${formatShort(length)} rows`
    : `${formatShort(length)} units of time (${formatShort(length / dt)} rows)`;
}

function describeFit(fit: WindowFit, cell: Cell, test: UnitRootTest): string[] {
  const withError = (name: 'mean' | 'rate' | 'sigma'): string =>
    formatNumber(fit[name]) + (fit.errors ? ` ± ${formatNumber(fit.errors[name], 2)}` : '');
  const rows = `the last ${formatCount(cell.window, 'row')}`;
  const reversion = `to ${formatNumber(fit.mean)} with a half-life of ${timeOf(fit.halfLife, cell)}`;
  const evidence = `Dickey-Fuller statistic ${formatShort(test.statistic)}, where 5% needs ${formatShort(test.criticalValue)}`;
  const noise =
    fit.observationNoise > 0
      ? ` The observation noise is ${formatShort(fit.observationNoise)}.`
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
      `Over ${formatCount(halfLives.count, 'fit')} the half-life ${formatRange(halfLives, formatShort)}${units}.`,
  ];
}

function warningsOf(fit: WindowFit): string[] {
  // The slope of an autoregression is too low by about (1 + 3·slope)/n, so a slow rate is too high by 4/span.
  const bias = 4 / (fit.rate * fit.span);
  const warnings: string[] = [];
  if (bias > 0.2) {
    const share = bias < 1 ? `about ${formatPercent(bias, 0)}` : 'all';
    warnings.push(
      `The window spans only ${formatShort(fit.span / fit.halfLife)} half-lives. Short samples overstate the rate: ` +
        `${share} of this one may be bias, and its standard error does not show that.`,
    );
  }
  if (!fit.errors) warnings.push('The likelihood is too flat at its peak to give standard errors.');
  return warnings;
}

function conclude(results: Results, { data }: Context<PriceSeries>): Conclusion {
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

export const ouFit = defineStudy({
  name: 'ou-fit',
  description: 'An Ornstein-Uhlenbeck process fitted by maximum likelihood: mean, speed and half-life.',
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

  evaluate(cell, { data }) {
    const { mean, rate, sigma, halfLife, errors, observationNoise, logLikelihood } = fitWindow(cell, data);
    return {
      mean,
      rate,
      sigma,
      halfLife,
      meanError: errors && errors.mean,
      rateError: errors && errors.rate,
      sigmaError: errors && errors.sigma,
      observationNoise,
      logLikelihood,
    };
  },
  conclude,
  cellCharts: (cell, { data }) => [seriesChart(cell, data)],
});
