// One cell's account, row by row and trade by trade.
import type { PriceSeries } from '@calfarm/market-data';
import type { Cell } from '../conditions.ts';
import { assetsOf, type Market } from '../market.ts';

/** By row of the data. */
export interface AccountHistory {
  /** The first scored row. */
  start: number;
  /** The first row of the holdout. */
  split: number;
  /** For each asset, the share that was held on the row. */
  held: Float64Array[];
  returns: Float64Array;
  /** At the row's close. It is 1 before the first scored row, and runs on through the holdout. */
  equity: Float64Array;
}

/** A spell of being long, or short, in one asset. Its size may change on the way. */
export interface Trade {
  asset: number;
  side: 'long' | 'short';
  entryRow: number;
  entryPrice: number;
  /** Null while it is open at the last row. */
  exitRow: number | null;
  /** Of an open trade, the last close. */
  exitPrice: number;
  /** How many rows' moves it held. */
  rows: number;
  /** What it alone made of the equity, after costs. */
  return: number;
  part: 'train' | 'test';
}

export function equityOf(returns: Float64Array, start: number): Float64Array {
  const equity = new Float64Array(returns.length).fill(1);
  for (let t = start; t < returns.length; t++) equity[t] = equity[t - 1] * Math.max(0, 1 + returns[t]);
  return equity;
}

function tradesIn(
  { open, close }: PriceSeries,
  asset: number,
  { start, split, held }: AccountHistory,
  cell: Cell,
): Trade[] {
  const trades: Trade[] = [];
  const costRate = cell.costBps * 1e-4;
  const earn = (trade: Trade, gain: number): void =>
    void (trade.return = (1 + trade.return) * Math.max(0, 1 + gain) - 1);
  let trade: Trade | null = null;
  for (let t = start; t < close.length; t++) {
    const now = held[asset][t];
    const before = held[asset][t - 1];
    const [row, price] = cell.fill === 'open' && open ? [t, open[t]] : [t - 1, close[t - 1]];
    const goesOn = Math.sign(now) === Math.sign(before);
    if (trade) earn(trade, before * (price / close[t - 1] - 1) - (goesOn ? 0 : costRate * Math.abs(before)));
    if (trade && !goesOn) {
      Object.assign(trade, { exitRow: row, exitPrice: price });
      trade = null;
    }
    if (now === 0) continue;
    if (!trade) {
      const side = now > 0 ? 'long' : 'short';
      const part = t < split ? 'train' : 'test';
      const exitPrice = close[close.length - 1];
      trade = {
        asset,
        side,
        entryRow: row,
        entryPrice: price,
        exitRow: null,
        exitPrice,
        rows: 0,
        return: 0,
        part,
      };
      trades.push(trade);
    }
    earn(trade, now * (close[t] / price - 1) - costRate * Math.abs(goesOn ? now - before : now));
    trade.rows++;
  }
  return trades;
}

/** In order of entry. A trade belongs to the part in which it was entered. */
export function tradesOf(data: Market, cell: Cell, history: AccountHistory): Trade[] {
  return assetsOf(data)
    .flatMap((series, asset) => tradesIn(series, asset, history, cell))
    .sort((a, b) => a.entryRow - b.entryRow);
}
