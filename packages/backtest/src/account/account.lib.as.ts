// An account of cash and shares, row by row. It goes through the assets that it holds, never through all.
// Every order restates it to an equity of 1, so costs leave the weights as they are and nothing overflows.
import { exitPrice, Holding, HOLDING_BYTES, placeStops, stops } from './holding.lib.as';
import {
  borrowSpread,
  cashRate,
  closes,
  costRate,
  fillsAtOpen,
  held,
  endRows,
  missing,
  opens,
  returns,
  stride,
} from './memory.lib.as';
import { Line, LINE_BYTES } from './orders.lib.as';
import { addReturns, clear, LEAST_TURNOVER, Summary } from './summary.lib.as';

/** One for each asset. */
let holdings: usize = 0;
/** The addresses of the holdings that have shares or a target. */
let list: usize = 0;
let listEnd: usize = 0;
/** The first line that has not been read. */
let line: usize = 0;
/** A byte for each row: 1 where everything is sold at the close. 0 for none. */
let dayEnds: usize = 0;

let cash: f64 = 1;
/** At the last close. */
let equity: f64 = 1;
/** The next row on which all assets are brought to their targets without a new order. */
let rebalanceRow = 0;
/** The next row on which an order has been waiting, or an asset has ended. */
let dueRow = 0;

/** Where the next spell is written: its asset, first row and end, as 32-bit integers. 0 to keep no history. */
export let spells: usize = 0;
/** Where the next fill is written, or 0. */
export let fills: usize = 0;

export function locateAccount(holdingsAt: usize, listAt: usize, count: usize): void {
  holdings = holdingsAt;
  list = listEnd = listAt;
  memory.fill(holdings, 0, count * HOLDING_BYTES);
}

export function openAccount(orders: usize, dayEndsAt: usize, spellsAt: usize): void {
  for (; listEnd > list; listEnd -= 4) memory.fill(load<usize>(listEnd - 4), 0, HOLDING_BYTES);
  line = orders;
  dayEnds = dayEndsAt;
  spells = spellsAt;
  fills = 0;
  cash = equity = 1;
  rebalanceRow = 0;
  dueRow = i32.MAX_VALUE;
}

export function logFillsAt(at: usize): void {
  fills = at;
}

// When in its row a fill took place.
const AT_LAST_CLOSE = 0;
const AT_OPEN = 1;
const LATER = 2;

function logFill(holding: Holding, row: i32, time: i32, price: f64, before: f64, after: f64): void {
  v128.store(fills, f64x2(holding.asset, row));
  v128.store(fills, f64x2(time, price), 16);
  v128.store(fills, f64x2(before, after), 32);
  fills += 48;
}

function logSpell(holding: Holding, end: i32): void {
  store<i32>(spells, holding.asset);
  store<i32>(spells, holding.since, 4);
  store<i32>(spells, end, 8);
  spells += 12;
}

/** Takes the targets of the latest order before `row`. */
function readOrder(row: i32): void {
  let first = line;
  for (; changetype<Line>(line).row < row; line += LINE_BYTES)
    if (changetype<Line>(line).row !== changetype<Line>(first).row) first = line;
  for (; first < line; first += LINE_BYTES) {
    const order = changetype<Line>(first);
    const holding = changetype<Holding>(holdings + <usize>order.asset * HOLDING_BYTES);
    holding.wanted = order.weight;
    if (holding.since !== 0 || order.weight === 0) continue;
    holding.asset = order.asset;
    holding.column = <usize>order.asset * stride;
    holding.endRow = load<i32>(endRows + <usize>order.asset * 4);
    holding.since = row;
    store<Holding>(listEnd, holding);
    listEnd += 4;
  }
  for (let at = list; at < listEnd; at += 4) {
    const holding = load<Holding>(at);
    if (holding.wanted !== holding.target) holding.isStopped = false;
    holding.target = holding.wanted;
    holding.wanted = 0;
  }
  rebalanceRow = row;
}

/** Trades what is due at `prices`, the row's place in a table. Gives the turnover. */
function trade(row: i32, prices: usize, atOpen: bool): f64 {
  let worth = cash;
  let isRebalanced = row === rebalanceRow;
  for (let at = list; at < listEnd; at += 4) {
    const holding = load<Holding>(at);
    worth += holding.shares * load<f64>(prices + holding.column * 8);
    // On the row after its last its position counts as 0, which is a change of target.
    if (row === holding.endRow + 1 && holding.target !== 0) isRebalanced = true;
  }
  if (!(worth > 0)) return 0;
  const lacksPrice = missing + <usize>row - usize(!atOpen);
  let turnover: f64 = 0;
  let left: f64 = 1;
  let due = i32.MAX_VALUE;
  let kept = list;
  for (let at = list; at < listEnd; at += 4) {
    const holding = load<Holding>(at);
    const price = load<f64>(prices + holding.column * 8);
    const before = (holding.shares * price) / worth;
    let after = before;
    if (row > holding.endRow) {
      after = holding.target = 0;
    } else if (isRebalanced || holding.isDue) {
      holding.isDue = load<bool>(lacksPrice + holding.column);
      if (!holding.isDue) after = holding.isStopped ? 0 : holding.target;
    }
    if (stops && after !== 0 && !(before * after > 0)) placeStops(holding, row, after > 0 ? 1 : -1, price);
    if (fills && (after !== before || after !== 0))
      logFill(holding, row, atOpen ? AT_OPEN : AT_LAST_CLOSE, price, before, after);
    holding.shares = after / price;
    turnover += abs(after - before);
    left -= after;
    if (after !== 0 || holding.target !== 0) {
      due = min(due, (holding.isDue ? row : holding.endRow) + 1);
      store<Holding>(kept, holding);
      kept += 4;
    } else {
      if (spells) logSpell(holding, row);
      holding.since = 0;
      holding.isDue = holding.isStopped = false;
    }
  }
  listEnd = kept;
  dueRow = due;
  cash = left;
  equity /= worth;
  return turnover;
}

