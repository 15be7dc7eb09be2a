// What is said of the best cell of any backtest that has a train part and a holdout.
import { formatPercent, type GroupResults } from '@calfarm/core';
import { sweptNames } from '../swept.ts';
import { placeOf } from '../wording.ts';
import { formatSharpe } from './luck/profit-verdict.ts';

const HIGHEST_LIKELY_SHARPE = 5;
const DAILY = { fewest: 200, most: 366 };

type Results = GroupResults<{ holdout: number; periodsPerYear: number }>;

export interface BuyAndHold {
  trainReturn: number | null;
  testReturn: number | null;
}

export function bestCellSentences(results: Results, held: BuyAndHold): string[] {
  if (!results.best) return [];
  const { params, metrics } = results.best;
  const place = placeOf(params, sweptNames(results));
  const subject = place ? `The best cell (${place})` : 'The cell';
  const train = `${subject} returns ${formatPercent(metrics.trainReturn)} on the train rows`;
  return params.holdout === 0
    ? [
        `${train}, against ${formatPercent(held.trainReturn)} for buy-and-hold. It has no holdout to be checked on.`,
      ]
    : [
        `${train} and ${formatPercent(metrics.testReturn)} on the holdout, against ` +
          `${formatPercent(held.trainReturn)} and ${formatPercent(held.testReturn)} for buy-and-hold.`,
      ];
}

export function backtestWarnings(results: Results): string[] {
  const swept = sweptNames(results);
  const sharpe = results.best?.metrics.trainSharpe ?? 0;
  const perYear = results.best?.params.periodsPerYear ?? 0;
  const warnings = [
    sharpe > HIGHEST_LIKELY_SHARPE &&
      perYear >= DAILY.fewest &&
      perYear <= DAILY.most &&
      `A train Sharpe ratio of ${formatSharpe(sharpe)} on daily rows is too good to be likely. Look for stale or mistaken prices, a fill that nobody could get, or costs left out.`,
    results.objective?.startsWith('test') &&
      `The objective ${results.objective} chooses the best cell on the holdout, so its holdout result is no longer a fair test.`,
    (swept.includes('holdout') || swept.includes('warmup')) &&
      "With holdout or warmup swept, cells are scored on different rows, so their returns are not like for like, and one cell's holdout can be another's train rows. Buy-and-hold is given for the best cell's rows.",
    swept.includes('periodsPerYear') &&
      'periodsPerYear rescales the Sharpe ratios and changes no trade, so sweeping it only repeats cells.',
  ];
  return warnings.filter((warning) => typeof warning === 'string');
}
