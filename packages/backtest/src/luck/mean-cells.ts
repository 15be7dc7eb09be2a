// Which one cell does best over all groups?
import type { GroupResults, Params, Row, Value } from '@calfarm/core';
import type { Backtest } from './types.ts';

/** One group's answered cells, in columns. */
export interface CellSharpes {
  offsets: Float64Array;
  /** By axis. */
  values: (Float64Array | Value[])[];
  train: Float64Array;
  holdout: Float64Array | null;
}

/** A cell's mean Sharpe ratios over the groups. */
export interface MeanCell {
  params: Params;
  trainSharpe: number;
  testSharpe: number | null;
}

/** A cell that never trades has no Sharpe ratio, and counts as 0. */
export function cellSharpes<P>(results: GroupResults<P>, backtest: Backtest<P>, rows: Row<P>[]): CellSharpes {
  const cells = rows.filter(({ error }) => error === null);
  const column = (metric: string): Float64Array =>
    new Float64Array(cells.map(({ metrics }) => metrics[metric] ?? 0));
  const { sharpe, holdoutSharpe } = backtest;
  const hasHoldout = cells.some(({ params }) => backtest.periods(params).holdout > 0);
  return {
    offsets: new Float64Array(cells.map(({ index }) => index % results.cells)),
    values: results.axes.map(({ name }) => {
      const values = cells.map(({ params }) => (params as Params)[name]);
      return values.every((value) => typeof value === 'number') ? new Float64Array(values) : values;
    }),
    train: column(sharpe),
    holdout: holdoutSharpe && hasHoldout ? column(holdoutSharpe) : null,
  };
}

/** Of the cells that have an answer in the most groups, in the grid's order. */
export function meanCells(groups: CellSharpes[], axes: string[]): MeanCell[] {
  const totals = new Map<
    number,
    { params: Params; groups: number; train: number; test: number; tests: number }
  >();
  let most = 0;
  for (const { offsets, values, train, holdout } of groups) {
    for (let i = 0; i < offsets.length; i++) {
      let total = totals.get(offsets[i]);
      if (!total) {
        const params = Object.fromEntries(axes.map((name, axis) => [name, values[axis][i]]));
        totals.set(offsets[i], (total = { params, groups: 0, train: 0, test: 0, tests: 0 }));
      }
      most = Math.max(most, ++total.groups);
      total.train += train[i];
      total.test += holdout?.[i] ?? 0;
      total.tests += Number(holdout !== null);
    }
  }
  return [...totals.values()]
    .filter((total) => total.groups === most)
    .map(({ params, train, test, tests }) => ({
      params,
      trainSharpe: train / most,
      testSharpe: tests > 0 ? test / tests : null,
    }));
}
