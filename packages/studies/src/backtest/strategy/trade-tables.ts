import { tableChart } from '@calfarm/charts';
import { type Chart, formatCount, formatNumber, formatPercent } from '@calfarm/core';
import { mean } from '@calfarm/numerics';
import type { Trade } from './ledger.ts';
import { type Market, nameRow } from './market.ts';

const LISTED_TRADES = 8;

const meanOf = (values: number[]): number | null => (values.length > 0 ? mean(values) : null);

function figuresOf(trades: Trade[]): Record<string, string> {
  const returns = trades.map((trade) => trade.return);
  const sorted = new Float64Array(returns).sort();
  return {
    Trades: formatCount(trades.length),
    'Win rate': formatPercent(meanOf(returns.map((value) => Number(value > 0))), 0),
    'Mean return': formatPercent(meanOf(returns), 2),
    'Mean win': formatPercent(meanOf(returns.filter((value) => value > 0)), 2),
    'Mean loss': formatPercent(meanOf(returns.filter((value) => value <= 0)), 2),
    Best: formatPercent(sorted.at(-1) ?? null, 2),
    Worst: formatPercent(sorted.at(0) ?? null, 2),
    'Mean rows held': formatNumber(meanOf(trades.map(({ rows }) => rows)), 3),
  };
}

export function tradeTables(data: Market, trades: Trade[], hasHoldout: boolean): Chart[] {
  if (trades.length === 0) return [];
  const parts = (hasHoldout ? ['train', 'test'] : ['train']).map((name) =>
    figuresOf(trades.filter(({ part }) => part === name)),
  );
  const { assets } = data;
  return [
    tableChart({
      title: 'Trades',
      caption:
        'A trade is a spell of being long, or short, in one asset, and counts in the part where it began. ' +
        'Its return is what it alone made of the equity, after costs.',
      header: ['', 'Train', 'Holdout'].slice(0, parts.length + 1),
      rows: Object.keys(parts[0]).map((name) => [name, ...parts.map((figures) => figures[name])]),
    }),
    tableChart({
      title: 'The latest trades',
      caption:
        trades.length > LISTED_TRADES
          ? `The cell's table "trades" has all ${formatCount(trades.length)}.`
          : undefined,
      header: ['Entry', 'Exit', ...(assets ? ['Asset'] : []), 'Side', 'Return'],
      rows: trades
        .slice(-LISTED_TRADES)
        .map((trade) => [
          nameRow(data, trade.entryRow),
          trade.exitRow === null ? 'open' : nameRow(data, trade.exitRow),
          ...(assets ? [assets[trade.asset].symbol ?? ''] : []),
          trade.side,
          formatPercent(trade.return, 2),
        ]),
    }),
  ];
}
