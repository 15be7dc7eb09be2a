import { type Rule, timeAxis, xyChart } from '@calfarm/charts';
import type { Chart, Context } from '@calfarm/core';
import { splitRows } from '@calfarm/numerics';
import { accumulate, drawnRows } from '../../backtest/luck/series.ts';
import { backtesterOf, type Prices } from './backtester.ts';
import type { Cell } from './params.ts';

/** A cell's equity against buy-and-hold, and the opens with the filter's line. */
export function cellCharts(cell: Cell, context: Context<Prices>): Chart[] {
  const { open, close, times } = context.data;
  const { forecast, profit } = backtesterOf(context).trades(cell, cell.sigmaO);
  const { train, test } = splitRows(cell, open.length);
  const firstOpen = open[train.start];
  const equity = accumulate(profit.subarray(train.start), firstOpen);

  const rows = drawnRows(train.start, open.length);
  const xOf = (row: number): number => (times ? times[row] : row + 1);
  const x = rows.map(xOf);
  const { axis } = timeAxis({ times, close: close.subarray(0, 0) });
  const holdout: Rule[] =
    cell.holdout > 0 ? [{ x: [xOf(test.start), xOf(test.end - 1)], label: 'holdout' }] : [];
  return [
    xyChart({
      title: 'Equity against buy-and-hold',
      caption:
        'Profit on one share, as a fraction of the first traded open. The rule holds from open to close; buy-and-hold also holds overnight.',
      x: axis,
      y: { title: 'Equity', percent: true, zero: true },
      series: [
        { name: 'Rule', x, y: rows.map((row) => equity[row - train.start]) },
        { name: 'Buy-and-hold', x, y: rows.map((row) => close[row] / firstOpen - 1), muted: true },
      ],
      rules: [{ y: 0 }, ...holdout],
    }),
    xyChart({
      title: 'Opens and the filter',
      caption:
        cell.variant === 'described'
          ? "The rule is long where the filter's forecast is above the open, and short elsewhere."
          : "The rule is long where the filter's stale state is above the previous open, and short elsewhere.",
      x: axis,
      y: { title: 'Price' },
      series: [
        { name: 'Filter', x, y: rows.map((row) => forecast[row]) },
        { name: 'Open', x, y: rows.map((row) => open[row]), muted: true },
      ],
      rules: holdout,
    }),
  ];
}
