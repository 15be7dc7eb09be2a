// What is said and drawn of the sweep of any backtest that has train rows and a holdout.
import { heatmap, metricChart, xyChart } from '@calfarm/charts';
import {
  type Chart,
  type Conclusion,
  formatCount,
  formatParams,
  formatPercent,
  type GroupResults,
  sweptNames,
} from '@calfarm/core';
import { concludeLuck } from '../luck/assess-luck.ts';
import { formatSharpe } from '../luck/profit-verdict.ts';
import type { BuiltInBacktest } from '../luck/types.ts';

const HIGHEST_LIKELY_SHARPE = 5;
const DAILY = { fewest: 200, most: 366 };

type Split = { holdout: number; periodsPerYear: number };
type Results = GroupResults<Split>;

interface BuyAndHold {
  trainReturn: number | null;
  testReturn: number | null;
}

function bestCellSentences(results: Results, held: BuyAndHold, terms: string): string[] {
  if (!results.best) return [];
  const { params, metrics } = results.best;
  const place = formatParams(params, sweptNames(results));
  const subject = place ? `The best cell (${place})` : 'The cell';
  const train = `${subject} returns ${formatPercent(metrics.trainReturn)}${terms} on the train rows`;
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
    ['holdout', 'holdoutFrom', 'warmup'].some((name) => swept.includes(name)) &&
      "With holdout or warmup swept, cells are scored on different rows, so their returns are not like for like, and one cell's holdout can be another's train rows. Buy-and-hold is given for the best cell's rows.",
    swept.includes('periodsPerYear') &&
      'periodsPerYear rescales the Sharpe ratios and changes no trade, so sweeping it only repeats cells.',
  ];
  return warnings.filter((warning) => typeof warning === 'string');
}

const MOST_DOTS = 2000;

const MEASURES = [
  { train: 'trainReturn', test: 'testReturn', name: 'return' },
  { train: 'trainAnnualReturn', test: 'testAnnualReturn', name: 'annual return' },
  { train: 'trainSharpe', test: 'testSharpe', name: 'Sharpe ratio' },
  { train: 'trainSortino', test: 'testSortino', name: 'Sortino ratio' },
  { train: 'trainCalmar', test: 'testCalmar', name: 'Calmar ratio' },
  { train: 'trainMaxDrawdown', test: 'testMaxDrawdown', name: 'drawdown' },
] as const;

type Measure = (typeof MEASURES)[number];

/** The objective's measure on the train rows and on the holdout: over the axes, and one against the other. */
function sweepCharts(results: GroupResults<unknown>): Chart[] {
  const measure =
    MEASURES.find(({ train, test }) => results.objective === train || results.objective === test) ??
    MEASURES[0];
  const hasHoldout = results.statistics(measure.test).count > 0;
  const panels: { metric: string; title: string }[] = [
    { metric: measure.train, title: `Train ${measure.name}` },
    ...(hasHoldout ? [{ metric: measure.test, title: `Holdout ${measure.name}` }] : []),
  ];
  const map = heatmap(results, {
    title: hasHoldout ? `Train and holdout ${measure.name}` : panels[0].title,
    caption: `The ring marks the best cell.${hasHoldout ? ' What does well only on the train rows is noise.' : ''}`,
    metrics: panels,
    centred: measure.name !== 'drawdown',
  });
  return [
    ...(map ? [map] : panels.flatMap((panel) => metricChart(results, panel) ?? [])),
    ...(hasHoldout && results.cells > 1 ? [trainAgainstHoldout(results, measure)] : []),
  ];
}

function trainAgainstHoldout(results: GroupResults<unknown>, { train, test, name }: Measure): Chart {
  const rows = results.rows(MOST_DOTS);
  const { best } = results;
  const { percent } = results.metrics[train];
  const drawn = rows.length < results.cells ? `, for ${formatCount(rows.length)} drawn by the seed` : '';
  return xyChart({
    title: 'Train against holdout',
    caption: `One dot a cell${drawn}. If the train rows say anything about the holdout, the cloud rises to the right.`,
    x: { title: `Train ${name}`, percent },
    y: { title: `Holdout ${name}`, percent },
    series: [
      {
        name: 'Cells',
        style: 'points',
        x: rows.map(({ metrics }) => metrics[train]),
        y: rows.map(({ metrics }) => metrics[test]),
        cells: rows.map(({ index }) => index),
      },
    ],
    rules: [{ y: 0 }],
    marked: best ? [{ x: best.metrics[train], y: best.metrics[test], label: 'best', cell: best.index }] : [],
  });
}

/** The best cell's parameters, or any cell's where none is best. */
export function shownCell<P>(results: GroupResults<P>): P {
  return (results.best ?? results.nearest ?? results.rows(1)[0]).params;
}

interface Remarks {
  buyAndHold: BuyAndHold;
  warnings: (string | false)[];
  /** Whether the best cell borrows or shorts for nothing. */
  isBeforeInterest?: boolean;
}

/** The conclusion of a study that has the metrics of a strategy, `trainSharpe` and `testSharpe` among them. */
export function concludeBacktest<P extends Split>(
  results: GroupResults<P>,
  backtest: Omit<BuiltInBacktest<P>, 'sharpe' | 'holdoutSharpe'>,
  { buyAndHold, warnings, isBeforeInterest }: Remarks,
): Conclusion {
  const testReturn = results.best?.metrics.testReturn ?? null;
  const luck = concludeLuck(
    results,
    { ...backtest, sharpe: 'trainSharpe', holdoutSharpe: 'testSharpe' },
    {
      lags: testReturn !== null && buyAndHold.testReturn !== null && testReturn < buyAndHold.testReturn,
      details: bestCellSentences(results, buyAndHold, isBeforeInterest ? ' before interest' : ''),
    },
  );
  return {
    ...luck,
    findings: { buyAndHold, ...luck.findings },
    warnings: [...warnings.filter((warning) => warning !== false), ...luck.warnings],
    charts: () => {
      const [table, ...rest] = luck.charts();
      const [map, ...plots] = sweepCharts(results);
      return [map, table, ...plots, ...rest].filter(Boolean);
    },
  };
}
