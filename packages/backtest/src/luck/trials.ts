// Conditions, such as a cost, are not trials: a cell is compared only with those that share its conditions.
import {
  type Axis,
  formatCount,
  type GroupResults,
  isRuined,
  type MetricStatistics,
  type Params,
  type Row,
  spreadPositions,
} from '@calfarm/core';
import { WalkForward } from '../statistics/walk-forward.ts';
import type { Backtest, BuiltInBacktest } from './types.ts';

export const MOST_CELLS = 2000;
const MOST_OTHER_CONDITIONS = 32;
const USUAL_CONDITIONS = ['costBps', 'fill', 'warmup', 'holdout'];

/** The answered cells of one set of conditions. */
export interface Trials<P> {
  /** Those that are swept. */
  conditions: Params;
  best: Row<P>;
  /** Estimated where conditions are swept and the sample is not all. */
  cells: number;
  /** All of them, or 2,000 drawn by the seed. */
  sample: Row<P>[];
  draw(limit: number): Row<P>[];
  /** Of the Sharpe ratios of all of them, where that is known. */
  sharpes: MetricStatistics | null;
}

export function valuesOf<P>({ params }: Row<P>, axes: readonly Axis[]): Params {
  return Object.fromEntries(axes.map(({ name }) => [name, (params as Params)[name]]));
}

/** The conditions that differ from the best cell's in the cost alone come first. */
function otherConditions(axes: Axis[], own: Params): Params[] {
  let all = [own];
  for (const axis of axes.toSorted((a, b) => Number(b.name === 'costBps') - Number(a.name === 'costBps'))) {
    const values = spreadPositions(axis.size, MOST_OTHER_CONDITIONS).map((i) => axis.at(i));
    const others = [...new Set(values)].filter((value) => value !== own[axis.name]);
    all = [...all, ...others.flatMap((value) => all.map((each) => ({ ...each, [axis.name]: value })))];
    all.length = Math.min(all.length, 1 + MOST_OTHER_CONDITIONS);
  }
  return all.slice(1);
}

function bestOf<P>({ objective, metrics }: GroupResults<P>, cells: Row<P>[]): Row<P> | undefined {
  const name = objective as string;
  const score = (cell: Row<P>): number =>
    (metrics[name].best === 'lowest' ? -1 : 1) * Number(cell.metrics[name]);
  const rated = cells.filter((cell) => cell.metrics[name] !== null && !isRuined(metrics, cell.metrics));
  return rated.reduce((best, cell) => (score(cell) > score(best) ? cell : best), rated[0]);
}

/** The trials of the best cell's conditions, and then those of the others. */
export function trialsOf<P>(results: GroupResults<P>, backtest: Backtest<P>, best: Row<P>): Trials<P>[] {
  const names = backtest.conditions ?? USUAL_CONDITIONS;
  const axes = results.axes.filter(({ name, size }) => size > 1 && names.includes(name));
  const combinations = axes.reduce((product, { size }) => product * size, 1);
  const share = Math.round((results.cells - results.failedCells) / combinations);
  const own = valuesOf(best, axes);
  return [own, ...otherConditions(axes, own)].flatMap((conditions) => {
    const draw = (limit: number): Row<P>[] => results.sample(limit, conditions as Partial<P>);
    const drawn = draw(MOST_CELLS);
    const leader = conditions === own ? best : bestOf(results, drawn);
    if (!leader) return [];
    const sample = drawn.length > 0 ? drawn : [leader];
    const isAll = sample.length < MOST_CELLS && share < 2 * MOST_CELLS;
    const cells = isAll ? sample.length : Math.max(share, sample.length);
    const sharpes = axes.length === 0 ? results.statistics(backtest.sharpe) : null;
    return [{ conditions, best: leader, cells, sample, draw, sharpes }];
  });
}

// The work is sized from these estimates, never from a clock, so the findings are the same on every machine.
const BUDGET_SECONDS = 0.75;
// A built-in study may take longer, to have this many cells.
const SLOW = { cells: 48, seconds: 5 };
const DEFAULT_SECONDS_PER_ROW = 30e-9;
const SECONDS_PER_CELL_ROW = 5e-9;
const FIXED_SECONDS_PER_ROW = 55e-9;

/** The cells that are compared with each other, and the rows that all of them trade. */
export interface Comparison<P> {
  cells: Row<P>[];
  /** Counted back from the last row. */
  rows: number;
  /** How many of the first of those rows are train rows of every cell. */
  trainRows: number;
  /** Sentences on where this is less than the whole sweep. */
  notes: string[];
}

/** How many cells' profits there is time for, the best cell's included. */
export function affordableCells<P>(backtest: BuiltInBacktest<P>, best: Row<P>): number {
  const { train, holdout } = backtest.periods(best.params);
  const rows = train + holdout;
  const work = Math.max(rows, WalkForward.work(rows, backtest.walk?.(best.params) ?? {}));
  const cost = (backtest.cost ?? rows * DEFAULT_SECONDS_PER_ROW) + work * SECONDS_PER_CELL_ROW;
  const fit = (seconds: number): number => Math.floor((seconds - rows * FIXED_SECONDS_PER_ROW) / cost);
  return Math.max(0, fit(BUDGET_SECONDS), backtest.shuffled ? Math.min(SLOW.cells, fit(SLOW.seconds)) : 0);
}

/** The sample itself, or where that is more than `limit` cells a smaller draw. */
export function chooseComparison<P>(
  backtest: Backtest<P>,
  trials: Trials<P>,
  limit: number,
  why = 'more would take too long on this many rows',
): Comparison<P> {
  const { sample } = trials;
  const cells = sample.length <= limit ? sample : limit > 0 ? trials.draw(limit) : [];
  const periods = cells.map(({ params }) => backtest.periods(params));
  const lengths = periods.map(({ train, holdout }) => train + holdout);
  const rows = cells.length > 0 ? Math.min(...lengths) : 0;
  const trainRows = Math.max(0, rows - Math.max(0, ...periods.map(({ holdout }) => holdout)));

  const notes: string[] = [];
  if (cells.length > 0 && cells.length < trials.cells) {
    notes.push(
      `The statistics use ${formatCount(cells.length)} of the ` +
        `${formatCount(trials.cells, 'cell')}, drawn by the seed` +
        (sample.length > limit ? `, as ${why}.` : '.'),
    );
  }
  if (periods.some(({ train, holdout }) => train !== trainRows || train + holdout !== rows)) {
    notes.push(
      `The cells trade or train on different rows, so they are compared on the ` +
        `${formatCount(trainRows, 'train row')} that they share, and walked forward on the ` +
        `${formatCount(rows, 'row')} that they all trade.`,
    );
  }
  return { cells, rows, trainRows, notes };
}
