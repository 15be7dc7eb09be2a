// What the account knows of one asset, and when a stop closes it.
import { closes, highs, lows, missing, opens } from './memory.lib.as';

/** portfolio.ts allows 96 bytes for one. */
@unmanaged
export class Holding {
  shares: f64;
  target: f64;
  /** The target of the order that is being read. */
  wanted: f64;
  // Prices times the side, so that higher is better for a short too.
  stop: f64;
  profit: f64;
  best: f64;
  /** The trailing stop, as a fraction of `best`. */
  trail: f64;
  /** The price at which it ends the row. */
  exit: f64;
  asset: i32;
  /** The place of its first row in a table. */
  column: usize;
  /** The row after its last. */
  endRow: i32;
  /** The row from which it has been in the account's list, or 0. */
  since: i32;
  /** An order has yet to bring it to its target. */
  isDue: bool;
  /** It is out until its target changes. */
  isStopped: bool;
}

export const HOLDING_BYTES: usize = 96;

/** Tables of the stop loss, the take profit and the trailing stop, `tableBytes` apart. 0 for none. */
export let stops: usize = 0;
let tableBytes: usize = 0;
/** A bit for each of the three that has a value for every row. The others have only their first. */
let varying: i32 = 0;

export function setStops(stopsAt: usize, bytesApart: usize, byRow: i32): void {
  stops = stopsAt;
  tableBytes = bytesApart;
  varying = byRow;
}

function fractionAt(table: i32, place: usize): f64 {
  const fraction = load<f64>(stops + <usize>table * tableBytes + ((varying >> table) & 1 ? place * 8 : 0));
  return fraction > 0 ? fraction : Infinity;
}

/** For an entry on `row`, which the row before decided. */
export function placeStops(holding: Holding, row: i32, side: f64, price: f64): void {
  const place = holding.column + <usize>row - 1;
  holding.best = side * price;
  holding.stop = side * price * (1 - side * fractionAt(0, place));
  holding.profit = side * price * (1 + side * fractionAt(1, place));
  holding.trail = fractionAt(2, place);
}

/** The price at which a stop or a target is filled on the row, or else the close. */
export function exitPrice(holding: Holding, row: i32): f64 {
  const place = holding.column + <usize>row;
  const close = load<f64>(closes + place * 8);
  if (holding.shares === 0 || load<u8>(missing + place)) return close;
  const isLong = holding.shares > 0;
  const side: f64 = isLong ? 1 : -1;
  const open = side * load<f64>(opens + place * 8);
  const worst = side * load<f64>((isLong ? lows : highs) + place * 8);
  const best = side * load<f64>((isLong ? highs : lows) + place * 8);
  const stop = max(holding.stop, holding.best * (1 - side * holding.trail));
  holding.isStopped = true;
  if (open <= stop || open >= holding.profit) return side * open;
  if (worst <= stop) return side * stop;
  if (best >= holding.profit) return side * holding.profit;
  holding.isStopped = false;
  holding.best = max(holding.best, best);
  return close;
}
