// The tests of luck on one set of conditions.
import { formatCount, type GroupResults, type Row } from '@calfarm/core';
import { standardDeviation } from '@calfarm/numerics';
import { CrossValidation, overfittingProbability } from '../statistics/cross-validation.ts';
import { deflatedSharpe, luckySharpe, trackRecord } from '../statistics/deflated-sharpe.ts';
import { isMeasure, WalkForward, type WalkTerms } from '../statistics/walk-forward.ts';
import { hasEdge } from './profit-verdict.ts';
import {
  blockStarts,
  profitsOf,
  replay,
  type Replayed,
  returnsOf,
  type WalkForwardResult,
} from './replay.ts';
import { breakEvenCost, type TestedRows, TimingRun, untested } from './timing.ts';
import { chooseComparison, type Comparison, type Trials, valuesOf } from './trials.ts';
import type { Backtest, BuiltInBacktest, Deflation, Statistics, Timing } from './types.ts';

/** The best cell's deflated Sharpe ratio, among all the trials. Null where Sharpe ratios are lacking. */
function deflate<P>(backtest: Backtest<P>, trials: Trials<P>, profits: Float64Array): Deflation | null {
  const { train, perYear } = backtest.periods(trials.best.params);
  const record = trackRecord(returnsOf(profits, backtest.capital, train));
  const rated = trials.sample.filter(({ metrics }) => metrics[backtest.sharpe] !== null);
  const count = trials.sharpes?.count ?? Math.round((trials.cells * rated.length) / trials.sample.length);
  if (!record || count < 2 || (!trials.sharpes && rated.length < 2)) return null;

  // Where cells are annualised differently, the metric's own spread would mix their units.
  const perYearOf = ({ params }: Row<P>): number => backtest.periods(params).perYear;
  const deviation =
    trials.sharpes && (rated.length < 2 || rated.every((cell) => perYearOf(cell) === perYear))
      ? trials.sharpes.standardDeviation / Math.sqrt(perYear)
      : standardDeviation(
          rated.map((cell) => Number(cell.metrics[backtest.sharpe]) / Math.sqrt(perYearOf(cell))),
        );

  return {
    sharpe: record.sharpe * Math.sqrt(perYear),
    luckySharpe: luckySharpe({ count, deviation }) * Math.sqrt(perYear),
    deflatedSharpe: deflatedSharpe(record, { count, deviation }),
    trials: count,
  };
}

const NO_VARIANCE = 'The returns do not vary, so there are no Sharpe ratios to compare.';
export const TOO_LONG = 'The series is too long to go through again in the time allowed.';
const NO_POSITIONS = "Without positions, the statistics cannot tell skill from the market's drift.";

export const isFixedInAdvance = ({ search }: { search: string }): boolean =>
  ['grid', 'sobol'].includes(search);

// Among many groups, few are ever looked at. Each gets a first look, and only a promising one the rest.
const MANY_GROUPS = 24;
const FIRST_LOOK = { cells: 16, promising: 0.07 };
const UNPROMISING = 'among so many groups only those with signs of an edge are gone into';
const SHUFFLED_CELLS = { usual: 24, amongMany: 8 };

export interface TestResults<P> {
  statistics: Statistics;
  deflation: Deflation | null;
  comparison: Comparison<P>;
  ranks: Float64Array | null;
  walk: WalkForwardResult<P> | null;
}

/** It chooses by the sweep's objective where a stretch of returns gives that, and else by the return. */
function walkTerms<P>(
  { objective }: GroupResults<P>,
  backtest: BuiltInBacktest<P>,
  { params }: Row<P>,
): WalkTerms {
  const name = objective === backtest.sharpe ? 'Sharpe' : (objective ?? '').replace(/^(train|test)/, '');
  return {
    ...backtest.walk?.(params),
    measure: isMeasure(name) ? name : 'Return',
    perYear: backtest.periods(params).perYear,
    cashRate: backtest.cashRate?.(params),
  };
}

/** One pass through some cells. `timing` is by the signs alone. */
interface Look<P> extends Replayed<P> {
  comparison: Comparison<P>;
  run: TimingRun<P> | null;
  timing: Timing;
}

/** Tests the timing of the compared cells and of `also`. */
function lookAt<P>(
  backtest: BuiltInBacktest<P>,
  comparison: Comparison<P>,
  { best, terms }: { best: Row<P>; terms: WalkTerms },
  also: Row<P>[] = [],
): Look<P> {
  const { cells, rows, trainRows } = comparison;
  const span: TestedRows = { rows, count: trainRows, name: 'train' };
  const run =
    backtest.positions && cells.length > 0
      ? new TimingRun(backtest, best, span, cells.length + also.length)
      : null;
  const replayed = replay(backtest, comparison, terms, (cell, profits) => run?.add(cell, profits));
  for (const cell of also)
    if (!cells.some(({ index }) => index === cell.index)) run?.add(cell, profitsOf(backtest, cell, rows));
  const timing = run?.result() ?? untested(backtest.positions ? TOO_LONG : NO_POSITIONS);
  return { ...replayed, comparison, run, timing };
}

