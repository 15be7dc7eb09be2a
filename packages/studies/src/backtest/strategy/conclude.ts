import type { Conclusion, Context, GroupResults } from '@calfarm/core';
import { sweptNames } from '../../swept.ts';
import { concludeLuck } from '../luck/assess-luck.ts';
import { backtestWarnings, bestCellSentences } from '../remarks.ts';
import { sweepCharts } from '../sweep-charts.ts';
import { benchmarkOf, type Cell, compounded, factsOf, type Market, movesOf } from './market.ts';
import { conditions } from './params.ts';
import type { Trader } from './trader.ts';

const BUDGET_SECONDS = 5;

const WITHOUT_OPENS = {
  none: 'The data has no opens to trade at',
  stale: "The data's opens mostly repeat a close",
};

function warningsOf(results: GroupResults<Cell>, shown: Cell, context: Context<Market>): string[] {
  const { opens } = factsOf(context);
  const isFree = shown.costBps === 0 && !sweptNames(results).includes('costBps');
  const warnings = [
    opens !== 'real' &&
      shown.fill === 'close' &&
      `${WITHOUT_OPENS[opens]}, so positions are filled at the close that they were decided on, which a real order would miss.`,
    ...(shown.fill === 'open' ? context.data.openWarnings : []),
    ...backtestWarnings(results),
    isFree &&
      (results.best?.metrics.trainReturn ?? 0) > 0 &&
      'These returns are before costs. Set costBps to see what is left.',
  ];
  return warnings.filter((warning) => typeof warning === 'string');
}

/** `secondsOf` is a cell's rough cost. */
export function conclude(
  results: GroupResults<Cell>,
  context: Context<Market>,
  { trader, secondsOf }: { trader: Trader; secondsOf(cell: Cell): number },
): Conclusion {
  const { data, seed } = context;
  const [{ params: shown }] = results.best ? [results.best] : results.rows(1);
  const rows = data.close.length;
  const moves = movesOf(data);
  const benchmark = benchmarkOf(moves);
  const buyAndHold = {
    trainReturn: compounded(benchmark.subarray(shown.warmup + 1, rows - shown.holdout)),
    testReturn: shown.holdout > 0 ? compounded(benchmark.subarray(rows - shown.holdout)) : null,
  };
  let latest: { held: Float64Array[] };
  const luck = concludeLuck(
    results,
    {
      sharpe: 'trainSharpe',
      holdoutSharpe: 'testSharpe',
      conditions,
      periods: ({ warmup, holdout, periodsPerYear }) => ({
        train: rows - 1 - warmup - holdout,
        holdout,
        perYear: periodsPerYear,
      }),
      profits: (cell) => (latest = trader.hold(cell).course()).returns,
      positions: () => latest.held,
      moves,
      tradesAtPriceSeen: ({ fill }) => fill === 'close' || factsOf(context).opens !== 'real',
      times: data.times,
      cost: secondsOf(shown),
      budget: BUDGET_SECONDS,
      seed,
    },
    bestCellSentences(results, buyAndHold),
  );
  return {
    ...luck,
    findings: { buyAndHold, ...luck.findings },
    warnings: [...warningsOf(results, shown, context), ...luck.warnings],
    charts: () => {
      const [table, ...rest] = luck.charts();
      const [map, ...plots] = sweepCharts(results);
      return [map, table, ...plots, ...rest].filter(Boolean);
    },
  };
}
