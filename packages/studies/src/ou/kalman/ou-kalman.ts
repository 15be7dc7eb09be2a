import {
  type AccountHistory,
  checkSplit,
  commonHoldout,
  equityChart,
  holdoutOf,
  luckAcross,
  rowsTable,
  timelineOf,
} from '@calfarm/backtest';
import { xyChart } from '@calfarm/charts';
import { type Chart, type Context, defineStudy } from '@calfarm/core';
import { periodsPerYear } from '@calfarm/market-data';
import { DataError, formatTime } from '@calfarm/tables';
import {
  backtesterOf,
  type Cell,
  conditions,
  metrics,
  params,
  type Prices,
  secondsPerCell,
} from './backtester.ts';
import { conclude } from './conclude.ts';

/** A share of an open at or below zero has no meaning. A close may be anything: it only sets the profit. */
function checkOpens({ open, times }: Prices): void {
  let row = 0;
  while (row < open.length && open[row] > 0) row++;
  if (row === open.length) return;
  const where = times ? `on ${formatTime(times[row])}` : `in row ${row + 1}`;
  throw new DataError(
    `The open is ${open[row]} ${where}. Returns and costs are fractions of the open, so ou-kalman needs ` +
      `positive opens. Leave that row out${times ? ' with `from` or `to`' : ''}, or add a constant to ` +
      'every price, which keeps the trades of the described rule and rescales the returns.',
  );
}

/** The rule trades one share, so its equity adds profits up and does not compound them. */
function accountHistory(cell: Cell, context: Context<Prices>): AccountHistory {
  const { open } = context.data;
  const start = cell.warmup;
  const traded = backtesterOf(context).histories(cell, Float64Array.of(cell.sigmaO))(0);
  const held = new Float64Array(open.length);
  const returns = new Float64Array(open.length);
  const equity = new Float64Array(open.length).fill(1);
  held.set(traded.held, start);
  for (let t = start, total = 0; t < open.length; t++) {
    const profit = traded.profit[t - start];
    total += profit;
    returns[t] = profit / open[t];
    equity[t] = 1 + total / open[start];
  }
  return { start, split: open.length - cell.holdout, held: [held], returns, equity };
}

function cellCharts(cell: Cell, context: Context<Prices>): Chart[] {
  const { open, close } = context.data;
  const timeline = timelineOf(context.data, accountHistory(cell, context));
  const { forecast } = backtesterOf(context).trades(cell, cell.sigmaO);
  return [
    equityChart(
      timeline,
      close.map((price, row) => (row < cell.warmup ? 1 : price / open[cell.warmup])),
      'Profit on one share, as a fraction of the first traded open. The rule holds from open to close; buy-and-hold also holds overnight.',
    ),
    xyChart({
      title: 'Opens and the filter',
      caption:
        cell.variant === 'described'
          ? "The rule is long where the filter's forecast is above the open, and short elsewhere."
          : "The rule is long where the filter's stale state is above the previous open, and short elsewhere.",
      ...timeline.frame,
      y: { title: 'Price' },
      series: [
        timeline.line('Filter', (row) => (row < cell.warmup ? null : forecast[row])),
        timeline.line('Open', (row) => open[row], { muted: true }),
      ],
    }),
  ];
}

export const ouKalman = defineStudy({
  name: 'ou-kalman',
  version: 2,
  description:
    'A mean-reversion day-trading rule: a Kalman filter on an Ornstein-Uhlenbeck fit of the opens.',
  data: 'open-close',
  params,
  metrics,
  objective: 'trainReturn',
  conditions,
  starter: {
    lookback: { from: 20, to: 200, step: 30 },
    sigmaO: { from: 0.01, to: 100, count: 20, scale: 'log' },
  },
  mapAxes: ['sigmaO', 'lookback'],

  defaults: (given, context) => ({
    holdout: holdoutOf(given, given.warmup, context),
    periodsPerYear:
      given.periodsPerYear ?? context.memo('periodsPerYear', 'dates', () => periodsPerYear(context.data)),
  }),
  sweepDefaults: (cells, groups) =>
    commonHoldout(cells[0], Math.max(...cells.map(({ warmup }) => warmup)), groups),
  checkData: checkOpens,
  check: (cell, { data }) => checkSplit(cell, data.open.length, data.open.length - cell.warmup),
  cost: (cell, { data }, runLength) => secondsPerCell(cell.variant, data.open.length, runLength),

  evaluateRun(cell, sigmaOs, { columns }, context) {
    backtesterOf(context).score(cell, sigmaOs, {
      train: {
        return: columns.trainReturn,
        sharpe: columns.trainSharpe,
        maxDrawdown: columns.trainMaxDrawdown,
      },
      test: { return: columns.testReturn, sharpe: columns.testSharpe, maxDrawdown: columns.testMaxDrawdown },
    });
  },
  conclude,
  across: luckAcross,
  cellCharts,
  // Each row is one trade, so there is no table of trades.
  cellTables: (cell, context) => ({ rows: rowsTable(context.data, () => accountHistory(cell, context)) }),
});
