import { metricChart } from '@calfarm/charts';
import {
  CellError,
  type Conclusion,
  type Context,
  formatCount,
  formatNumber,
  formatRange,
  formatShort,
  type GroupResults,
  sweptNames,
} from '@calfarm/core';
import type { PriceSeries } from '@calfarm/market-data';
import { rateInterval, residualCorrelation, unitRootTest, type UnitRootTest } from '@calfarm/numerics';
import { seriesChart } from './charts.ts';
import { type Cell, fitWindow, gapsOf, type MetricName, type WindowFit } from './window.ts';

type Results = GroupResults<Cell, MetricName>;

function timeOf(length: number, { dt }: Cell): string {
  if (dt === 'calendar') return `${formatShort(length)} days`;
  return dt === 1
    ? `${formatShort(length)} rows`
    : `${formatShort(length)} units of time (${formatShort(length / dt)} rows)`;
}

/** Of the residuals' correlation. A fit with noise is slow, and without even this hint of any it changes nothing. */
const NOISE_HINT = -1;
/** Noise this clear and large would raise a slow rate by 40% or more, so the verdict's fit allows for it too. */
const CLEAR_NOISE = { ratio: -3, correlation: -0.15 };

const ESTIMATES = ['mean', 'rate', 'sigma', 'halfLife', 'observationNoise'] as const;

interface Judged {
  /** That of the verdict, which has noise where that is clear. */
  cell: Cell;
  /** Null where nothing reverts, once the noise is allowed for. */
  fit: WindowFit | null;
  unitRoot: UnitRootTest;
}

function judge(cell: Cell, own: WindowFit, context: Context<PriceSeries>): Judged {
  const testOf = (fit: WindowFit | null): UnitRootTest =>
    unitRootTest(fit?.likelihoodRatio ?? 0, cell.window - 1);
  const { ratio, correlation } = residualCorrelation(context.data.close.subarray(-cell.window));
  if (cell.noise === 'estimated' || !(ratio < NOISE_HINT)) return { cell, fit: own, unitRoot: testOf(own) };
  const noisy: Cell = { ...cell, noise: 'estimated' };
  let fit = null;
  try {
    fit = fitWindow(noisy, context);
  } catch (error) {
    if (!(error instanceof CellError)) throw error;
  }
  const isClear = ratio < CLEAR_NOISE.ratio && correlation < CLEAR_NOISE.correlation;
  return { ...(isClear ? { cell: noisy, fit } : { cell, fit: own }), unitRoot: testOf(fit) };
}

/** Null stands for no end. */
type HalfLives = Record<'low' | 'median' | 'high', number | null>;

function halfLivesOf(fit: WindowFit, { cell, unitRoot }: Judged, data: PriceSeries): HalfLives {
  const rates = rateInterval(
    data.close.subarray(-cell.window),
    gapsOf(cell, data),
    fit,
    cell.noise === 'estimated',
  );
  const halfLife = (rate: number): number | null => (rate > 0 ? Math.LN2 / rate : null);
  return {
    low: halfLife(rates.high),
    median: halfLife(rates.median),
    high: unitRoot.rejectsRandomWalk ? halfLife(rates.low) : null,
  };
}

function describeInterval({ low, median, high }: HalfLives, cell: Cell): string {
  const span =
    low === null
      ? 'holds no finite value'
      : high === null
        ? `is ${timeOf(low, cell)} or more, without end`
        : `is ${formatShort(low)} to ${timeOf(high, cell)}`;
  const centre = median === null ? '' : `, and its median-unbiased estimate ${formatShort(median)}`;
  return `A fitted half-life tends to be too short. Allowing for that, its 95% interval ${span}${centre}.`;
}

function describeTest({ cell, fit, unitRoot }: Judged): string {
  const rows = `the last ${formatCount(cell.window, 'row')}`;
  const evidence = `Dickey-Fuller statistic ${formatShort(unitRoot.statistic)} allowing for noise, where 5% needs ${formatShort(unitRoot.criticalValue)}`;
  const walk = `Over ${rows} the series cannot be told from a random walk (${evidence}).`;
  if (!fit) return walk;
  const reversion = `to ${formatNumber(fit.mean)} with a half-life of ${timeOf(fit.halfLife, cell)}`;
  return unitRoot.rejectsRandomWalk
    ? `Over ${rows} the series reverts ${reversion}. A random walk would rarely look like this (${evidence}).`
    : `${walk} The fit reverts ${reversion}, but a fit to a random walk usually reverts too.`;
}

