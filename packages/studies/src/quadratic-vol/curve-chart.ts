import { type Rule, type Series, xyChart } from '@calfarm/charts';
import type { Chart } from '@calfarm/core';
import { localVolatility, type QuadraticVol } from '@calfarm/numerics';

export interface CurveChart {
  caption: string;
  prices: number[];
  curves: (Pick<Series, 'name' | 'style' | 'muted'> & { model: QuadraticVol })[];
  rules?: Rule[];
}

export function curveChart({ caption, prices, curves, rules }: CurveChart): Chart {
  return xyChart({
    title: 'Volatility by price level',
    caption,
    x: { title: 'price' },
    y: { title: 'σ(x)/x, per √year', percent: true, zero: true },
    series: curves.map(({ model, ...look }) => ({
      ...look,
      x: prices,
      y: prices.map((price) => localVolatility(model, price) / price),
    })),
    rules,
  });
}
