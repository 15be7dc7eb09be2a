import { formatPercent, type Row } from '@calfarm/cells';
import { type Part, partsOf } from '@calfarm/numerics';
import type { Conclusion, Context } from '@calfarm/sweep';
import { assessLuck } from '../../backtest/luck/assess-luck.ts';
import { formatSharpe } from '../../backtest/luck/verdict.ts';
import { sweptNames } from '../../swept.ts';
import { placeOf } from '../../wording.ts';
import { backtesterOf, type Prices, secondsPerCell } from './backtester.ts';
import type { Cell, MetricName, Results } from './params.ts';
import { sweepCharts } from './sweep-charts.ts';
import { usesPublished, warningsOf } from './warnings.ts';

interface BuyAndHold {
  trainReturn: number | null;
  testReturn: number | null;
}

export function conclude(results: Results, context: Context<Prices>): Conclusion {
  const { open, times } = context.data;
  const [shown] = results.best ? [results.best] : results.rows(1);
  const slowest = usesPublished(results, shown.params) ? 'published' : 'described';
  const luck = assessLuck(results, {
    sharpe: 'trainSharpe',
    periods: ({ warmup, holdout, periodsPerYear }) => ({
      train: open.length - warmup - holdout,
      holdout,
      perYear: periodsPerYear,
    }),
    profits: (cell) => backtesterOf(context).trades(cell, cell.sigmaO).profit,
    capital: open,
    times,
    cost: secondsPerCell(slowest, open.length, 1),
  });

  const { train, test } = partsOf(shown.params, open.length);
  const buyAndHold = {
    trainReturn: heldReturn(context.data, train),
    testReturn: heldReturn(context.data, test),
  };
  const [headline, ...evidence] = luck.verdict;
  return {
    findings: { buyAndHold, ...luck.findings },
    verdict: [
      headline,
      ...(results.best ? bestCellSentences(results, results.best, buyAndHold) : []),
      ...evidence,
    ],
    warnings: [
      ...context.data.openWarnings,
      ...warningsOf(results, shown.params, open.length),
      ...luck.warnings,
    ],
    charts: [...sweepCharts(results), ...luck.charts],
  };
}

function heldReturn({ open, close }: Prices, { start, end }: Part): number | null {
  return end > start ? (close[end - 1] - open[start]) / open[start] : null;
}

function bestCellSentences(
  results: Results,
  { params, metrics }: Row<Cell, MetricName>,
  held: BuyAndHold,
): string[] {
  const place = placeOf(params, sweptNames(results));
  const subject = place ? `The best cell by ${results.objective} (${place})` : 'The cell';
  return [
    `${subject} returns ${formatPercent(metrics.trainReturn)} on the train rows, against ${formatPercent(held.trainReturn)} for buy-and-hold.`,
    params.holdout === 0
      ? 'It has no holdout to be checked on.'
      : `On the holdout it returns ${formatPercent(metrics.testReturn)} (Sharpe ratio ${formatSharpe(metrics.testSharpe)}), against ${formatPercent(held.testReturn)} for buy-and-hold.`,
  ];
}
