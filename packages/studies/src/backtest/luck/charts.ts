import { formatPercent } from '@calfarm/cells';
import { type Chart, xyChart } from '@calfarm/charts';
import type { Walk } from './replay.ts';
import { drawnRows } from './series.ts';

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
