import { defineStudy } from '@calfarm/core';
import { periodsPerYear } from '@calfarm/market-data';
import { luckAcross } from '../../backtest/luck/across.ts';
import { backtesterOf, secondsPerCell } from './backtester.ts';
import { cellCharts } from './cell-charts.ts';
import { cellTables } from './cell-tables.ts';
import { checkOpens, checkParts } from './checks.ts';
import { conclude } from './conclude.ts';
import { conditions, metrics, params } from './params.ts';

export const ouKalman = defineStudy({
  name: 'ou-kalman',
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
    holdout: Math.max(0, Math.floor((context.data.open.length - given.warmup) / 4)),
    periodsPerYear:
      given.periodsPerYear ?? context.memo('periodsPerYear', 'dates', () => periodsPerYear(context.data)),
  }),
  checkData: checkOpens,
  check: (cell, { data }) => checkParts(cell, data.open.length),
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
  cellTables,
});
