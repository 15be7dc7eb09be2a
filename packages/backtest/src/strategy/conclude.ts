import { type Conclusion, type Context, type GroupResults, sweptNames } from '@calfarm/core';
import { type Cell, conditions } from '../conditions.ts';
import { benchmarkOf, compounded, factsOf, type Market, movesOf } from '../market.ts';
import { backtestWarnings, concludeBacktest, shownCell } from '../report/conclusion.ts';
import type { Backtester } from './backtester.ts';

const BUDGET_SECONDS = 5;

const WITHOUT_OPENS = {
  none: 'The data has no opens to trade at',
  stale: "The data's opens mostly repeat a close",
};

function warningsOf(results: GroupResults<Cell>, shown: Cell, context: Context<Market>): (string | false)[] {
  const { opens } = factsOf(context);
  const isFree = shown.costBps === 0 && !sweptNames(results).includes('costBps');
  return [
    opens !== 'real' &&
      shown.fill === 'close' &&
      `${WITHOUT_OPENS[opens]}, so positions are filled at the close that they were decided on, which a real order would miss.`,
    ...(shown.fill === 'open' ? context.data.openWarnings : []),
    ...backtestWarnings(results),
    isFree &&
      (results.best?.metrics.trainReturn ?? 0) > 0 &&
      'These returns are before costs. Set costBps to see what is left.',
  ];
}

/** `secondsOf` is a cell's rough cost. */
export function conclude(
  results: GroupResults<Cell>,
  context: Context<Market>,
  { backtester, secondsOf }: { backtester: Backtester; secondsOf(cell: Cell): number },
): Conclusion {
  const { data, seed } = context;
  const shown = shownCell(results);
  const rows = data.close.length;
  const moves = movesOf(data);
  const benchmark = benchmarkOf(moves);
  const buyAndHold = {
    trainReturn: compounded(benchmark.subarray(shown.warmup + 1, rows - shown.holdout)),
    testReturn: shown.holdout > 0 ? compounded(benchmark.subarray(rows - shown.holdout)) : null,
  };
  let latest: { held: Float64Array[] };
  return concludeBacktest(
    results,
    {
      conditions,
      periods: ({ warmup, holdout, periodsPerYear }) => ({
        train: rows - 1 - warmup - holdout,
        holdout,
        perYear: periodsPerYear,
      }),
      profits: (cell) => (latest = backtester.hold(cell).history()).returns,
      positions: () => latest.held,
      moves,
      tradesAtPriceSeen: ({ fill }) => fill === 'close' || factsOf(context).opens !== 'real',
      times: data.times,
      cost: secondsOf(shown),
      budget: BUDGET_SECONDS,
      seed,
    },
    buyAndHold,
    warningsOf(results, shown, context),
  );
}
