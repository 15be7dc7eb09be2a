import type { Context, StudyTable, Value } from '@calfarm/core';
import { splitRows } from '@calfarm/numerics';
import { stampOf } from '../../backtest/stamp.ts';
import { backtesterOf, type Prices } from './backtester.ts';
import type { Cell } from './params.ts';

/** Each row is one trade, so there is no table of trades. */
export function cellTables(cell: Cell, context: Context<Prices>): Record<string, StudyTable> {
  const { open } = context.data;
  const stamp = stampOf(context.data);
  function* rows(): Generator<Value[]> {
    const { train } = splitRows(cell, open.length);
    const { held, profit } = backtesterOf(context).histories(cell, Float64Array.of(cell.sigmaO))(0);
    for (let i = 0, t = train.start, total = 0; t < open.length; i++, t++) {
      total += profit[i];
      yield [
        stamp.at(t),
        held[i],
        profit[i] / open[t],
        1 + total / open[train.start],
        t < train.end ? 'train' : 'test',
      ];
    }
  }
  return { rows: { columns: [stamp.column, 'position', 'return', 'equity', 'part'], rows: rows() } };
}
