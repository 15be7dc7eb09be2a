import { type Series, timeAxis, xyChart } from '@calfarm/charts';
import { type Chart, type Context, formatValue } from '@calfarm/core';
import type { PriceSeries } from '@calfarm/market-data';
import { type CurvePoint, highest } from '@calfarm/numerics';
import { type Cell, simulatedPath } from './history.ts';
import type { RhoEstimate } from './rho-estimate.ts';

const MOST_REPLICATES = 6;

/** Near ±1 the likelihood can fall by thousands, which would flatten the peak. */
const DEEPEST_FALL = 30;

function belowPeak(curve: CurvePoint[]): Pick<Series, 'x' | 'y'> {
  const peak = highest(curve).logLikelihood;
  return { x: curve.map((point) => point.rho), y: curve.map((point) => point.logLikelihood - peak) };
}

export function likelihoodChart({ curve, profile, free, estimate, low, high }: RhoEstimate): Chart {
  const peak = highest(curve).logLikelihood;
  const isCut = curve.some((point) => point.logLikelihood < peak - DEEPEST_FALL);
  return xyChart({
    title: 'Likelihood over rho',
    caption:
      'The swept curve holds the other parameters, and is averaged over replicates. The estimate (ring) and ' +
      'the shaded 95% interval come from the other curve. Each is measured from its own peak.',
    x: { title: 'rho' },
    y: { title: 'Log likelihood, from the peak', ...(isCut && { domain: [-DEEPEST_FALL, 2] }) },
    series: [
      { name: 'Swept', ...belowPeak(curve) },
      {
        name: free.length > 0 ? `With ${free.join(', ')} refitted` : 'A separate run',
        ...belowPeak(profile.curve),
        style: 'line-points',
      },
    ],
    rules: [{ x: [low, high] }],
    marked: [{ x: estimate, y: 0 }],
  });
}

export function pathErrorChart({ replicates }: RhoEstimate): Chart {
  const shown = replicates.length > MOST_REPLICATES ? ` The first ${MOST_REPLICATES} are shown.` : '';
  return xyChart({
    title: 'Path error by replicate',
    caption: `Each replicate scores one simulated path, whose luck decides where its curve is lowest.${shown}`,
    x: { title: 'rho' },
    y: { title: 'Mean distance from the prices', zero: true },
    series: replicates.slice(0, MOST_REPLICATES).map((rows) => ({
      name: `Replicate ${rows[0].params.replicate}`,
      x: rows.map((row) => row.params.rho),
      y: rows.map((row) => row.metrics.pathError),
      cells: rows.map((row) => row.index),
    })),
  });
}

export function pathChart(cell: Cell, context: Context<PriceSeries>): Chart {
  const { axis, values } = timeAxis(context.data);
  return xyChart({
    title: 'Prices and one simulated path',
    caption:
      `The path behind the path error of replicate ${cell.replicate} at rho = ${formatValue(cell.rho)}. ` +
      'It has its own shocks, so even the true model would not follow the prices.',
    x: axis,
    y: { title: 'Price' },
    series: [
      { name: 'Prices', x: values, y: context.data.close, muted: true },
      { name: 'Simulated', x: values, y: simulatedPath(cell, context) },
    ],
  });
}