/** An adaptive search chose its cells by the train rows, so only the holdout can test its best. */
function testHoldout<P>(
  { objective }: GroupResults<P>,
  backtest: BuiltInBacktest<P>,
  best: Row<P>,
): Pick<Look<P>, 'run' | 'timing'> {
  if (objective?.startsWith('test')) {
    const reason = `The search chose its cells by ${objective}, so no rows are left to test them on.`;
    return { run: null, timing: untested(reason, 'holdout') };
  }
  const { holdout } = backtest.periods(best.params);
  const run = new TimingRun(backtest, best, { rows: holdout, count: holdout, name: 'holdout' }, 1);
  run.add(best, profitsOf(backtest, best, holdout));
  return { run, timing: run.result() };
}

/** `affordable` is how many cells' profits there is time for, the best cell's included. */
export function runTests<P>(
  results: GroupResults<P>,
  backtest: BuiltInBacktest<P>,
  trials: Trials<P>,
  affordable: number,
): TestResults<P> {
  const { best } = trials;
  const { train, holdout, perYear } = backtest.periods(best.params);
  const obstacle = obstacleTo(trials.cells, train);
  const limit = obstacle ? affordable : affordable - 1;
  const terms = walkTerms(results, backtest, best);

  const profits = profitsOf(backtest, best, train + holdout);
  const deflation = obstacle ? null : deflate(backtest, trials, profits);
  const breakEvenCostBps = backtest.positions ? breakEvenCost(backtest, best, profits) : null;
  const isAdaptive = backtest.positions && !isFixedInAdvance(results);
  const onHoldout = isAdaptive ? testHoldout(results, backtest, best) : null;

  const lookWith = (comparison: Comparison<P>, also?: Row<P>[]): Look<P> => ({
    ...lookAt(
      onHoldout ? { ...backtest, positions: undefined } : backtest,
      comparison,
      { best, terms },
      also,
    ),
    ...onHoldout,
  });
  const isAmongMany = backtest.positions !== undefined && results.groups > MANY_GROUPS;
  const isPromising = ({ pValue }: Timing): boolean => !isAmongMany || (pValue ?? 1) <= FIRST_LOOK.promising;
  // The best cell can only lower the p-value of the first look, so a rule that works in one corner is not passed over.
  const first =
    isAmongMany && Math.min(limit, trials.sample.length) > FIRST_LOOK.cells
      ? lookWith(chooseComparison(backtest, trials, FIRST_LOOK.cells, UNPROMISING), [best])
      : null;
  const look =
    first && !isPromising(first.timing) ? first : lookWith(chooseComparison(backtest, trials, limit));
  const { comparison, walk, run } = look;
  const few = SHUFFLED_CELLS[isAmongMany ? 'amongMany' : 'usual'];
  const timing = run?.confirm(look.timing, { groups: results.groups, few }) ?? look.timing;

  const ranks = (isPromising(timing) && look.validation?.relativeRanks()) || null;
  const probability = deflation && ranks && overfittingProbability(ranks);
  const walkForward = walk
    ? walkFindings(results, walk, { cells: comparison.cells.length, perYear })
    : noWalk((comparison.cells.length > 0 && WalkForward.obstacle(comparison.rows, terms)) || TOO_LONG);
  const whyNoRanks =
    obstacleToRanks(comparison) ??
    (ranks ? null : `There is no probability of overfitting, as ${UNPROMISING}.`);
  const overfitting = {
    edge: deflation && hasEdge(deflation, walkForward),
    deflatedSharpe: deflation?.deflatedSharpe ?? null,
    luckySharpe: deflation?.luckySharpe ?? null,
    probability,
    cells: probability === null ? 0 : comparison.cells.length,
    reason: obstacle ?? (deflation ? whyNoRanks : NO_VARIANCE),
  };
  const statistics = { timing: { ...timing, breakEvenCostBps }, overfitting, walkForward };
  return { statistics, deflation, comparison, ranks, walk };
}

function obstacleTo(cells: number, trainRows: number): string | null {
  if (cells < 2) return 'It takes at least 2 cells to compare.';
  const fewest = CrossValidation.FEWEST_ROWS;
  return trainRows < fewest ? `It takes at least ${fewest} train rows, and there are ${trainRows}.` : null;
}

function obstacleToRanks<P>({ cells, trainRows }: Comparison<P>): string | null {
  if (cells.length < 2) return TOO_LONG;
  const fewest = CrossValidation.FEWEST_ROWS;
  return trainRows < fewest
    ? `The cells share ${formatCount(trainRows, 'train row')}, and it takes ${fewest}.`
    : null;
}

function walkFindings<P>(
  { axes }: GroupResults<P>,
  walk: WalkForwardResult<P>,
  { cells, perYear }: { cells: number; perYear: number },
): Statistics['walkForward'] {
  return {
    choices: walk.chosen.map((cell) => valuesOf(cell, axes)),
    starts: blockStarts(walk),
    return: walk.equity[walk.equity.length - 1],
    sharpe: Number.isNaN(walk.sharpe) ? null : walk.sharpe * Math.sqrt(perYear),
    tStatistic: Number.isNaN(walk.sharpe) ? null : walk.sharpe * Math.sqrt(walk.equity.length),
    cells,
    reason: null,
  };
}

function noWalk(reason: string): Statistics['walkForward'] {
  return { choices: [], starts: [], return: null, sharpe: null, tStatistic: null, cells: 0, reason };
}

export function noStatistics(reason: string): Statistics {
  return {
    timing: untested(reason),
    overfitting: { edge: null, deflatedSharpe: null, luckySharpe: null, probability: null, cells: 0, reason },
    walkForward: noWalk(reason),
  };
}
