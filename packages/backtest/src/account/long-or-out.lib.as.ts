// The account of one asset that is wholly held or not at all. Such a weight never drifts, so a row's return depends
// on two targets only, and needs no loop over orders.
//
// Rows are booked in blocks: each is summarised from an equity of 1 and then joined to what came before. A block
// without an order has the same summary in every cell. So it is worked out once, by the same arithmetic as any other,
// and no result depends on which cell came first.
import { cashRate, cleaned, costRate, held, LANES, pinned, positions, returns, rows } from './memory.lib.as';
import { gaps, moves } from './moves.lib.as';
import { addReturns, clear, Summary, SUMMARY_BYTES } from './summary.lib.as';

const BLOCK_ROWS = 8;
const SCRATCH: usize = memory.data(80, 16);

/** For each block: out, and then long. */
let summaries: usize = 0;

/** Call it again when the prices, the fill or the cash rate change. */
export function forgetBlocks(summariesAt: usize): void {
  summaries = summariesAt;
  memory.fill(summaries, 0, <usize>(rows / BLOCK_ROWS) * 2 * SUMMARY_BYTES);
}

/**
 * Writes the returns and weights of the rows from `start` to before `end`, and perhaps of one more. Adds their exposure
 * and trades to `summary`. False if some target is neither 0 nor 1.
 */
export function earnLongOrOut(summary: Summary, start: i32, end: i32): bool {
  const zero = f64x2.splat(0);
  const one = pinned(1);
  const ruin = pinned(-1);
  const cost = pinned(costRate);
  const rate = pinned(cashRate);
  let turnover = zero;
  let exposure = zero;
  let strays = zero;
  for (let row = start; row < end; row += 2) {
    const at = <usize>row * 8;
    const now = cleaned(v128.load(positions + at - 8));
    const before = cleaned(v128.load(positions + at - 16));
    const gap = f64x2.mul(before, v128.load(gaps + at));
    const body = f64x2.add(f64x2.mul(now, v128.load(moves + at)), f64x2.mul(f64x2.sub(one, now), rate));
    const change = f64x2.abs(f64x2.sub(now, before));
    const gross = f64x2.add(f64x2.add(gap, body), f64x2.mul(gap, body));
    v128.store(returns + at, f64x2.pmax(f64x2.sub(gross, f64x2.mul(cost, change)), ruin));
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

/** Writes the summary of the rows from `start` to before `end` at `total`. False as for `earnLongOrOut`. */
export function scoreLongOrOut(total: usize, start: i32, end: i32): bool {
  // Only the low lanes of these three count.
  let equity = f64x2.splat(1);
  let peak = equity;
  let fall = equity;
  let sums = f64x2.splat(0);
  let losses = sums;
  let counts = sums;
  for (let row = start; row < end; row = (row | (BLOCK_ROWS - 1)) + 1) {
    const next = min((row | (BLOCK_ROWS - 1)) + 1, end);
    let block = SCRATCH;
    if (next - row === BLOCK_ROWS) {
      // The nine targets that the block's returns depend on.
      const first = positions + <usize>row * 8 - 16;
      const side = v128.load64_splat(first);
      const early = v128.or(v128.xor(v128.load(first, 8), side), v128.xor(v128.load(first, 24), side));
      const late = v128.or(v128.xor(v128.load(first, 40), side), v128.xor(v128.load(first, 56), side));
      if (!v128.any_true(v128.or(early, late))) {
        const isLong = f64x2.extract_lane(side, 0) === 1;
        if (!isLong && abs(f64x2.extract_lane(side, 0)) > 0) return false;
        if (!isLong && cashRate === 0) continue;
        block = summaries + (<usize>(row >> 2) + usize(isLong)) * SUMMARY_BYTES;
      }
    }
    const summary = changetype<Summary>(block);
    // A peak is at least 1, so 0 marks a summary that is still to be made.
    if (block === SCRATCH || summary.peak === 0) {
      clear(summary);
      if (!earnLongOrOut(summary, row, next) && block === SCRATCH) return false;
      addReturns(summary, row, next);
    }
    const dip = f64x2.div(f64x2.mul(equity, f64x2.splat(summary.low)), peak);
    fall = f64x2.pmin(fall, f64x2.pmin(dip, f64x2.splat(summary.fall)));
    peak = f64x2.pmax(peak, f64x2.mul(equity, f64x2.splat(summary.peak)));
    equity = f64x2.mul(equity, f64x2.splat(summary.equity));
    sums = f64x2.add(sums, v128.load(block, offsetof<Summary>('sum')));
    losses = f64x2.add(losses, v128.load(block, offsetof<Summary>('downside')));
    counts = f64x2.add(counts, v128.load(block, offsetof<Summary>('turnover')));
  }
  changetype<Summary>(total).equity = f64x2.extract_lane(equity, 0);
  changetype<Summary>(total).fall = f64x2.extract_lane(fall, 0);
  v128.store(total, sums, offsetof<Summary>('sum'));
  v128.store(total, losses, offsetof<Summary>('downside'));
  v128.store(total, counts, offsetof<Summary>('turnover'));
  return true;
}
