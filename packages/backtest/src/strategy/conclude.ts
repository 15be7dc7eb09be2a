import {
  type Conclusion,
  type Context,
  createContext,
  formatCount,
  formatNumber,
  type GroupResults,
  isRuined,
  sweptNames,
} from '@calfarm/core';
import { borrows } from '../account/history.ts';
import type { Holdings, Signal } from '../account/portfolio.ts';
import type { Cell } from '../conditions.ts';
import { MOST_CELLS } from '../luck/trials.ts';
import type { Replay } from '../luck/types.ts';
import { assetsOf, buyAndHoldEquity, type Market, movesOf, opensIn } from '../market.ts';
import { backtestWarnings, concludeBacktest, shownCell } from '../report/conclusion.ts';
import { Backtester, type Rule } from './backtester.ts';
import { shuffledMarket } from './shuffle.ts';

// To rebuild one asset's prices and hand them to the rule and the kernel.
const SHUFFLE_SECONDS_PER_ROW = 40e-9;

const MOST_RANGE_WARNINGS = 4;

const WITHOUT_OPENS = {
  none: 'The data has no opens to trade at',
  stale: "The data's opens mostly repeat a close",
};

function ruinWarning(results: GroupResults<Cell>): string | false {
  if (!['trainMaxDrawdown', 'testMaxDrawdown'].some((name) => results.statistics(name).max >= 1))
    return false;
  const cells = results.rows(MOST_CELLS);
  const ruined = cells.filter(({ metrics }) => isRuined(results.metrics, metrics));
  const late = ruined.filter(({ metrics }) => Number(metrics.trainMaxDrawdown) < 1).length;
  const among =
    cells.length < results.cells
      ? `${formatCount(cells.length, 'cell')} drawn by the seed`
      : formatCount(cells.length, 'cell');
  const caveat =
    late > 0
      ? ` For ${formatCount(late)} that happened on the holdout, so the best cell's holdout result is that of a survivor.`
      : '';
  return (
    ruined.length > 0 &&
    `${formatCount(ruined.length)} of ${among} lost everything, and cannot be best.${caveat}`
  );
}

function warningsOf(results: GroupResults<Cell>, shown: Cell, context: Context<Market>): (string | false)[] {
  const opens = opensIn(context);
  const isFree = shown.costBps === 0 && !sweptNames(results).includes('costBps');
  return [
    ruinWarning(results),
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

function rangeWarnings(data: Market): string[] {
  const all = assetsOf(data).flatMap(({ symbol, rangeWarnings: own = [] }) =>
    own.map((warning) => (data.assets ? `${symbol}: ${warning}` : warning)),
  );
  const more = all.splice(MOST_RANGE_WARNINGS).length;
  return more > 0 ? [...all, `The highs and lows have ${formatCount(more, 'more such fault')}.`] : all;
}

function cashRateOf({ conditionsOf }: Rule, cell: Cell): number {
  return (conditionsOf(cell).cashRate ?? 0) / cell.periodsPerYear;
}

/** A rule that is flat overnight is compared with the moves of the days alone. */
function replayOf(backtester: Backtester, dayEnds?: ArrayLike<number>): Replay<Cell> {
  let latest: Holdings;
  return {
    profits(cell) {
      const { returns } = (latest = backtester.holdings(cell));
      const cashRate = cashRateOf(backtester.rule, cell);
      for (let row = 0; cashRate !== 0 && row < returns.length; row++) returns[row] -= cashRate;
      return returns;
    },
    positions: () => latest.held,
    spells: () => latest.spells,
    moves: movesOf(backtester.context.data, dayEnds),
  };
}

/** A number, or with several assets the weights that are not 0 by symbol, which groups.csv has as text. */
function nextPositionOf(backtester: Backtester, cell: Cell): { finding: unknown; column: number | string } {
  const weights = backtester.nextWeights(cell);
  const { assets } = backtester.context.data;
  if (!assets) return { finding: weights[0], column: weights[0] };
  const held = assets.flatMap(({ symbol }, i) => (weights[i] ? [[symbol, weights[i]] as const] : []));
  const column = held.map(([symbol, weight]) => `${symbol}: ${formatNumber(weight, 4)}`).join('; ');
  return { finding: Object.fromEntries(held), column: column || 'none' };
}

/** `secondsOf` is a cell's rough cost. */
export function conclude(
  results: GroupResults<Cell>,
  context: Context<Market>,
  { rule, conditions, secondsOf }: { rule: Rule; conditions: string[]; secondsOf(cell: Cell): number },
): Conclusion {
  const { data, seed } = context;
  const backtester = Backtester.of(rule, context);
  const best = results.best?.params;
  const shown = shownCell(results);
  const rows = data.close.length;
  const { cashRate, borrowSpread } = rule.conditionsOf(shown);
  const held = buyAndHoldEquity(data, shown.warmup + 1);
  const atSplit = held[rows - shown.holdout - 1];
  const { dayEnds, stops }: Partial<Signal> = results.best || results.nearest ? backtester.signal(shown) : {};
  const next = best && nextPositionOf(backtester, best);
  const conclusion = concludeBacktest(
    results,
    {
      ...replayOf(backtester, dayEnds),
      conditions,
      periods: ({ warmup, holdout, periodsPerYear }) => ({
        train: rows - 1 - warmup - holdout,
        holdout,
        perYear: periodsPerYear,
      }),
      shuffled: (order, after) =>
        replayOf(new Backtester(rule, createContext(shuffledMarket(data, order, after), seed)), dayEnds),
      shuffleCost: rows * assetsOf(data).length * SHUFFLE_SECONDS_PER_ROW,
      cashRate: (cell) => cashRateOf(rule, cell),
      turnover: ({ params, metrics }) =>
        (Number(metrics.trainTurnover) * (rows - 1 - params.warmup - params.holdout)) / params.periodsPerYear,
      walk: (cell) => ({ train: rule.conditionsOf(cell).walkTrain, test: rule.conditionsOf(cell).walkTest }),
      tradesAtPriceSeen: ({ fill }) => fill === 'close' || opensIn(context) !== 'real',
      times: data.times,
      cost: secondsOf(shown),
      seed,
    },
    {
      buyAndHold: {
        trainReturn: atSplit - 1,
        testReturn: shown.holdout > 0 ? held[rows - 1] / atSplit - 1 : null,
      },
      warnings: [...warningsOf(results, shown, context), ...(stops ? rangeWarnings(data) : [])],
      isBeforeInterest: best && !cashRate && !borrowSpread && borrows(backtester.holdings(best)),
    },
  );
  return {
    ...conclusion,
    findings: { ...conclusion.findings, nextPosition: next?.finding ?? null },
    columns: { ...conclusion.columns, nextPosition: next?.column ?? null },
  };
}
