// One cell's account, row by row and trade by trade.
import { lifeOf } from '../market.ts';
import type { Asset, Fill, Holdings } from './portfolio.ts';

/** By row of the data. */
export interface AccountHistory {
  /** The first scored row. */
  start: number;
  /** The first row of the holdout. */
  split: number;
  /** For each asset, its weight after the row's order. */
  held: Float64Array[];
  returns: Float64Array;
  /** At the row's close. It is 1 before the first scored row, and runs on through the holdout. */
  equity: Float64Array;
}

/** A spell of being long, or short, in one asset. Its size may change on the way. */
export interface Trade {
  asset: number;
  side: 'long' | 'short';
  /** The share of equity at the entry. */
  size: number;
  entryRow: number;
  entryPrice: number;
  /** Null while it is open at the last row. */
  exitRow: number | null;
  /** Of an open trade, the last close. */
  exitPrice: number;
  /** How many rows' moves it held. */
  rows: number;
  /** Its profit after costs, over the equity at its entry. */
  return: number;
  part: 'train' | 'test';
}

export function equityOf(returns: Float64Array, start: number): Float64Array {
  const equity = new Float64Array(returns.length).fill(1);
  for (let t = start; t < returns.length; t++) equity[t] = equity[t - 1] * Math.max(0, 1 + returns[t]);
  return equity;
}

/** A copy of what the portfolio lent, with every row filled in. */
export function historyOf(lent: Holdings, start: number, split: number): AccountHistory {
  const returns = lent.returns.slice().fill(0, 0, start);
  const held = lent.held.map(() => new Float64Array(returns.length));
  for (let at = 0; at < lent.spells.length; at += 3) {
    const [asset, from, to] = lent.spells.subarray(at, at + 3);
    held[asset].set(lent.held[asset].subarray(from, to), from);
  }
  return { start, split, held, returns, equity: equityOf(returns, start) };
}

/** Whether the account is ever short, or holds more than its equity. */
export function borrows({ returns, held, spells }: Holdings): boolean {
  const long = new Float64Array(returns.length);
  for (let at = 0; at < spells.length; at += 3) {
    const weights = held[spells[at]];
    for (let row = spells[at + 1]; row < spells[at + 2]; row++)
      if (weights[row] < 0 || (long[row] += weights[row]) > 1 + 1e-9) return true;
  }
  return false;
}

/** An open trade, with its latest fill. */
interface OpenTrade {
  trade: Trade;
  firstRow: number;
  price: number;
  /** What the shares were worth at that price, over the equity at the entry. */
  value: number;
}

/** In order of entry. A trade belongs to the part in which it was entered. */
export function tradesOf(
  assets: readonly Asset[],
  fills: Iterable<Fill>,
  { costBps, split }: { costBps: number; split: number },
): Trade[] {
  const costRate = costBps * 1e-4;
  const ends = assets.map(({ close }) => lifeOf(close)[1]);
  const trades: Trade[] = [];
  const open = new Map<number, OpenTrade>();
  const mark = (held: OpenTrade, price: number): void => {
    held.trade.return += held.value * (price / held.price - 1);
    held.value *= price / held.price;
    held.trade.exitPrice = held.price = price;
  };
  for (const { asset, row, time, price, before, after } of fills) {
    // An asset that ends is sold at its last close, though the account books that two rows later.
    const dated = Math.min(time === 'last close' ? row - 1 : row, ends[asset] - 1);
    const held = open.get(asset);
    if (held) {
      const goesOn = before * after > 0;
      mark(held, price);
      const value = goesOn ? (held.value * after) / before : 0;
      // An account that is ruined pays for nothing more.
      if (!Number.isNaN(before)) held.trade.return -= costRate * Math.abs(value - held.value);
      held.value = value;
      if (goesOn) continue;
      held.trade.exitRow = dated;
      held.trade.rows = Math.min(row + Number(time === 'later'), ends[asset]) - held.firstRow;
      open.delete(asset);
    }
    if (after === 0) continue;
    const trade: Trade = {
      asset,
      side: after > 0 ? 'long' : 'short',
      size: Math.abs(after),
      entryRow: dated,
      entryPrice: price,
      exitRow: null,
      exitPrice: price,
      rows: ends[asset] - row,
      return: -costRate * Math.abs(after),
      part: row < split ? 'train' : 'test',
    };
    trades.push(trade);
    open.set(asset, { trade, firstRow: row, price, value: after });
  }
  for (const [asset, held] of open) mark(held, assets[asset].close[ends[asset] - 1]);
  return trades.sort((a, b) => a.entryRow - b.entryRow || a.asset - b.asset);
}
