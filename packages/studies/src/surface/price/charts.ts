import { metricChart, xyChart } from '@calfarm/charts';
import type { Chart, GroupResults, Row } from '@calfarm/core';
import { sweptNames } from '../../swept.ts';
import { placeOf } from '../../wording.ts';
import { byModel, MODELS } from '../setup.ts';
import { VOLATILITY } from '../smile-charts.ts';
import type { Cell, MetricName } from './params.ts';

const TITLES = { impliedVol: 'Implied volatility', price: 'Price', delta: 'Delta', gamma: 'Gamma' };

/** The map of strikes and maturities shows one model only, so this sets them side by side. */
function modelsChart({ axes }: GroupResults<Cell, MetricName>, rows: Row<Cell, MetricName>[]): Chart[] {
  const swept = sweptNames({ axes }) as (keyof Cell)[];
  if (!swept.includes('model') || !swept.includes('strike') || swept.length === 2) return [];
  const held = swept.filter((name) => name !== 'model' && name !== 'strike');
  const shown = rows
    .filter(({ params }) => held.every((name) => params[name] === rows[0].params[name]))
    .sort((a, b) => byModel(a.params, b.params) || a.params.strike - b.params.strike);
  const series = [...new Set(shown.map(({ params }) => params.model))].map((model) => {
    const own = shown.filter(({ params }) => params.model === model);
    return {
      name: MODELS[model].label,
      x: own.map(({ params }) => params.strike),
      y: own.map(({ metrics }) => metrics.impliedVol),
      cells: own.map(({ index }) => index),
    };
  });
  const caption = `At ${placeOf(rows[0].params, held)}.`;
  return [
    xyChart({ title: "Each model's volatility", caption, x: { title: 'strike' }, y: VOLATILITY, series }),
  ];
}

export function sweepCharts(results: GroupResults<Cell, MetricName>, rows: Row<Cell, MetricName>[]): Chart[] {
  return [
    ...modelsChart(results, rows),
    ...Object.entries(TITLES).flatMap(
      ([metric, title]) => metricChart(results, { metric: metric as MetricName, title }) ?? [],
    ),
  ];
}
