import { type Series, xyChart } from '@calfarm/charts';
import type { Chart } from '@calfarm/core';
import { byModel, daysText, daysTo, labelOf } from '../../contracts/remarks.ts';
import { errorsOf, type Fit, pointsOfError } from '../fitting.ts';
import { marketOf, type SurfaceContext } from '../market.ts';
import { type Setup, setupOf } from '../setup.ts';
import { BY_EXPIRY, modelLine, MONEYNESS, quoteDots, spreadOut, VOLATILITY } from '../smile-charts.ts';
import type { FitRow } from './results.ts';

const COMPARED_EXPIRIES = 3;

export function comparisonCharts(ranked: Fit[], context: SurfaceContext): Chart[] {
  const { expiries } = marketOf(context);
  const fits = ranked.toSorted(byModel);
  const byExpiry = xyChart({
    title: "Each model's error by expiry",
    caption: 'The root mean square over the quotes of each expiry, without weights.',
    x: BY_EXPIRY,
    y: { title: 'rmse in volatility points', zero: true },
    series: fits.map((fit) => ({
      name: labelOf(fit.model),
      x: expiries.map(daysTo),
      y: errorsOf(fit, context).map(pointsOfError),
      style: 'line-points',
    })),
  });
  const smiles = spreadOut(expiries, COMPARED_EXPIRIES).map((expiry) =>
    xyChart({
      title: `The models' smiles at ${daysText(expiry)}`,
      x: MONEYNESS,
      y: VOLATILITY,
      series: [...fits.map((fit) => modelLine(fit, expiry, context)), { ...quoteDots(expiry), muted: true }],
    }),
  );
  return [byExpiry, ...smiles];
}

/** Of the rows that fix the same values as the best one. */
export function restartChart(rows: FitRow[], context: SurfaceContext): Chart {
  const fixed = Object.entries(rows[0].params).filter(([name]) => name.startsWith('fix') || name === 'pull');
  const shown = rows
    .filter(({ params }) => fixed.every(([name, value]) => params[name as keyof typeof params] === value))
    .toSorted((a, b) => a.index - b.index);
  const setups = shown.map(({ params }) => setupOf(params, context));
  const varies = (key: keyof Setup): boolean => setups.some((setup) => setup[key] !== setups[0][key]);
  const byWeights = varies('weights');
  const byFeller = varies('feller');
  const names = setups.map(({ model, weights, feller }) =>
    [labelOf(model), byWeights && `${weights} weights`, byFeller && feller && 'Feller enforced']
      .filter(Boolean)
      .join(', '),
  );
  const series = [...new Set(names)].map((name): Series => {
    const own = shown.filter((_, i) => names[i] === name);
    return {
      name,
      x: own.map(({ params }) => params.restart),
      y: own.map(({ metrics }) => metrics.rmse),
      cells: own.map(({ index }) => index),
      style: 'points',
    };
  });
  return xyChart({
    title: 'Where each restart ended',
    caption: 'Restarts on one level found equally good fits.',
    x: { title: 'restart' },
    y: { title: 'rmse in volatility points', zero: true },
    series,
  });
}
