// The account of one asset that is wholly held or not at all. Such a weight never drifts, so a row's return depends
// on two targets only, and needs no loop over orders.
//
// Rows are booked in blocks. One without an order is the same in every cell, so it is summarised once, from an equity
// of 1, and then joined to what came before.
import {
  cashRate,
  cleaned,
  costRate,
  held,
  LANES,
  pinned,
  positions,
  returns,
  rows,
  sumOf,
} from './memory.lib.as';
import { gaps, moves } from './moves.lib.as';
import { addReturns, clear, Summary, SUMMARY_BYTES } from './summary.lib.as';

const BLOCK_ROWS = 8;
const SCRATCH: usize = memory.data(80, 16);

/** Of all blocks when out, and then of all when long. */
let summaries: usize = 0;

/** Call it again when the prices, the fill or the cash rate change. */
export function forgetBlocks(summariesAt: usize): void {
  summaries = summariesAt;
  memory.fill(summaries, 0, <usize>(rows / BLOCK_ROWS) * 2 * SUMMARY_BYTES);
}

/** The returns of two rows, whose targets are `now` and were `before`. */
function earned(now: v128, before: v128, at: usize, one: v128, cost: v128, rate: v128): v128 {
  const gap = f64x2.mul(before, v128.load(gaps + at));
  const body = f64x2.add(f64x2.mul(now, v128.load(moves + at)), f64x2.mul(f64x2.sub(one, now), rate));
  const gross = f64x2.add(f64x2.add(gap, body), f64x2.mul(gap, body));
  return f64x2.pmax(f64x2.sub(gross, f64x2.mul(cost, f64x2.abs(f64x2.sub(now, before)))), f64x2.neg(one));
}

/**
 * Writes the returns and weights of the rows from `start` to before `end`, and perhaps of one more. Adds their exposure
 * and trades to `summary`. False if some target is neither 0 nor 1.
 */
export function earnLongOrOut(summary: Summary, start: i32, end: i32): bool {
  const zero = f64x2.splat(0);
  const one = pinned(1);
  const cost = pinned(costRate);
  const rate = pinned(cashRate);
  let turnover = zero;
  let exposure = zero;
  let strays = zero;
  for (let row = start; row < end; row += 2) {
    const at = <usize>row * 8;
    const now = cleaned(v128.load(positions + at - 8));
    const before = cleaned(v128.load(positions + at - 16));
    const change = f64x2.abs(f64x2.sub(now, before));
    v128.store(returns + at, inline.always(earned(now, before, at, one, cost, rate)));
    v128.store(held + at, now);
    const counted = v128.load(LANES + usize(row + 1 === end) * 8);
    strays = v128.or(strays, v128.and(f64x2.ne(now, zero), f64x2.ne(now, one)));
    turnover = f64x2.add(turnover, v128.and(change, counted));
    exposure = f64x2.add(exposure, v128.and(now, counted));
  }
  const trades = f64x2.extract_lane(turnover, 0) + f64x2.extract_lane(turnover, 1);
  summary.trades += trades;
  summary.turnover += trades;
  summary.exposure += f64x2.extract_lane(exposure, 0) + f64x2.extract_lane(exposure, 1);
  return !v128.any_true(strays);
}

/** The summary of some rows, from an equity of 1. False as for `earnLongOrOut`. */
function summarise(summary: Summary, start: i32, end: i32): bool {
  clear(summary);
  const isPlain = earnLongOrOut(summary, start, end);
  addReturns(summary, start, end);
  return isPlain;
}

