import type { StudyTable, Value } from '@calfarm/core';
import type { PriceSeries } from '@calfarm/market-data';
import { formatTime } from '@calfarm/tables';
import type { AccountHistory, Trade } from '../account/history.ts';
import { assetsOf, type Market } from '../market.ts';

/** How a table names a row: by its date, or without dates by its number from 1. */
function stampOf({ times }: PriceSeries): { column: string; at(row: number): string | number } {
  return times
    ? { column: 'date', at: (row) => formatTime(times[row]) }
    : { column: 'row', at: (row) => row + 1 };
}

const TRADE_COLUMNS = [
  'symbol',
  'side',
  'entry',
  'entryPrice',
  'exit',
  'exitPrice',
  'rows',
  'return',
  'part',
  'size',
];

/** The history is made only when the table is read. */
export function rowsTable(data: Market, historyOf: () => AccountHistory): StudyTable {
  const stamp = stampOf(data);
  function* rows(): Generator<Value[]> {
    const { start, split, held, returns, equity } = historyOf();
    for (let t = start; t < returns.length; t++)
      yield [
        stamp.at(t),
        ...held.map((shares) => shares[t]),
        returns[t],
        equity[t],
        t < split ? 'train' : 'test',
      ];
  }
  const positions = data.assets?.map(({ symbol }) => `position ${symbol}`) ?? ['position'];
  return { columns: [stamp.column, ...positions, 'return', 'equity', 'part'], rows: rows() };
}

/** The trades are made only when the table is read. */
export function tradesTable(data: Market, tradesOf: () => Trade[]): StudyTable {
  const stamp = stampOf(data);
  function* rows(): Generator<(Value | null)[]> {
    for (const trade of tradesOf()) {
      const entry = [stamp.at(trade.entryRow), trade.entryPrice];
      const exit = [trade.exitRow === null ? null : stamp.at(trade.exitRow), trade.exitPrice];
      yield [
        assetsOf(data)[trade.asset].symbol,
        trade.side,
        ...entry,
        ...exit,
        trade.rows,
        trade.return,
        trade.part,
        trade.size,
      ];
    }
  }
  return { columns: TRADE_COLUMNS, rows: rows() };
}
