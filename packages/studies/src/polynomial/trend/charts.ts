import { metricChart, timeAxis, xyChart } from '@calfarm/charts';
import { type Chart, type Context, formatCount, formatNumber, type GroupResults } from '@calfarm/core';
import type { PriceSeries } from '@calfarm/market-data';
import { fitLastWindow } from '@calfarm/numerics';
import { errorsOf, logPricesOf } from './forecasts.ts';
import type { Cell, MetricName } from './params.ts';

const CURVE_POINTS = 100;
const FEWEST_ROWS_SHOWN = 60;

export function scoreCharts(results: GroupResults<Cell, MetricName>): Chart[] {
  const { min, max } = results.statistics('randomWalkRmse');
  // Skill has no lower bound, so a few wild fits flatten its chart. It is drawn only where it has to rank.
  const score =
    min === max
      ? metricChart(results, {
          metric: 'forecastRmse',
          caption: `The forecasts' error in log price. To beat the random walk it must be below ${formatNumber(min)}.`,
        })
      : metricChart(results, { metric: results.objective === 'skill' ? 'skill' : 'forecastRmse' });
  return [score, metricChart(results, { metric: 'rSquared' })].filter((chart) => chart !== null);
}

export function fitChart(cell: Cell, context: Context<PriceSeries>): Chart {
  const { degree, window, horizon } = cell;
  const { close } = context.data;
  const { axis, values } = timeAxis(context.data);
  const fit = fitLastWindow(logPricesOf(context), cell);
  const shown = Math.min(close.length, Math.max(Math.ceil(1.25 * window), 3 * horizon, FEWEST_ROWS_SHOWN));
  const x = values.subarray(-shown);
  const lastX = x[shown - 1];
  const xOf = (t: number): number =>
    t <= window ? x[shown - 1 - window + t] : lastX + ((t - window) * (lastX - x[0])) / (shown - 1);
  const curve = (from: number, rows: number): { x: number[]; y: number[] } => {
    const steps = Math.min(rows, CURVE_POINTS);
    const times = Array.from({ length: steps + 1 }, (_, i) => from + (i && Math.round((rows * i) / steps)));
    return { x: times.map(xOf), y: times.map((t) => Math.exp(fit.at(t))) };
  };
  return xyChart({
    title: 'The last window and its forecast',
    caption: `Degree ${degree} over ${formatCount(window, 'row')}, carried ${formatCount(horizon, 'row')} ahead.`,
    x: axis,
    y: { title: 'Price' },
    series: [
      { name: 'Prices', x, y: close.subarray(-shown), muted: true },
      { name: 'Fit', ...curve(1, window - 1) },
      { name: 'Forecast', ...curve(window, horizon), style: 'dashed' },
    ],
  });
}

export function errorChart(cell: Cell, context: Context<PriceSeries>): Chart {
  const { axis, values } = timeAxis(context.data);
  const x = values.subarray(-cell.scoreRows);
  const errors = errorsOf(cell, context);
  return xyChart({
    title: 'Forecast errors',
    caption: `Each scored row, forecast from ${formatCount(cell.horizon, 'row')} earlier.`,
    x: axis,
    y: { title: 'Forecast minus outcome, in log price' },
    series: [
      { name: 'Random walk', x, y: errors.randomWalk, muted: true },
      { name: 'Trend', x, y: errors.trend },
    ],
    rules: [{ y: 0 }],
  });
}
