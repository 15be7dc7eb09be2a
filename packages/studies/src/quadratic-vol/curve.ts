// What the three quadratic volatility studies and their simulator have in common.
import { type Rule, type Series, xyChart } from '@calfarm/charts';
import type { Chart } from '@calfarm/core';
import { localVolatility, type QuadraticVol } from '@calfarm/numerics';
import * as z from 'zod';

export const sigma0 = z.number().positive().describe('σ₀: the volatility at the price x0, per √year.');
export const q = z.number().describe('The slope of σ(x) at x0: 1 as in Black-Scholes, 0 for a flat σ(x).');
export const s = z.number().describe('The curvature of σ(x): 0 as in Black-Scholes.');
export const x0 = z.number().positive().describe('The price at which the curve is anchored.');

export const criterion = z
  .enum(['likelihood', 'variation'])
  .default('likelihood')
  .describe(
    'What the fit optimises: the likelihood, or how closely the quadratic variation follows the time.',
  );

/** The longest path that is simulated. */
export const MOST_STEPS = 2 ** 23;

interface CurveChart {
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