/** Writes the summary of the rows from `start` to before `end` at `total`. False as for `earnLongOrOut`. */
export function scoreLongOrOut(total: usize, start: i32, end: i32): bool {
  const zero = f64x2.splat(0);
  const one = pinned(1);
  const cost = pinned(costRate);
  const rate = pinned(cashRate);
  const longs = summaries + <usize>(rows / BLOCK_ROWS) * SUMMARY_BYTES;
  // The equity and its peak are in both lanes. The others have a part in each.
  let equity = one;
  let peak = one;
  let fall = one;
  let sum = zero;
  let squares = zero;
  let downside = zero;
  let exposure = zero;
  let turnover = zero;
  for (let row = start; row < end; row = (row | (BLOCK_ROWS - 1)) + 1) {
    const next = min((row | (BLOCK_ROWS - 1)) + 1, end);
    let block = SCRATCH;
    if (next - row < BLOCK_ROWS) {
      if (!summarise(changetype<Summary>(block), row, next)) return false;
    } else {
      // The nine targets that the block's returns depend on.
      const first = positions + <usize>row * 8 - 16;
      const side = v128.load64_splat(first);
      const early = v128.or(v128.xor(v128.load(first, 8), side), v128.xor(v128.load(first, 24), side));
      const late = v128.or(v128.xor(v128.load(first, 40), side), v128.xor(v128.load(first, 56), side));
      if (v128.any_true(v128.or(early, late))) {
        let strays = zero;
        for (let at = <usize>row * 8; at < <usize>next * 8; at += 16) {
          const now = cleaned(v128.load(positions + at - 8));
          const before = cleaned(v128.load(positions + at - 16));
          const value = inline.always(earned(now, before, at, one, cost, rate));
          const growth = f64x2.add(one, value);
          const path = f64x2.mul(equity, f64x2.mul(growth, v128.shuffle<f64>(one, growth, 0, 2)));
          const peaks = f64x2.pmax(peak, f64x2.pmax(path, v128.shuffle<f64>(path, path, 0, 0)));
          fall = f64x2.pmin(fall, f64x2.div(path, peaks));
          equity = v128.shuffle<f64>(path, path, 1, 1);
          peak = v128.shuffle<f64>(peaks, peaks, 1, 1);
          const excess = f64x2.sub(value, rate);
          const loss = f64x2.pmin(excess, zero);
          sum = f64x2.add(sum, excess);
          squares = f64x2.add(squares, f64x2.mul(excess, excess));
          downside = f64x2.add(downside, f64x2.mul(loss, loss));
          exposure = f64x2.add(exposure, now);
          turnover = f64x2.add(turnover, f64x2.abs(f64x2.sub(now, before)));
          strays = v128.or(strays, v128.and(f64x2.ne(now, zero), f64x2.ne(now, one)));
        }
        if (v128.any_true(strays)) return false;
        continue;
      }
      const isLong = f64x2.extract_lane(side, 0) === 1;
      if (!isLong && abs(f64x2.extract_lane(side, 0)) > 0) return false;
      if (!isLong && cashRate === 0) continue;
      block = (isLong ? longs : summaries) + <usize>(row >> 3) * SUMMARY_BYTES;
      // A peak is at least 1, so 0 marks a summary that is still to be made.
      if (changetype<Summary>(block).peak === 0) summarise(changetype<Summary>(block), row, next);
    }
    const dip = f64x2.div(f64x2.mul(equity, v128.load64_splat(block, offsetof<Summary>('low'))), peak);
    fall = f64x2.pmin(fall, f64x2.pmin(dip, v128.load64_splat(block, offsetof<Summary>('fall'))));
    peak = f64x2.pmax(peak, f64x2.mul(equity, v128.load64_splat(block, offsetof<Summary>('peak'))));
    equity = f64x2.mul(equity, v128.load64_splat(block, offsetof<Summary>('equity')));
    sum = f64x2.add(sum, v128.load64_zero(block, offsetof<Summary>('sum')));
    squares = f64x2.add(squares, v128.load64_zero(block, offsetof<Summary>('squares')));
    downside = f64x2.add(downside, v128.load64_zero(block, offsetof<Summary>('downside')));
    exposure = f64x2.add(exposure, v128.load64_zero(block, offsetof<Summary>('exposure')));
    turnover = f64x2.add(turnover, v128.load64_zero(block, offsetof<Summary>('turnover')));
  }
  const summary = changetype<Summary>(total);
  summary.equity = f64x2.extract_lane(equity, 0);
  summary.fall = min(f64x2.extract_lane(fall, 0), f64x2.extract_lane(fall, 1));
  summary.sum = sumOf(sum);
  summary.squares = sumOf(squares);
  summary.downside = sumOf(downside);
  summary.exposure = sumOf(exposure);
  summary.trades = summary.turnover = sumOf(turnover);
  return true;
}
