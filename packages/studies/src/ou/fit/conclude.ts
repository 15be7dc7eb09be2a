import { metricChart } from '@calfarm/charts';
import {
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
import { fitOu, rateInterval, residualCorrelation, unitRootTest, type UnitRootTest } from '@calfarm/numerics';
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
/** In rows. Noise that swamps the process leaves no such hint, but a half-life as short as this. */
const SHORT_HALF_LIFE = 1.5;

const ESTIMATES = ['mean', 'rate', 'sigma', 'halfLife', 'observationNoise'] as const;

/** The test allows for noise even where the fit does not. */
function testReversion(cell: Cell, fit: WindowFit, data: PriceSeries): UnitRootTest {
  const steps = cell.window - 1;
  const mayBeNoisy =
    fit.halfLife < (SHORT_HALF_LIFE * fit.span) / steps ||
    residualCorrelation(data.close.subarray(-cell.window)).ratio < NOISE_HINT;
  if (fit.noise === 'estimated' || !mayBeNoisy) return unitRootTest(fit.likelihoodRatio, steps);
  const noisy = fitOu(data.close.subarray(-cell.window), { dt: gapsOf(cell, data), estimateNoise: true });
  return unitRootTest('reason' in noisy ? 0 : noisy.likelihoodRatio, steps);
}

/** Null stands for no end. */
type HalfLives = Record<'low' | 'median' | 'high', number | null>;

function halfLivesOf(fit: WindowFit, cell: Cell, unitRoot: UnitRootTest, data: PriceSeries): HalfLives {
  const rates = rateInterval(
    data.close.subarray(-cell.window),
    gapsOf(cell, data),
    fit,
    fit.noise === 'estimated',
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

function describeTest(fit: WindowFit, cell: Cell, unitRoot: UnitRootTest): string {
  const rows = `the last ${formatCount(cell.window, 'row')}`;
  const evidence = `Dickey-Fuller statistic ${formatShort(unitRoot.statistic)} allowing for noise, where 5% needs ${formatShort(unitRoot.criticalValue)}`;
  const walk = `Over ${rows} the series cannot be told from a random walk (${evidence}).`;
  const reversion = `to ${formatNumber(fit.mean)} with a half-life of ${timeOf(fit.halfLife, cell)}`;
  return unitRoot.rejectsRandomWalk
    ? `Over ${rows} the series reverts ${reversion}. A random walk would rarely look like this (${evidence}).`
    : `${walk} The fit reverts ${reversion}, but a fit to a random walk usually reverts too.`;
}

function describeFit(fit: WindowFit): string {
  const withError = (name: 'mean' | 'rate' | 'sigma'): string =>
    formatNumber(fit[name]) + (fit.errors ? ` ± ${formatNumber(fit.errors[name], 2)}` : '');
  const noise =
    fit.observationNoise > 0
      ? ` The observation noise is ${formatShort(fit.observationNoise)}.`
      : ' The likelihood is highest with no observation noise.';
  return (
    `The mean is ${withError('mean')}, the rate ${withError('rate')} and sigma ${withError('sigma')}` +
    `${fit.errors ? ', each with one standard error that allows for fat tails' : ''}.${fit.noise === 'estimated' ? noise : ''}`
  );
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
  // A noisy random walk has none, and is likelier than a fit without noise.
  const likelihoodOf = ({ metrics }: (typeof rows)[number]): number => metrics.logLikelihood ?? Infinity;
  // Likelihoods compare only within one window.
  const { params: cell } = answered.reduce((best, row) => {
    const longer = row.params.window - best.params.window;
    return (longer || likelihoodOf(row) - likelihoodOf(best)) > 1e-6 ? row : best;
  });
  const { data } = context;
  const fit = fitWindow(cell, context);
  if (!fit) {
    return {
      findings: { fit: null, halfLife: null, unitRoot: unitRootTest(0, cell.window - 1) },
      columns: { reverts: false, unitRootStatistic: 0 },
      verdict: [
        `Over the last ${formatCount(cell.window, 'row')} the series cannot be told from a random walk. Its values are noisy, and once that is allowed for nothing reverts.`,
      ],
      rank: 0,
    };
  }
  const unitRoot = testReversion(cell, fit, data);
  const halfLives = halfLivesOf(fit, cell, unitRoot, data);
  const estimates = Object.fromEntries(ESTIMATES.map((name) => [name, fit[name]]));
  return {
    findings: {
      fit: { ...cell, noise: fit.noise, ...estimates, stationaryDeviation: fit.stationaryDeviation },
      halfLife: halfLives,
      unitRoot,
    },
    verdict: [
      describeTest(fit, cell, unitRoot),
      describeInterval(halfLives, cell),
      describeFit(fit),
      ...describeSweep(results),
    ],
    warnings: fit.errors ? [] : ['The likelihood is too flat at its peak to give standard errors.'],
    columns: {
      reverts: unitRoot.rejectsRandomWalk,
      unitRootStatistic: unitRoot.statistic,
      ...estimates,
      halfLifeLow: halfLives.low,
      halfLifeHigh: halfLives.high,
      ...Object.fromEntries(
        (['mean', 'rate', 'sigma'] as const).map((name) => [`${name}Error`, fit.errors?.[name] ?? null]),
      ),
    },
    rank: -unitRoot.statistic,
    charts: () => [
      // The report draws the first cell anyway, which need not be the one that the verdict is about.
      ...(cell === answered[0].params
        ? []
        : [{ ...seriesChart(fit, cell, data), title: 'The fit of the verdict' }]),
      ...(['halfLife', 'mean'] as const).flatMap((metric) => metricChart(results, { metric }) ?? []),
    ],
  };
}
