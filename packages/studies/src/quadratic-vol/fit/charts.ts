import { type Series, xyChart } from '@calfarm/charts';
import type { Chart, Context } from '@calfarm/core';
import type { PriceSeries } from '@calfarm/market-data';
import type { QuadraticVol } from '@calfarm/numerics';
import { curveChart } from '../curve.ts';
import { CURVE_POINTS, type FitChoices, fitOf, type FitRow, historyOf } from '../fitting.ts';

const MOST_RESTARTS_DRAWN = 1000;

export function fitCharts(cell: FitChoices, context: Context<PriceSeries>): Chart[] {
  const history = historyOf(context);
  const fit = fitOf(cell, context);
  const blackScholes = fitOf({ ...cell, model: 'black-scholes' }, context);
  const years = context.data.close.map((_, row) => row / cell.periodsPerYear);
  const accumulated = (model: QuadraticVol): Float64Array => {
    const total = new Float64Array(years.length);
    history.increments(model).forEach((step, i) => (total[i + 1] = total[i] + step * step));
    return total;
  };
  const ends = [0, years[years.length - 1]];
  return [
    curveChart({
      caption: 'The fitted curve between the lowest and the highest price. Black-Scholes is a level line.',
      prices: history.levels(4 * CURVE_POINTS),
      curves: [
        { name: 'fit', model: fit },
        { name: 'Black-Scholes', model: blackScholes },
      ],
      rules: [{ x: fit.x0, label: 'first price' }],
    }),
    xyChart({
      title: 'Accumulated quadratic variation',
      caption: 'Under the right curve, the squared steps of ∫dx/σ(x) add up to the time that has passed.',
      x: { title: 'time, in years' },
      y: { title: 'quadratic variation, in years', zero: true },
      series: [
        { name: 'fit', x: years, y: accumulated(fit) },
        { name: 'Black-Scholes', x: years, y: accumulated(blackScholes) },
        { name: 'time', x: ends, y: ends, style: 'dashed', muted: true },
      ],
    }),
  ];
}

export function restartChart(restarts: FitRow[], best: FitRow, agrees: (row: FitRow) => boolean): Chart {
  const drawn = restarts.slice(0, MOST_RESTARTS_DRAWN);
  const points = (name: string, rows: FitRow[]): Series => ({
    name,
    x: rows.map(({ metrics }) => metrics.q),
    y: rows.map(({ metrics }) => metrics.s),
    cells: rows.map(({ index }) => index),
    style: 'points',
  });
  const slopes = [1, ...drawn.map(({ metrics }) => Number(metrics.q))];
  const low = Math.min(...slopes) - 2;
  const high = Math.max(...slopes) + 2;
  const qs = Array.from({ length: CURVE_POINTS + 1 }, (_, i) => low + ((high - low) * i) / CURVE_POINTS);
  const series: Series[] = [
    points('best loss', drawn.filter(agrees)),
    points(
      'other optima',
      drawn.filter((row) => !agrees(row)),
    ),
    { name: 'one root: s = q²/2', x: qs, y: qs.map((q) => (q * q) / 2), style: 'dashed', muted: true },
  ];
  return xyChart({
    title: 'Where the restarts ended',
    caption:
      'Restarts that agree lie on top of each other. Above the parabola σ(x) has no real root, below it two.',
    x: { title: 'q' },
    y: { title: 's' },
    series: series.filter(({ x }) => x.length > 0),
    marked: [
      { x: best.metrics.q, y: best.metrics.s, label: 'best', cell: best.index },
      { x: 1, y: 0, label: 'Black-Scholes' },
    ],
  });
}
