// The charts and tables of the tests of luck.
import { type Series, tableChart, xyChart } from '@calfarm/charts';
import {
  type Chart,
  formatCount,
  formatParams,
  formatPercent,
  formatShort,
  formatValue,
} from '@calfarm/core';
import type { MeanCell } from './mean-cells.ts';
import { formatConfidence, formatSharpe } from './profit-verdict.ts';
import type { WalkForwardResult } from './replay.ts';
import { formatP } from './timing-verdict.ts';
import type { LuckFindings, Timing } from './types.ts';

export interface Tested {
  label: string;
  bestIndex: number | null;
  timing: Timing;
}

const MOST_BINS = 10;
const MOST_LINES = 24;
const MOST_POINTS = 4000;

export function walkForwardChart<P>({
  equity,
  times,
  firstRow,
  blockRows,
  chosen,
}: WalkForwardResult<P>): Chart {
  const rows = drawnRows(0, equity.length);
  const xOf = (row: number): number => (times ? times[row] : firstRow + row);
  return xyChart({
    title: 'Walk-forward equity',
    caption:
      `What following the sweep would have earned. Every ${formatCount(blockRows, 'row')}, ` +
      'the cell that did best on the rows before takes over.',
    x: times ? { title: 'Date', scale: 'time' } : { title: 'Row' },
    y: { title: 'Equity', percent: true, zero: true },
    series: [{ name: 'Walk-forward', x: rows.map(xOf), y: rows.map((row) => equity[row]) }],
    rules: [
      { y: 0 },
      ...(chosen.length > MOST_LINES ? [] : chosen)
        .slice(1)
        .map((_, block) => ({ x: xOf((block + 1) * blockRows) })),
    ],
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

export function pValueChart(groups: Tested[]): Chart {
  const tests = groups.map(({ timing, ...group }) => ({ ...timing, ...group }));
  const sorted = tests.toSorted((a, b) => Number(a.pValue) - Number(b.pValue));
  const dots = (name: string, edge: boolean): Series => ({
    name,
    style: 'points',
    x: sorted.map((test, place) => (test.edge === edge ? place + 1 : null)),
    y: sorted.map(({ pValue }) => pValue),
    labels: sorted.map(({ label }) => label),
    cells: sorted.map(({ bestIndex }) => bestIndex),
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

export function meanCellChart(cells: MeanCell[], best: MeanCell, swept: string[]): Chart {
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
        labels: cells.map(({ params }) => formatParams(params, swept)),
      },
    ],
    marked: [{ x: best.trainSharpe, y: best.testSharpe, label: 'best' }],
  });
}

/** Evenly spaced rows from `start` to before `end`, both ends included. A chart of millions of rows draws these. */
export function drawnRows(start: number, end: number): number[] {
  const count = Math.min(end - start, MOST_POINTS);
  const step = (end - start - 1) / Math.max(1, count - 1);
  return Array.from({ length: count }, (_, i) => start + Math.round(i * step));
}

const show = (value: number | null, format: (value: number) => string): string =>
  value === null ? 'n/a' : format(value);

export function statisticsTable({ timing, overfitting, walkForward }: LuckFindings, notes: string[]): Chart {
  const rows: [string, number | null, (value: number) => string, string][] = [
    ['p-value of timing', timing.pValue, formatP, '0.05 or less'],
    ['The same, a row later', timing.delayedPValue, formatP, '0.05 or less'],
    ['Break-even cost', timing.breakEvenCostBps, (cost) => `${formatShort(cost)} bps`, 'above your cost'],
    ['Best Sharpe ratio by chance', overfitting.luckySharpe, formatSharpe, "below the best cell's"],
    ['Deflated Sharpe ratio', overfitting.deflatedSharpe, formatConfidence, '0.95 or more'],
    [
      'Probability of overfitting',
      overfitting.probability,
      (share) => formatPercent(share, 0),
      'well under 50%',
    ],
    ['Walk-forward return', walkForward.return, formatPercent, 'a profit'],
    ['Walk-forward Sharpe ratio', walkForward.sharpe, formatSharpe, 'above 0'],
    ['Walk-forward t statistic', walkForward.tStatistic, formatSharpe, '2.58 or more'],
  ];
  const reasons = new Set([timing.reason, overfitting.reason, walkForward.reason].filter(Boolean));
  return tableChart({
    title: 'Statistics of luck',
    caption: [
      "Only the test of timing allows for the market's drift. The others compare with zero.",
      ...(reasons.size > 0 ? ['Some are missing.', ...reasons] : []),
      ...notes,
    ].join(' '),
    header: ['Statistic', 'Value', 'Good is'],
    rows: rows.flatMap(([name, value, format, good]) =>
      value === null ? [] : [[name, format(value), good]],
    ),
  });
}

export function conditionsTable(findings: LuckFindings, sharpe: number | null): Chart {
  const names = Object.keys(findings.conditions);
  return tableChart({
    title: 'Each condition by itself',
    caption: "Cells are compared only with those of the same conditions. The first row has the best cell's.",
    header: [...names, 'Best Sharpe', 'p-value', 'Deflated Sharpe'],
    rows: [{ ...findings, sharpe }, ...findings.byCondition].map((each) => [
      ...names.map((name) => formatValue(each.conditions[name])),
      formatSharpe(each.sharpe),
      show(each.timing.pValue, formatP),
      show(each.overfitting.deflatedSharpe, formatConfidence),
    ]),
  });
}
