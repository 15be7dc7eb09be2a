import { formatCount, type GroupResults, type Params, type Row } from '@calfarm/cells';
import { CrossValidation, overfittingProbability, WalkForward } from '@calfarm/numerics';
import { rankChart, walkForwardChart } from './charts.ts';
import { deflate } from './deflate.ts';
import { affordableCells, answeredCells, chooseField, type Field } from './field.ts';
import { blockStarts, replay, type Walk } from './replay.ts';
import type { Backtest, Luck, LuckFindings } from './types.ts';
import { hasEdge, luckVerdict } from './verdict.ts';

const FEW_CELLS = 20;
const NO_VARIANCE = 'The returns do not vary, so there are no Sharpe ratios to compare.';
const TOO_LONG = 'The series is too long to go through again in a second.';

/**
 * Is the best cell luck? Gives the deflated Sharpe ratio, the probability of backtest overfitting and a
 * walk-forward result, as findings, sentences and charts. Call it from a study's `conclude`.
 */
export function assessLuck<P, M extends string>(
  results: GroupResults<P, M>,
  backtest: Backtest<P, NoInfer<M>>,
): Luck {
  const { best } = results;
  if (!best) return withoutStatistics('No cell has a value for the objective.');
  const affordable = affordableCells(backtest, best);
  if (affordable === 0) return withoutStatistics(TOO_LONG);

  const { train, perYear } = backtest.periods(best.params);
  const sample = answeredCells(results);
  const obstacle = obstacleTo(results.cells - results.failedCells, train);
  const deflation = obstacle ? null : deflate(results, backtest, best, sample);
  const field = chooseField(results, backtest, sample, obstacle ? affordable : affordable - 1);
  const { ranks, walk } = replay(backtest, field);
  const probability = deflation && ranks && overfittingProbability(ranks);
  const walkForward = walk
    ? walkFindings(results, walk, { cells: field.cells.length, perYear })
    : noWalk(
        field.cells.length === 0 ? TOO_LONG : `It takes at least ${WalkForward.FEWEST_ROWS} trading rows.`,
      );

  const findings: LuckFindings = {
    overfitting: {
      edge: deflation && hasEdge(deflation, walkForward),
      deflatedSharpe: deflation?.deflatedSharpe ?? null,
      luckySharpe: deflation?.luckySharpe ?? null,
      probability,
      cells: probability === null ? 0 : field.cells.length,
      reason: obstacle ?? (deflation ? obstacleToRanks(field) : NO_VARIANCE),
    },
    walkForward,
  };
  return {
    findings,
    verdict: [...luckVerdict(findings, deflation), ...(walk ? field.notes : [])],
    warnings: walk ? thinFieldWarnings(field.cells.length, sample.length) : [],
    charts: [
      ...(walk && field.cells.length > 1 ? [walkForwardChart(walk)] : []),
      ...(ranks && probability !== null ? [rankChart(ranks, field.cells.length, probability)] : []),
    ],
  };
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

function thinFieldWarnings(compared: number, available: number): string[] {
  if (compared >= Math.min(FEW_CELLS, available)) return [];
  return [
    `With only ${formatCount(compared, 'cell')}, the probability of overfitting and the walk-forward say ` +
      'little about the whole sweep. Fewer rows allow more cells.',
  ];
}

function walkFindings<P>(
  { axes }: GroupResults<P>,
  walk: Walk<P>,
  { cells, perYear }: { cells: number; perYear: number },
): LuckFindings['walkForward'] {
  const swept = ({ params }: Row<P>): Params =>
    Object.fromEntries(axes.map(({ name }) => [name, (params as Params)[name]]));
  return {
    choices: walk.chosen.map(swept),
    starts: blockStarts(walk),
    return: walk.equity[walk.equity.length - 1],
    sharpe: Number.isNaN(walk.sharpe) ? null : walk.sharpe * Math.sqrt(perYear),
    tStatistic: Number.isNaN(walk.sharpe) ? null : walk.sharpe * Math.sqrt(walk.equity.length),
    cells,
    reason: null,
  };
}

function noWalk(reason: string): LuckFindings['walkForward'] {
  return { choices: [], starts: [], return: null, sharpe: null, tStatistic: null, cells: 0, reason };
}

function withoutStatistics(reason: string): Luck {
  const findings = {
    overfitting: { edge: null, deflatedSharpe: null, luckySharpe: null, probability: null, cells: 0, reason },
    walkForward: noWalk(reason),
  };
  return { findings, verdict: luckVerdict(findings, null).slice(0, 1), warnings: [], charts: [] };
}
