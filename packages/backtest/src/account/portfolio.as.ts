// From positions to returns and their statistics. portfolio.test.ts has the same in plain TypeScript.
//
// Rows are booked in blocks: each is summarised from an equity of 1 and then joined to what came before. Most rules
// stay wholly long, short or out for many rows, and such a block's summary is the same for every cell. So it is
// worked out once, by the same arithmetic as any other, and no result depends on which cell came first.

const BLOCK_ROWS = 8;

// Byte offsets in a summary. A fall is the lowest ratio of equity to its peak so far. The sum of the returns is
// followed by that of their squares, and the trades by the summed exposure.
const GROWTH = 0;
const HIGH = 8;
const LOW = 16;
const FALL = 24;
const SUM = 32;
const TRADES = 48;
const SUMMARY_BYTES = 64;

const SCRATCH: usize = memory.data(SUMMARY_BYTES, 16);

// Each asset has a column of positions, of moves up to the fill and of moves after it, `stride` bytes apart.
let positions: usize = 0;
let gaps: usize = 0;
let moves: usize = 0;
let returns: usize = 0;
let summaries: usize = 0;
let stride: usize = 0;
let columnsEnd: usize = 0;

export function locate(
  positionsAt: usize,
  gapsAt: usize,
  movesAt: usize,
  returnsAt: usize,
  summariesAt: usize,
  columnBytes: usize,
  assets: i32,
): void {
  positions = positionsAt;
  gaps = gapsAt;
  moves = movesAt;
  returns = returnsAt;
  summaries = summariesAt;
  stride = columnBytes;
  columnsEnd = columnBytes * <usize>assets;
}

/** Puts 1 where `fast` is above `slow`, `below` where it is below, and else 0. */
export function cross(target: usize, fast: usize, slow: usize, rows: i32, below: f64): void {
  const long = f64x2.splat(1);
  const short = f64x2.splat(below);
  for (let at: usize = 0; at < <usize>rows * 8; at += 16) {
    const a = v128.load(fast + at);
    const b = v128.load(slow + at);
    v128.store(target + at, v128.or(v128.and(f64x2.gt(a, b), long), v128.and(f64x2.lt(a, b), short)));
  }
}

/** NaN is out of the market. */
function cleaned(position: v128): v128 {
  return v128.and(position, f64x2.eq(position, position));
}

export function clean(from: usize, count: i32): void {
  for (let at = from; at < from + <usize>count * 8; at += 16) v128.store(at, cleaned(v128.load(at)));
}

/** (1 + gap)·(1 + move) − 1 − charge, without losing digits to the ones. */
function netReturn(gap: v128, move: v128, charge: v128): v128 {
  return f64x2.sub(f64x2.add(f64x2.add(gap, move), f64x2.mul(gap, move)), charge);
}

/** Writes the returns of the rows from `start` to before `end`, and leaves their trades and exposure in SCRATCH. */
export function earn(start: i32, end: i32, costRate: f64): void {
  const zero = f64x2.splat(0);
  const cost = f64x2.splat(costRate);
  let trades = zero;
  let exposure = zero;
  for (let row = start; row < end; row += 2) {
    let gap = zero;
    let move = zero;
    let turnover = zero;
    let held = zero;
    let at = <usize>row * 8;
    do {
      const now = cleaned(v128.load(positions + at - 8));
      const before = cleaned(v128.load(positions + at - 16));
      gap = f64x2.add(gap, f64x2.mul(before, v128.load(gaps + at)));
      move = f64x2.add(move, f64x2.mul(now, v128.load(moves + at)));
      turnover = f64x2.add(turnover, f64x2.abs(f64x2.sub(now, before)));
      held = f64x2.add(held, f64x2.abs(now));
      at += stride;
    } while (at < columnsEnd);
    v128.store(returns + <usize>row * 8, netReturn(gap, move, f64x2.mul(cost, turnover)));
    if (row + 1 === end) {
      turnover = f64x2.replace_lane(turnover, 1, 0);
      held = f64x2.replace_lane(held, 1, 0);
    }
    // A true comparison is −1.
    trades = i64x2.sub(trades, f64x2.ne(turnover, zero));
    exposure = f64x2.add(exposure, held);
  }
  store<f64>(SCRATCH, f64(i64x2.extract_lane(trades, 0) + i64x2.extract_lane(trades, 1)), TRADES);
  store<f64>(SCRATCH, f64x2.extract_lane(exposure, 0) + f64x2.extract_lane(exposure, 1), TRADES + 8);
}