/** Sells what was stopped, or everything, at its price of exit. Gives the turnover. */
function sell(row: i32, isAll: bool): f64 {
  let turnover: f64 = 0;
  for (let at = list; at < listEnd; at += 4) {
    const holding = load<Holding>(at);
    if (holding.shares === 0 || !(isAll || holding.isStopped)) continue;
    const value = holding.shares * holding.exit;
    if (fills) logFill(holding, row, LATER, holding.exit, value / equity, 0);
    turnover += abs(value / equity);
    cash += value;
    holding.shares = 0;
  }
  return turnover;
}

/** `prices` are those at which the equity was gone, or 0 for those of exit. */
function ruin(row: i32, prices: usize, time: i32): void {
  for (let at = list; at < listEnd; at += 4) {
    const holding = load<Holding>(at);
    const price = prices ? load<f64>(prices + holding.column * 8) : holding.exit;
    if (fills && holding.shares !== 0) logFill(holding, row, time, price, NaN, 0);
    if (spells && prices) store<f64>(held + (holding.column + <usize>row) * 8, 0);
    holding.shares = 0;
    holding.isDue = false;
  }
  cash = equity = 1;
  store<f64>(returns + <usize>row * 8, -1);
}

function bookRow(summary: Summary, row: i32): void {
  const offset = <usize>row * 8;
  const startsDay = dayEnds !== 0 && load<bool>(dayEnds + <usize>row - 1);
  const atOpen = fillsAtOpen || startsDay;
  const prices = (atOpen ? opens : closes - 8) + offset;
  if (startsDay) rebalanceRow = row;
  if (changetype<Line>(line).row < row) readOrder(row);
  let turnover = row === rebalanceRow || row >= dueRow ? trade(row, prices, atOpen) : 0;

  let net: f64 = 0;
  let gross: f64 = 0;
  let gain: f64 = 0;
  for (let at = list; at < listEnd; at += 4) {
    const holding = load<Holding>(at);
    const price = load<f64>(prices + holding.column * 8);
    const exit = stops ? exitPrice(holding, row) : load<f64>(closes + offset + holding.column * 8);
    holding.exit = exit;
    net += holding.shares * price;
    gross += abs(holding.shares * price);
    gain += holding.shares * (exit - price);
  }
  const worth = cash + net;
  if (!(worth > 0)) return ruin(row, prices, atOpen ? AT_OPEN : AT_LAST_CLOSE);
  for (let at = list; spells && at < listEnd; at += 4) {
    const place = load<Holding>(at).column * 8;
    store<f64>(held + offset + place, (load<Holding>(at).shares * load<f64>(prices + place)) / worth);
  }

  let interest = cashRate * cash;
  if (borrowSpread !== 0) interest -= borrowSpread * (max((gross + net) / 2 - worth, 0) + (gross - net) / 2);
  const gap = worth / equity - 1;
  const body = (gain + interest) / worth;
  cash += interest;
  equity = worth + gain + interest;
  const endsDay = dayEnds !== 0 && load<bool>(dayEnds + <usize>row);
  if (equity > 0 && (stops || endsDay)) turnover += sell(row, endsDay);
  const earned = gap + body + gap * body - costRate * turnover;
  summary.exposure += gross / worth;
  summary.turnover += turnover;
  summary.trades += f64(turnover > LEAST_TURNOVER);
  if (equity > 0 && earned > -1) store<f64>(returns + offset, earned);
  else ruin(row, 0, LATER);
  if (gross === 0) cash = equity = 1;
}

/** Goes on through the rows from `start` to before `end`, and writes their summary at `total`. */
export function runAccount(total: usize, start: i32, end: i32): void {
  const summary = changetype<Summary>(total);
  clear(summary);
  let added = start;
  for (let row = start; row < end;) {
    const next = min(changetype<Line>(line).row, end - 1) + 1;
    if (listEnd > list || row >= next) bookRow(summary, row++);
    else if (spells || cashRate !== 0)
      for (; row < next; row++) store<f64>(returns + <usize>row * 8, cashRate);
    else {
      addReturns(summary, added, row);
      added = row = next;
    }
  }
  addReturns(summary, added, end);
}

/** Ends the spells that are still open at `end`. */
export function closeSpells(end: i32): void {
  for (let at = list; at < listEnd; at += 4) logSpell(load<Holding>(at), end);
}

/** What would be held of an asset on `row`, the one after the last that was booked. */
export function nextWeight(row: i32, asset: usize): f64 {
  if (changetype<Line>(line).row < row) readOrder(row);
  const holding = changetype<Holding>(holdings + asset * HOLDING_BYTES);
  return holding.isStopped ? 0 : holding.target;
}