function describeFit(fit: WindowFit, cell: Cell): string {
  const withError = (name: 'mean' | 'rate' | 'sigma'): string =>
    formatNumber(fit[name]) + (fit.errors ? ` ± ${formatNumber(fit.errors[name], 2)}` : '');
  const noise =
    fit.observationNoise > 0
      ? ` The observation noise is ${formatShort(fit.observationNoise)}.`
      : ' The likelihood is highest with no observation noise.';
  return (
    `The mean is ${withError('mean')}, the rate ${withError('rate')} and sigma ${withError('sigma')}` +
    `${fit.errors ? ', each with one standard error that allows for fat tails' : ''}.${cell.noise === 'estimated' ? noise : ''}`
  );
}

const describeNoise = (own: WindowFit, cell: Cell): string =>
  `The values are noisy, and this verdict allows for that. The cells, with noise: none, take the noise for reversion, with a half-life of ${timeOf(own.halfLife, cell)}.`;

function describeSweep(results: Results): string[] {
  const halfLives = results.statistics('halfLife');
  if (halfLives.count < 2) return [];
  const units = sweptNames(results).includes('dt') ? ', each in the unit of its dt' : '';
  return [
    'Those figures are from the likeliest cell of the longest window. ' +
      `Over ${formatCount(halfLives.count, 'fit')} the half-life ${formatRange(halfLives, formatShort)}${units}.`,
  ];
}

export function conclude(results: Results, context: Context<PriceSeries>): Conclusion {
  const rows = results.rows();
  const answered = rows.filter((row) => row.error === null);
  if (answered.length === 0) {
    return {
      findings: { fit: null, halfLife: null, unitRoot: null },
      columns: { reverts: false },
      verdict: [`No Ornstein-Uhlenbeck process fits. ${rows[0].error}`],
    };
  }
  // Likelihoods compare only within one window.
  const { params: likeliest } = answered.reduce((best, row) => {
    const longer = row.params.window - best.params.window;
    return (longer || Number(row.metrics.logLikelihood) - Number(best.metrics.logLikelihood)) > 1e-6
      ? row
      : best;
  });
  const own = fitWindow(likeliest, context);
  const judged = judge(likeliest, own, context);
  const { cell, fit, unitRoot } = judged;
  const halfLives = fit && halfLivesOf(fit, judged, context.data);
  const estimates = Object.fromEntries(ESTIMATES.map((name) => [name, fit && fit[name]]));
  return {
    findings: {
      fit: fit && { ...cell, ...estimates, stationaryDeviation: fit.stationaryDeviation },
      halfLife: halfLives,
      unitRoot,
    },
    verdict: [
      describeTest(judged),
      ...(fit && halfLives ? [describeInterval(halfLives, cell), describeFit(fit, cell)] : []),
      ...(cell === likeliest ? [] : [describeNoise(own, cell)]),
      ...describeSweep(results),
    ],
    warnings: fit && !fit.errors ? ['The likelihood is too flat at its peak to give standard errors.'] : [],
    columns: {
      reverts: unitRoot.rejectsRandomWalk,
      unitRootStatistic: unitRoot.statistic,
      ...estimates,
      halfLifeLow: halfLives && halfLives.low,
      halfLifeHigh: halfLives && halfLives.high,
      ...Object.fromEntries(
        (['mean', 'rate', 'sigma'] as const).map((name) => [`${name}Error`, fit?.errors?.[name] ?? null]),
      ),
    },
    rank: -unitRoot.statistic,
    charts: () => [
      // The report draws the first cell anyway, which need not be the one that the verdict is about.
      ...(!fit || cell === answered[0].params
        ? []
        : [{ ...seriesChart(cell, context), title: 'The fit of the verdict' }]),
      ...(['halfLife', 'mean'] as const).flatMap((metric) => metricChart(results, { metric }) ?? []),
    ],
  };
}
