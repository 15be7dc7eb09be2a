import type { StudyTable, Value } from '@calfarm/core';
import { stampOf } from '../stamp.ts';
import { ledgerOf, tradesOf } from './ledger.ts';
import { assetsOf, type Cell } from './market.ts';
import type { Trader } from './trader.ts';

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
];

export function cellTables(trader: Trader, cell: Cell): Record<string, StudyTable> {
  const { data } = trader.context;
  const stamp = stampOf(data);
  function* rows(): Generator<Value[]> {
    const { start, split, held, returns, equity } = ledgerOf(trader, cell);
    for (let t = start; t < returns.length; t++)
      yield [
        stamp.at(t),
        ...held.map((shares) => shares[t]),
        returns[t],
        equity[t],
        t < split ? 'train' : 'test',
      ];
  }
  function* trades(): Generator<(Value | null)[]> {
    for (const trade of tradesOf(trader, cell, ledgerOf(trader, cell))) {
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
      ];
    }
  }
  const positions = data.assets?.map(({ symbol }) => `position ${symbol}`) ?? ['position'];
  return {
    rows: { columns: [stamp.column, ...positions, 'return', 'equity', 'part'], rows: rows() },
    trades: { columns: TRADE_COLUMNS, rows: trades() },
  };
}
