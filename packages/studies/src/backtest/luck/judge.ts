// The statistics of one set of conditions.
import { formatCount, type GroupResults } from '@calfarm/core';
import { CrossValidation, overfittingProbability, WalkForward } from '@calfarm/numerics';
import { deflate, type Deflation } from './deflate.ts';
import { chooseField, type Field } from './field.ts';
import { type Peers, valuesOf } from './peers.ts';
import { DRIFT, hasEdge } from './profit-verdict.ts';
import { blockStarts, replay, type Walk } from './replay.ts';
import { lastRows, profitsOf } from './series.ts';
import { breakEvenCost, startTiming, untested } from './timing.ts';
import type { Backtest, OwnBacktest, Statistics, Timing } from './types.ts';

const NO_VARIANCE = 'The returns do not vary, so there are no Sharpe ratios to compare.';
export const TOO_LONG = 'The series is too long to go through again in the time allowed.';
const FIXED_IN_ADVANCE = ['grid', 'sobol'];

export interface Judgement<P> {
  statistics: Statistics;
  deflation: Deflation | null;
  field: Field<P>;
  ranks: Float64Array | null;
  walk: Walk<P> | null;
}

/** `affordable` is how many cells' profits there is time for, the best cell's included. */
export function judge<P>(
  results: GroupResults<P>,
  backtest: OwnBacktest<P>,
  peers: Peers<P>,
  affordable: number,
): Judgement<P> {
  const { best } = peers;
  const { train, holdout, perYear } = backtest.periods(best.params);
  const obstacle = obstacleTo(peers.cells, train);
  const field = chooseField(backtest, peers, obstacle ? affordable : affordable - 1);
  const isAdaptive = !FIXED_IN_ADVANCE.includes(results.search);

  const profits = profitsOf(backtest, best, train + holdout);
  const deflation = obstacle ? null : deflate(backtest, peers, profits);
  const breakEvenCostBps = backtest.positions ? breakEvenCost(backtest, best, profits) : null;
  const onHoldout = backtest.positions && isAdaptive ? testHoldout(results, backtest, peers, profits) : null;

  const span = { rows: field.rows, count: field.trainRows, name: 'train' } as const;
  const run =
    backtest.positions && !isAdaptive && field.cells.length > 0
      ? startTiming(backtest, best, span, field.cells.length)
      : null;
  const { ranks, walk } = replay(backtest, field, run?.add);
  const timing = onHoldout ?? run?.finish() ?? untested(backtest.positions ? TOO_LONG : DRIFT);

  const probability = deflation && ranks && overfittingProbability(ranks);
  const walkForward = walk
    ? walkFindings(results, walk, { cells: field.cells.length, perYear })
    : noWalk(
        field.cells.length === 0 ? TOO_LONG : `It takes at least ${WalkForward.FEWEST_ROWS} trading rows.`,
      );
  const overfitting = {
    edge: deflation && hasEdge(deflation, walkForward),
    deflatedSharpe: deflation?.deflatedSharpe ?? null,
    luckySharpe: deflation?.luckySharpe ?? null,
    probability,
    cells: probability === null ? 0 : field.cells.length,
    reason: obstacle ?? (deflation ? obstacleToRanks(field) : NO_VARIANCE),
  };
  const statistics = { timing: { ...timing, breakEvenCostBps }, overfitting, walkForward };
  return { statistics, deflation, field, ranks, walk };
}

/** An adaptive search chose its cells by the train rows, so only the holdout can test its best. */
function testHoldout<P>(
  { objective }: GroupResults<P>,
  backtest: Backtest<P>,
  { best }: Peers<P>,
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

function obstacleToRanks<P>({ cells, trainRows }: Field<P>): string | null {
  if (cells.length < 2) return TOO_LONG;
  const fewest = CrossValidation.FEWEST_ROWS;
  return trainRows < fewest
    ? `The cells share ${formatCount(trainRows, 'train row')}, and it takes ${fewest}.`
    : null;
}

function walkFindings<P>(
  { axes }: GroupResults<P>,
  walk: Walk<P>,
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
