// Conditions, such as a cost, are not trials: a cell is compared only with those that share its conditions.
import {
  type Axis,
  type GroupResults,
  type MetricStatistics,
  type Params,
  type Row,
  spreadPositions,
} from '@calfarm/core';
import type { Backtest } from './types.ts';

export const MOST_CELLS = 2000;
const MOST_OTHER_CONDITIONS = 32;
const USUAL_CONDITIONS = ['costBps', 'fill', 'warmup', 'holdout'];

/** The answered cells of one set of conditions. */
export interface Peers<P> {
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
  const rated = cells.filter((cell) => cell.metrics[name] !== null);
  return rated.reduce((best, cell) => (score(cell) > score(best) ? cell : best), rated[0]);
}

/** The best cell's peers, and then those of the other conditions. */
export function peersOf<P>(results: GroupResults<P>, backtest: Backtest<P>, best: Row<P>): Peers<P>[] {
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
