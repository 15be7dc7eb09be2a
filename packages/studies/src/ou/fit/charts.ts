import { timeAxis, xyChart } from '@calfarm/charts';
import { type Chart, formatCount } from '@calfarm/core';
import type { PriceSeries } from '@calfarm/market-data';
import { exactTransition, normalQuantile } from '@calfarm/numerics';
import type { Cell, WindowFit } from './window.ts';

const FORECAST_POINTS = 40;

export function seriesChart(fit: WindowFit, cell: Cell, data: PriceSeries): Chart {
  const { mean, rate, sigma, halfLife, span, observationNoise } = fit;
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
