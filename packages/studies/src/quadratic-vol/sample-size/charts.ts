import { type Band, type Series, xyChart } from '@calfarm/charts';
import { type Chart, type Context, formatCount } from '@calfarm/core';
import { curveChart } from '../curve-chart.ts';
import type { ErrorCurve, ErrorName } from './error-curve.ts';
import { runExperiment } from './experiment.ts';
import type { Cell } from './params.ts';

const SAMPLES_AXIS = { title: 'samples', scale: 'log' } as const;
const PARAMETERS = ['sigma0', 'q', 's'] as const;
const BAND_CAPTION = 'Lines are medians over replicates, and bands hold the middle 80%.';

export function errorCharts(curves: (ErrorCurve & { label: string })[]): Chart[] {
  const [first] = curves;
  const curveErrors = curves.map((curve) => spreadOf(curve, 'curveError', curve.label || 'curve error'));
  const parameterErrors = PARAMETERS.map((name) => spreadOf(first, `${name}Error`, name));
  const { x } = curveErrors[0].band;
  const last = first.bySamples[first.bySamples.length - 1];
  const theory = first.bySamples.map(
    ({ samples }) => last.curveError.median * Math.sqrt(last.samples / samples),
  );
  return [
    xyChart({
      title: 'Curve error by sample size',
      caption: BAND_CAPTION,
      x: SAMPLES_AXIS,
      y: { title: 'error of σ(x)', scale: 'log', percent: true },
      series: [
        ...curveErrors.map(({ line }) => line),
        { name: 'slope −½', x, y: theory, style: 'dashed', muted: true },
      ],
      bands: curveErrors.map(({ band }) => band),
    }),
    xyChart({
      title: 'Parameter errors by sample size',
      caption: first.label ? `For ${first.label}. ${BAND_CAPTION}` : BAND_CAPTION,
      x: SAMPLES_AXIS,
      y: { title: 'distance from the truth', scale: 'log' },
      series: parameterErrors.map(({ line }) => line),
      bands: parameterErrors.map(({ band }) => band),
    }),
  ];
}

function spreadOf({ bySamples }: ErrorCurve, error: ErrorName, name: string): { line: Series; band: Band } {
  const x = bySamples.map(({ samples }) => samples);
  const spreads = bySamples.map((size) => size[error]);
  return {
    line: { name, x, y: spreads.map(({ median }) => median), style: 'line-points' },
    band: { name, x, low: spreads.map(({ low }) => low), high: spreads.map(({ high }) => high) },
  };
}

export function experimentCharts(cell: Cell, context: Context<null>): Chart[] {
  const { fit, levels } = runExperiment(cell, context);
  return [
    curveChart({
      caption: `Replicate ${cell.replicate}, fitted to ${formatCount(cell.samples, 'sample')}.`,
      prices: levels,
      curves: [
        { name: 'fit', model: fit },
        { name: 'truth', model: cell, style: 'dashed', muted: true },
      ],
    }),
  ];
}
