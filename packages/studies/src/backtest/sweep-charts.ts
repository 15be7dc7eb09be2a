import { heatmap, metricChart, xyChart } from '@calfarm/charts';
import { type Chart, formatCount, type GroupResults } from '@calfarm/core';

const MOST_DOTS = 2000;

const MEASURES = [
  { train: 'trainReturn', test: 'testReturn', name: 'return' },
  { train: 'trainAnnualReturn', test: 'testAnnualReturn', name: 'annual return' },
  { train: 'trainSharpe', test: 'testSharpe', name: 'Sharpe ratio' },
  { train: 'trainMaxDrawdown', test: 'testMaxDrawdown', name: 'drawdown' },
] as const;

type Measure = (typeof MEASURES)[number];

/** The objective's measure on the train rows and on the holdout: over the axes, and one against the other. */
export function sweepCharts(results: GroupResults<unknown>): Chart[] {
  const measure =
    MEASURES.find(({ train, test }) => results.objective === train || results.objective === test) ??
    MEASURES[0];
  const hasHoldout = results.statistics(measure.test).count > 0;
  const panels: { metric: string; title: string }[] = [
    { metric: measure.train, title: `Train ${measure.name}` },
    ...(hasHoldout ? [{ metric: measure.test, title: `Holdout ${measure.name}` }] : []),
  ];
  const map = heatmap(results, {
    title: hasHoldout ? `Train and holdout ${measure.name}` : panels[0].title,
    caption: `The ring marks the best cell.${hasHoldout ? ' What does well only on the train rows is noise.' : ''}`,
    metrics: panels,
    centred: measure.name !== 'drawdown',
  });
  return [
    ...(map ? [map] : panels.flatMap((panel) => metricChart(results, panel) ?? [])),
    ...(hasHoldout && results.cells > 1 ? [trainAgainstHoldout(results, measure)] : []),
  ];
}

function trainAgainstHoldout(results: GroupResults<unknown>, { train, test, name }: Measure): Chart {
  const rows = results.rows(MOST_DOTS);
  const { best } = results;
  const { percent } = results.metrics[train];
  const drawn = rows.length < results.cells ? `, for ${formatCount(rows.length)} drawn by the seed` : '';
  return xyChart({
    title: 'Train against holdout',
    caption: `One dot a cell${drawn}. If the train rows say anything about the holdout, the cloud rises to the right.`,
    x: { title: `Train ${name}`, percent },
    y: { title: `Holdout ${name}`, percent },
    series: [
      {
        name: 'Cells',
        style: 'points',
        x: rows.map(({ metrics }) => metrics[train]),
        y: rows.map(({ metrics }) => metrics[test]),
        cells: rows.map(({ index }) => index),
      },
    ],
    rules: [{ y: 0 }],
    marked: best ? [{ x: best.metrics[train], y: best.metrics[test], label: 'best', cell: best.index }] : [],
  });
}
