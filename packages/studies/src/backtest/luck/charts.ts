import { type Series, xyChart } from '@calfarm/charts';
import { type Chart, formatPercent } from '@calfarm/core';
import type { MeanCell } from './cell-for-all.ts';
import type { Walk } from './replay.ts';
import { drawnRows } from './series.ts';
import type { Timing } from './types.ts';

const MOST_BINS = 10;

export function walkForwardChart<P>({ equity, times, firstRow, blockRows, chosen }: Walk<P>): Chart {
  const rows = drawnRows(0, equity.length);
  const xOf = (row: number): number => (times ? times[row] : firstRow + row);
  return xyChart({
    title: 'Walk-forward equity',
    caption:
      'What following the sweep would have earned. At the start and at each vertical line, the cell with ' +
      'the highest profit so far takes over.',
    x: times ? { title: 'Date', scale: 'time' } : { title: 'Row' },
    y: { title: 'Equity', percent: true, zero: true },
    series: [{ name: 'Walk-forward', x: rows.map(xOf), y: rows.map((row) => equity[row]) }],
    rules: [{ y: 0 }, ...chosen.slice(1).map((_, block) => ({ x: xOf((block + 1) * blockRows) }))],
  });
}

export function rankChart(ranks: Float64Array, cells: number, probability: number): Chart {
  const bins = Math.min(MOST_BINS, cells);
  const shares = new Array<number>(bins).fill(0);
  for (const rank of ranks) shares[Math.floor(rank * bins)] += 1 / ranks.length;
  return xyChart({
    title: 'How the winner of one half ranks on the other',
    caption:
      'Over 12,870 ways to halve the train rows. A real winner stays on the right. Here it falls to the ' +
      `median or below in ${formatPercent(probability, 0)} of them: the probability of overfitting.`,
    x: { title: 'Rank on the other half (100% is best)', percent: true, domain: [0, 1] },
    y: { title: 'Share of halves', percent: true, zero: true },
    series: [
      { name: 'Winner', x: shares.map((_, bin) => (bin + 0.5) / bins), y: shares, style: 'line-points' },
    ],
    rules: [
      { x: 0.5, label: 'median' },
      { y: 1 / bins, label: 'pure chance' },
    ],
  });
}

export function pValueChart(tests: Timing[]): Chart {
  const sorted = tests.toSorted((a, b) => Number(a.pValue) - Number(b.pValue));
  const dots = (name: string, edge: boolean): Series => ({
    name,
    style: 'points',
    x: sorted.map((test, place) => (test.edge === edge ? place + 1 : null)),
    y: sorted.map(({ pValue }) => pValue),
  });
  const count = tests.length;
  return xyChart({
    title: 'The p-values of all groups',
    caption: 'One dot a group, lowest first. By luck alone they follow the line; edges lie far below it.',
    x: { title: 'Place', scale: 'log' },
    y: { title: 'p-value of timing', scale: 'log' },
    series: [
      dots('No edge', false),
      ...(tests.some(({ edge }) => edge) ? [dots('Edge', true)] : []),
      {
        name: 'Luck',
        x: [1, count],
        y: [1 / (count + 1), count / (count + 1)],
        style: 'dashed',
        muted: true,
      },
    ],
  });
}

export function meanCellChart(cells: MeanCell[], best: MeanCell): Chart {
  return xyChart({
    title: 'Each cell over all groups',
    caption: 'One dot a cell. If one choice of parameters suits all groups, the cloud rises to the right.',
    x: { title: 'Mean train Sharpe ratio' },
    y: { title: 'Mean holdout Sharpe ratio' },
    series: [
      {
        name: 'Cells',
        style: 'points',
        x: cells.map(({ trainSharpe }) => trainSharpe),
        y: cells.map(({ testSharpe }) => testSharpe),
      },
    ],
    marked: [{ x: best.trainSharpe, y: best.testSharpe, label: 'best' }],
  });
}
