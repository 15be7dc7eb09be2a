import { metricChart, xyChart } from '@calfarm/charts';
import type { Chart, Context, GroupResults } from '@calfarm/core';
import { type Cell, forwardOf, lawOf, type MetricName, timeValuesOf, valueStrikes } from './valuation.ts';

const POINTS = 120;

// In standard deviations of the log price.
const SMILE_REACH = 2.5;
const DENSITY_REACH = 4;

const evenly = (from: number, to: number): Float64Array =>
  Float64Array.from({ length: POINTS }, (_, i) => from + ((to - from) * i) / (POINTS - 1));

export function sweepCharts(results: GroupResults<Cell, MetricName>): Chart[] {
  // The Fourier price does not depend on the order.
  const price =
    results.tiles && (results.tiles.y ?? results.tiles.x).name === 'order' ? 'expansionPrice' : 'price';
  const charts = [
    { metric: 'expansionErrorBps', title: "The expansion's error" },
    { metric: price, title: price === 'price' ? 'Fourier prices' : "The expansion's prices" },
  ] as const;
  return charts
    .filter(({ metric }) => results.tiles?.cells.some(({ cell }) => cell.metrics[metric] !== null))
    .flatMap((options) => metricChart(results, options) ?? []);
}

export function cellCharts(cell: Cell, context: Context<null>): Chart[] {
  const deviation = Math.sqrt(lawOf(cell, context).shape.variance);
  return deviation > 0 ? [smileChart(cell, deviation, context), densityChart(cell, deviation, context)] : [];
}

function smileChart(cell: Cell, deviation: number, context: Context<null>): Chart {
  const forward = forwardOf(cell);
  const reach = SMILE_REACH * deviation;
  const x = evenly(-reach, reach).map((logStrike) => forward * Math.exp(logStrike));
  const values = valueStrikes(cell, x, context);
  const expansion = {
    name: `Expansion of order ${cell.order}`,
    x,
    y: values.map((each) => each.expansionImpliedVol),
    style: 'dashed' as const,
  };
  return xyChart({
    title: 'The smile, exact and expanded',
    caption: `Strikes within ${SMILE_REACH} standard deviations of the forward. The expansion's line is left out where its ${cell.type} price has no implied volatility.`,
    x: { title: 'strike', scale: reach > 1 ? 'log' : 'linear' },
    y: { title: 'implied volatility', percent: true },
    series: [
      { name: 'Fourier', x, y: values.map((each) => each.impliedVol) },
      ...(lawOf(cell, context).expansion ? [expansion] : []),
    ],
    rules: [{ x: forward, label: 'forward' }],
  });
}

function densityChart(cell: Cell, deviation: number, context: Context<null>): Chart {
  const { shape, expansion } = lawOf(cell, context);
  const x = evenly(shape.mean - DENSITY_REACH * deviation, shape.mean + DENSITY_REACH * deviation);
  // The density of the log price is e^−k·(p″ − p′) for the put p at log strike k (Breeden and Litzenberger).
  const step = (x[1] - x[0]) / 4;
  const [below, at, above] = [-step, 0, step].map((shift) => {
    const logStrikes = x.map((k) => k + shift);
    return timeValuesOf(cell, logStrikes, context).map(
      (value, i) =>
        // Only the kink of the intrinsic value counts, so it is taken from the side on which it is small.
        value + Math.max(Math.sign(-x[i] || 1) * Math.expm1(logStrikes[i]), 0),
    );
  });
  const exact = x.map(
    (k, i) =>
      Math.exp(-k) * ((above[i] - 2 * at[i] + below[i]) / step ** 2 - (above[i] - below[i]) / (2 * step)),
  );
  return xyChart({
    title: 'The density of the log price at expiry',
    caption:
      'Where the expansion dips below zero it is no density, and its prices can leave the no-arbitrage bounds.',
    x: { title: 'ln(price / forward)' },
    y: { title: 'density', zero: true },
    series: [
      { name: 'Fourier', x, y: exact },
      ...(expansion
        ? [
            {
              name: `Expansion of order ${cell.order}`,
              x,
              y: x.map(expansion.density),
              style: 'dashed' as const,
            },
          ]
        : []),
    ],
  });
}
