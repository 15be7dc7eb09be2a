import { type Chart, formatCount, type GroupResults, isRuined } from '@calfarm/core';
import type { Carry } from './across.ts';
import { conditionsTable, rankChart, statisticsTable, walkForwardChart } from './charts.ts';
import { cellSharpes } from './mean-cells.ts';
import { profitVerdict } from './profit-verdict.ts';
import { isFixedInAdvance, noStatistics, runTests, type TestResults, TOO_LONG } from './run-tests.ts';
import { type BestCellRemarks, timingVerdict } from './timing-verdict.ts';
import { affordableCells, MOST_CELLS, trialsOf, valuesOf } from './trials.ts';
import type { Backtest, BuiltInBacktest, Luck, LuckFindings, Timing } from './types.ts';

const FEW_CELLS = 20;

type LazyLuck = Omit<Luck, 'charts'> & { charts(): Chart[] };

/**
 * Is the best cell luck? Gives the test of timing, the deflated Sharpe ratio, the probability of backtest
 * overfitting and a walk-forward result, as findings, sentences and charts. Call it from a study's `conclude`.
 */
export function assessLuck<P, M extends string>(
  results: GroupResults<P, M>,
  backtest: Backtest<P, NoInfer<M>>,
): Luck {
  const luck = concludeLuck(results, backtest);
  return { ...luck, charts: luck.charts() };
}

/** The same, with the charts left until they are wanted, and the study's own sentences in the verdict. */
export function concludeLuck<P, M extends string>(
  results: GroupResults<P, M>,
  backtest: BuiltInBacktest<P, NoInfer<M>>,
  remarks: Omit<BestCellRemarks, 'loses'> = { details: [] },
): LazyLuck {
  if (!backtest.positions !== !backtest.moves)
    throw new TypeError('assessLuck needs both positions and moves, or neither.');
  const best = results.best ?? results.nearest;
  if (!best) return withoutStatistics(results, backtest, whyNoBest(results, backtest), remarks);
  const affordable = affordableCells(backtest, best);
  if (affordable === 0) return withoutStatistics(results, backtest, TOO_LONG, remarks);

  const [trials, ...others] = trialsOf(results, backtest, best);
  const tests = runTests(results, backtest, trials, affordable);
  const { statistics, deflation, comparison, walk } = tests;
  // The other conditions share four times the time of the first.
  const each = Math.min(affordable, Math.ceil((4 * affordable) / Math.max(1, others.length)));
  const byCondition = others.map((other) => ({
    conditions: other.conditions,
    best: valuesOf(other.best, results.axes),
    sharpe: other.best.metrics[backtest.sharpe],
    ...runTests(results, backtest, other, each).statistics,
  }));
  const findings = { ...statistics, conditions: trials.conditions, byCondition };
  const sharpe = best.metrics[backtest.sharpe];
  const common = {
    findings,
    warnings:
      walk && affordable <= FEW_CELLS ? fewCellsWarnings(comparison.cells.length, trials.sample.length) : [],
    charts: () => luckCharts(findings, tests, sharpe),
  };
  if (!backtest.positions)
    return { ...common, verdict: [...profitVerdict(findings, deflation), ...(walk ? comparison.notes : [])] };

  const story = { loses: (sharpe ?? 0) < 0, ...remarks };
  // Every group must offer the same cells, whichever of them failed or came first.
  const shared = others.length === 0 && results.failedCells === 0 ? trials.sample : results.rows(MOST_CELLS);
  const sharpes = isFixedInAdvance(results) ? cellSharpes(results, backtest, shared) : null;
  return {
    ...common,
    verdict: timingVerdict(findings, story),
    columns: columnsOf(statistics.timing),
    // Many groups reach the lowest p-value that the draws can give.
    rank: 1e-9 * Math.tanh((sharpe ?? 0) / 10) - (statistics.timing.pValue ?? 2),
    carry: { story, sharpes } satisfies Carry,
  };
}

function columnsOf({ pValue, qValue, edge, delayedPValue, breakEvenCostBps }: Timing): Luck['columns'] {
  return { pValue, qValue, edge, ...(delayedPValue !== null && { delayedPValue }), breakEvenCostBps };
}

function luckCharts<P>(
  findings: LuckFindings,
  { comparison, ranks, walk }: TestResults<P>,
  sharpe: number | null,
): Chart[] {
  const { probability } = findings.overfitting;
  return [
    statisticsTable(findings, walk ? comparison.notes : []),
    ...(findings.byCondition.length > 0 ? [conditionsTable(findings, sharpe)] : []),
    ...(walk && comparison.cells.length > 1 ? [walkForwardChart(walk)] : []),
    ...(ranks && probability !== null ? [rankChart(ranks, comparison.cells.length, probability)] : []),
  ];
}

function fewCellsWarnings(compared: number, available: number): string[] {
  if (compared >= Math.min(FEW_CELLS, available)) return [];
  return [
    `With only ${formatCount(compared, 'cell')}, the statistics of luck say little about the whole sweep. ` +
      'Fewer rows allow more cells.',
  ];
}

function whyNoBest<P>(results: GroupResults<P>, { sharpe }: Backtest<P>): string {
  const { cells, failedCells, objective, metrics } = results;
  if (results.rows(MOST_CELLS).some((cell) => isRuined(metrics, cell.metrics)))
    return 'Every cell that trades loses everything.';
  return objective === sharpe && failedCells < cells
    ? 'No cell has a Sharpe ratio: none trades on the train rows, or its returns do not vary.'
    : 'No cell has a value for the objective.';
}

function withoutStatistics<P>(
  results: GroupResults<P>,
  backtest: Backtest<P>,
  reason: string,
  remarks: Omit<BestCellRemarks, 'loses'>,
): LazyLuck {
  const findings = { ...noStatistics(reason), conditions: {}, byCondition: [] };
  const story = { loses: false, ...remarks };
  const luck = { findings, verdict: timingVerdict(findings, story), warnings: [], charts: () => [] };
  if (!backtest.positions) return luck;
  // Its cells still count in the means over the groups.
  const sharpes = isFixedInAdvance(results) ? cellSharpes(results, backtest, results.rows(MOST_CELLS)) : null;
  return {
    ...luck,
    columns: columnsOf(findings.timing),
    rank: -3,
    carry: { story, sharpes } satisfies Carry,
  };
}
