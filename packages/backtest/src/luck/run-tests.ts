// The tests of luck on one set of conditions.
import { formatCount, type GroupResults, type Row } from '@calfarm/core';
import { standardDeviation } from '@calfarm/numerics';
import { CrossValidation, overfittingProbability } from '../statistics/cross-validation.ts';
import { deflatedSharpe, luckySharpe, trackRecord } from '../statistics/deflated-sharpe.ts';
import { WalkForward } from '../statistics/walk-forward.ts';
import { DRIFT, hasEdge } from './profit-verdict.ts';
import { blockStarts, lastRows, profitsOf, replay, returnsOf, type WalkForwardResult } from './replay.ts';
import { breakEvenCost, startTiming, untested } from './timing.ts';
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
const FIXED_IN_ADVANCE = ['grid', 'sobol'];

export interface TestResults<P> {
  statistics: Statistics;
  deflation: Deflation | null;
  comparison: Comparison<P>;
  ranks: Float64Array | null;
  walk: WalkForwardResult<P> | null;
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
  const comparison = chooseComparison(backtest, trials, obstacle ? affordable : affordable - 1);
  const isAdaptive = !FIXED_IN_ADVANCE.includes(results.search);

  const profits = profitsOf(backtest, best, train + holdout);
  const deflation = obstacle ? null : deflate(backtest, trials, profits);
  const breakEvenCostBps = backtest.positions ? breakEvenCost(backtest, best, profits) : null;
  const onHoldout = backtest.positions && isAdaptive ? testHoldout(results, backtest, trials, profits) : null;

  const span = { rows: comparison.rows, count: comparison.trainRows, name: 'train' } as const;
  const run =
    backtest.positions && !isAdaptive && comparison.cells.length > 0
      ? startTiming(backtest, best, span, comparison.cells.length)
      : null;
  const { ranks, walk } = replay(backtest, comparison, run?.add);
  const timing = onHoldout ?? run?.finish() ?? untested(backtest.positions ? TOO_LONG : DRIFT);

  const probability = deflation && ranks && overfittingProbability(ranks);
  const walkForward = walk
    ? walkFindings(results, walk, { cells: comparison.cells.length, perYear })
    : noWalk(
        comparison.cells.length === 0
          ? TOO_LONG
          : `It takes at least ${WalkForward.FEWEST_ROWS} trading rows.`,
      );
  const overfitting = {
    edge: deflation && hasEdge(deflation, walkForward),
    deflatedSharpe: deflation?.deflatedSharpe ?? null,
    luckySharpe: deflation?.luckySharpe ?? null,
    probability,
    cells: probability === null ? 0 : comparison.cells.length,
    reason: obstacle ?? (deflation ? obstacleToRanks(comparison) : NO_VARIANCE),
  };
  const statistics = { timing: { ...timing, breakEvenCostBps }, overfitting, walkForward };
  return { statistics, deflation, comparison, ranks, walk };
}

/** An adaptive search chose its cells by the train rows, so only the holdout can test its best. */
function testHoldout<P>(
  { objective }: GroupResults<P>,
  backtest: Backtest<P>,
  { best }: Trials<P>,
  profits: Float64Array,
): Timing {
  if (objective?.startsWith('test'))
    return untested(
      `The search chose its cells by ${objective}, so no rows are left to test them on.`,
      'holdout',
    );
  const { holdout } = backtest.periods(best.params);
  const run = startTiming(backtest, best, { rows: holdout, count: holdout, name: 'holdout' }, 1);
  run.add(best, lastRows(profits, holdout));
  return run.finish();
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