/** The returns of `earn`, sooner, for one asset whose positions are clean. */
export function earnAlone(rows: i32, costRate: f64): void {
  const cost = f64x2.splat(costRate);
  const held = positions - 16;
  const gapsAt = gaps;
  const movesAt = moves;
  const target = returns;
  for (let at: usize = 0; at < <usize>rows * 8; at += 16) {
    const before = v128.load(held + at);
    const now = v128.load(held + at, 8);
    const gap = f64x2.mul(before, v128.load(gapsAt + at));
    const move = f64x2.mul(now, v128.load(movesAt + at));
    const change = f64x2.pmax(f64x2.sub(now, before), f64x2.sub(before, now));
    v128.store(target + at, netReturn(gap, move, f64x2.mul(cost, change)));
  }
}

// Only the low lanes count here and in `score`: vectors have the quicker minimum and maximum.
function summarise(summary: usize, start: i32, end: i32, costRate: f64): void {
  earn(start, end, costRate);
  const zero = f64x2.splat(0);
  const one = f64x2.splat(1);
  let equity = one;
  let high = one;
  let low = one;
  let fall = one;
  let sum = zero;
  let squares = zero;
  for (let row = start; row < end; row++) {
    const value = v128.load64_splat(returns + <usize>row * 8);
    equity = f64x2.mul(equity, f64x2.pmax(f64x2.add(one, value), zero));
    high = f64x2.pmax(high, equity);
    low = f64x2.pmin(low, equity);
    fall = f64x2.pmin(fall, f64x2.div(equity, high));
    sum = f64x2.add(sum, value);
    squares = f64x2.add(squares, f64x2.mul(value, value));
  }
  v128.store(summary, v128.shuffle<f64>(equity, high, 0, 2), GROWTH);
  v128.store(summary, v128.shuffle<f64>(low, fall, 0, 2), LOW);
  v128.store(summary, v128.shuffle<f64>(sum, squares, 0, 2), SUM);
  v128.store(summary, v128.load(SCRATCH, TRADES), TRADES);
}

/** Writes the summary of the rows from `start` to before `end` at `total`. */
export function score(total: usize, start: i32, end: i32, costRate: f64): void {
  let equity = f64x2.splat(1);
  let peak = equity;
  let fall = equity;
  let sums = f64x2.splat(0);
  let counts = sums;
  for (let row = start; row < end;) {
    const next = min((row | (BLOCK_ROWS - 1)) + 1, end);
    let summary = SCRATCH;
    if (next - row === BLOCK_ROWS && stride === columnsEnd) {
      // The nine positions that the block's returns depend on.
      const first = positions + <usize>row * 8 - 16;
      const side = v128.load64_splat(first);
      const early = v128.or(v128.xor(v128.load(first, 8), side), v128.xor(v128.load(first, 24), side));
      const late = v128.or(v128.xor(v128.load(first, 40), side), v128.xor(v128.load(first, 56), side));
      if (!v128.any_true(v128.or(early, late))) {
        const position = f64x2.extract_lane(side, 0);
        if (!(abs(position) > 0)) {
          row = next;
          continue;
        }
        if (abs(position) === 1)
          summary = summaries + (<usize>(row >> 2) + usize(position < 0)) * SUMMARY_BYTES;
      }
    }
    // A summary's high is at least 1, so 0 marks one that is still to be made.
    if (summary === SCRATCH || load<u64>(summary, HIGH) === 0) summarise(summary, row, next, costRate);
    const dip = f64x2.div(f64x2.mul(equity, v128.load64_splat(summary, LOW)), peak);
    fall = f64x2.pmin(fall, f64x2.pmin(dip, v128.load64_splat(summary, FALL)));
    peak = f64x2.pmax(peak, f64x2.mul(equity, v128.load64_splat(summary, HIGH)));
    equity = f64x2.mul(equity, v128.load64_splat(summary, GROWTH));
    sums = f64x2.add(sums, v128.load(summary, SUM));
    counts = f64x2.add(counts, v128.load(summary, TRADES));
    row = next;
  }
  store<f64>(total, f64x2.extract_lane(equity, 0), GROWTH);
  store<f64>(total, f64x2.extract_lane(fall, 0), FALL);
  v128.store(total, sums, SUM);
  v128.store(total, counts, TRADES);
}
