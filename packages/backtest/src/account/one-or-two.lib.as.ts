// The account of one or two assets that have a price on every row, without stops. Both fit in one vector, and the
// targets are read as they stand, so it needs no list of orders or of holdings. Whatever is rare, such as ruin, is left
// to the general account.
import {
  assets,
  borrowSpread,
  cashRate,
  cleaned,
  costRate,
  held,
  LANES,
  positions,
  returns,
  stride,
  sumOf,
} from './memory.lib.as';
import { gaps, moves } from './moves.lib.as';
import { addReturns, clear, LEAST_TURNOVER, Summary } from './summary.lib.as';

// What is carried from the train rows to the holdout. Every order restates it to an equity of 1.
let lastValues = f64x2.splat(0);
let lastEquity: f64 = 1;

export function openOneOrTwo(): void {
  lastValues = f64x2.splat(0);
  lastEquity = 1;
}

/** The two lanes of a table's row. A lone asset fills both, and its second target counts as 0. */
function both(at: usize, apart: usize): v128 {
  return v128.load64_lane(at + apart, v128.load64_zero(at), 1);
}

/**
 * Goes on through the rows from `start` to before `end`, and writes their summary at `total`, or with `keepsRows` their
 * returns and weights. False where the equity is gone or a target is infinite.
 */
export function runOneOrTwo(total: usize, start: i32, end: i32, keepsRows: bool): bool {
  const summary = changetype<Summary>(total);
  const zero = f64x2.splat(0);
  const apart = assets === 2 ? stride * 8 : 0;
  const lanes = v128.load(LANES + usize(assets === 1) * 8);
  const targetsAt = positions - 8;
  const gapsAt = gaps;
  const movesAt = moves;
  const returnsAt = returns;
  const heldAt = held;
  const rate = cashRate;
  const spread = borrowSpread;
  const cost = costRate;
  const last = <usize>end * 8;
  let values = lastValues;
  let equity = lastEquity;
  let exposure: f64 = 0;
  let traded: f64 = 0;
  let trades = 0;
  let at = <usize>start * 8;
  let before = v128.and(cleaned(both(targetsAt + at - 8, apart)), lanes);
  // Rows that earn nothing add nothing to the summary, so the others' returns are packed together for it.
  let next = returnsAt + at;
  for (; at < last; at += 8) {
    const targets = v128.and(cleaned(both(targetsAt + at, apart)), lanes);
    if (!v128.any_true(v128.or(targets, before))) {
      if (keepsRows) store<f64>(heldAt + at, 0);
      if (keepsRows) store<f64>(heldAt + at + apart, 0);
      if (keepsRows || rate !== 0) {
        store<f64>(next, rate);
        next += 8;
      }
      continue;
    }
    const jumps = f64x2.mul(values, both(gapsAt + at, apart));
    const gap = sumOf(jumps) / equity;
    let worth = equity + sumOf(jumps);
    if (!(worth > 0)) return false;
    let perWorth = 1 / worth;
    values = f64x2.add(values, jumps);
    let turnover: f64 = 0;
    if (v128.any_true(f64x2.ne(targets, before))) {
      turnover = sumOf(f64x2.abs(f64x2.sub(targets, f64x2.mul(values, f64x2.splat(perWorth)))));
      traded += turnover;
      trades += i32(turnover > LEAST_TURNOVER);
      values = before = targets;
      worth = perWorth = 1;
    }
    const gross = sumOf(f64x2.abs(values));
    exposure += gross * perWorth;
    if (keepsRows) {
      const weights = f64x2.mul(values, f64x2.splat(perWorth));
      store<f64>(heldAt + at + apart, f64x2.extract_lane(weights, 1));
      store<f64>(heldAt + at, f64x2.extract_lane(weights, 0));
    }
    const gains = f64x2.mul(values, both(movesAt + at, apart));
    let gain = sumOf(gains);
    if (rate !== 0 || spread !== 0) {
      const long = sumOf(f64x2.pmax(values, zero));
      gain += rate * (worth - sumOf(values)) - spread * (max(long - worth, 0) + gross - long);
    }
    values = f64x2.add(values, gains);
    equity = worth + gain;
    const body = gain * perWorth;
    const earned = gap + body + gap * body - cost * turnover;
    if (!(equity > 0) || !(earned > -1) || earned === Infinity) return false;
    store<f64>(next, earned);
    next += 8;
  }
  lastValues = values;
  lastEquity = equity;
  if (keepsRows) return true;
  clear(summary);
  summary.exposure = exposure;
  summary.turnover = traded;
  summary.trades = trades;
  addReturns(summary, start, <i32>((next - returnsAt) >> 3));
  return true;
}
