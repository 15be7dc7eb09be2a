import type { Conclusion, Context } from '@calfarm/core';
import { type Range, splitRows } from '@calfarm/numerics';
import { concludeLuck } from '../../backtest/luck/assess-luck.ts';
import type { OwnBacktest } from '../../backtest/luck/types.ts';
import { bestCellSentences } from '../../backtest/remarks.ts';
import { sweepCharts } from '../../backtest/sweep-charts.ts';
import { backtesterOf, type Prices, secondsPerCell } from './backtester.ts';
import { type Cell, conditions, type MetricName, type Results } from './params.ts';
import { Replayer } from './replayer.ts';
import { usesPublished, warningsOf } from './warnings.ts';

function backtestOf(context: Context<Prices>, slowest: Cell['variant']): OwnBacktest<Cell, MetricName> {
  const { open, close, times } = context.data;
  const replayer = new Replayer(backtesterOf(context));
  const moves = new Float64Array(open.length);
  for (let t = 0; t < open.length; t++) moves[t] = (close[t] - open[t]) / open[t];
  return {
    sharpe: 'trainSharpe',
    holdoutSharpe: 'testSharpe',
    conditions,
    periods: ({ warmup, holdout, periodsPerYear }) => ({
      train: open.length - warmup - holdout,
      holdout,
      perYear: periodsPerYear,
    }),
    expect: (cells) => replayer.expect(cells),
    profits: (cell) => replayer.historyOf(cell).profit,
    positions: (cell) => replayer.historyOf(cell).held,
    moves,
    tradesAtPriceSeen: () => true,
    roundTrips: true,
    // It is copied for every cell, which is several times slower from shared memory.
    capital: open.slice(),
    times,
    cost: secondsPerCell(slowest, open.length, 1),
    seed: context.seed,
  };
}

export function conclude(results: Results, context: Context<Prices>): Conclusion {
  const { data } = context;
  const [shown] = results.best ? [results.best] : results.rows(1);
  const { train, test } = splitRows(shown.params, data.open.length);
  const buyAndHold = { trainReturn: heldReturn(data, train), testReturn: heldReturn(data, test) };
  const backtest = backtestOf(context, usesPublished(results, shown.params) ? 'published' : 'described');
  const luck = concludeLuck(results, backtest, bestCellSentences(results, buyAndHold));
  return {
    ...luck,
    findings: { buyAndHold, ...luck.findings },
    warnings: [
      ...data.openWarnings,
      ...warningsOf(results, shown.params, data.open.length),
      ...luck.warnings,
    ],
    charts: () => [...sweepCharts(results), ...luck.charts()],
  };
}

function heldReturn({ open, close }: Prices, { start, end }: Range): number | null {
  return end > start ? (close[end - 1] - open[start]) / open[start] : null;
}
