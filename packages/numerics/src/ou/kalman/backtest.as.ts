// The described rule for many σ_o at once, two to a vector. described.ts is the readable statement.
//
// The filter needs no division. Its variance P and its miss d = open − forecast are carried times a scale s,
// which grows by 1/(1 − K) a row. With the fit's slope B, residual e and variance v, a row is
//     d ← B·d + e·s,   P ← B²·P + v·s,   s ← s + P/σ_o²
// and the sign bit of d is the trade. The scale is reset for each stretch of rows.
//
// What a stretch earns depends only on its trades, and neighbouring σ_o mostly make the same ones. So it is
// worked out only for a pair of cells that trades otherwise than the pair before it.

const STRETCH_ROWS = 16;
// K is 1 to rounding long before v/σ_o² reaches this bound, under which a stretch's scale stays below 1e240.
const HIGHEST_RATIO: f64 = 1e24;
const FIRST_SCALE: f64 = 1e-150;

// Byte offsets in a pair of cells. backtest-kernel.ts has the same layout.
const PRECISION = 0;
const SCALE = 16;
const VARIANCE = 32;
const MISS = 48;
const EQUITY = 64;
const PEAK = 80;
const DRAWDOWN = 96;
const RETURN_SUM = 112;
const BOUNDED_PRECISION = 128;
// A byte for each two rows of the stretch. Its lowest four bits are the two cells' trades on each: 1 for long.
const TRADES = 144;
const PAIR_BYTES = 160;

// Byte offsets of the columns in a block of 1,024 rows.
const OPENS = 0;
const CLOSES = 8192;
const SLOPES = 16384;
const RESIDUALS = 24576;
const FIT_VARIANCES = 32768;

// A short trade's profit and return before costs, and its cost, on each row of the stretch.
const SHORT_TRADES: usize = memory.data(STRETCH_ROWS * 24, 8);
// By a row's two bits: the sign bits that turn a short trade into a long one.
const SIGNS: usize = memory.data<f64>([0, 0, -0.0, 0, 0, -0.0, -0.0, -0.0], 16);

function resetScales(pairs: usize, pairsEnd: usize, highestPrecision: v128): void {
  const first = f64x2.splat(FIRST_SCALE);
  const one = f64x2.splat(1);
  for (let pair = pairs; pair < pairsEnd; pair += PAIR_BYTES) {
    // FIRST_SCALE / scale can underflow, hence two steps.
    const inverse = f64x2.div(one, v128.load(pair, SCALE));
    v128.store(pair, f64x2.mul(f64x2.mul(v128.load(pair, VARIANCE), inverse), first), VARIANCE);
    v128.store(pair, f64x2.mul(f64x2.mul(v128.load(pair, MISS), inverse), first), MISS);
    v128.store(pair, first, SCALE);
    v128.store(pair, f64x2.pmin(v128.load(pair, PRECISION), highestPrecision), BOUNDED_PRECISION);
  }
}

function filterRow(pairs: usize, pairsEnd: usize, row: usize, tradesByte: usize): void {
  const slope = v128.load64_splat(row, SLOPES);
  for (let pair = pairs; pair < pairsEnd; pair += PAIR_BYTES) {
    const scale = v128.load(pair, SCALE);
    const residual = f64x2.mul(v128.load64_splat(row, RESIDUALS), scale);
    const noise = f64x2.mul(v128.load64_splat(row, FIT_VARIANCES), scale);
    const miss = f64x2.add(f64x2.mul(slope, v128.load(pair, MISS)), residual);
    const variance = f64x2.add(f64x2.mul(f64x2.mul(slope, slope), v128.load(pair, VARIANCE)), noise);
    v128.store(pair, miss, MISS);
    v128.store(pair, variance, VARIANCE);
    v128.store(pair, f64x2.add(scale, f64x2.mul(variance, v128.load(pair, BOUNDED_PRECISION))), SCALE);
    store<u8>(pair + tradesByte, i64x2.bitmask(miss), TRADES);
  }
}

/** filterRow twice, with half the loads and stores. This is where the time goes. */
function filterTwoRows(pairs: usize, pairsEnd: usize, row: usize, tradesByte: usize): void {
  const slope1 = v128.load64_splat(row, SLOPES);
  const slope2 = v128.load64_splat(row + 8, SLOPES);
  const square1 = f64x2.mul(slope1, slope1);
  const square2 = f64x2.mul(slope2, slope2);
  const residual1 = v128.load64_splat(row, RESIDUALS);
  const residual2 = v128.load64_splat(row + 8, RESIDUALS);
  const noise1 = v128.load64_splat(row, FIT_VARIANCES);
  const noise2 = v128.load64_splat(row + 8, FIT_VARIANCES);
  let pair = pairs;
  do {
    const precision = v128.load(pair, BOUNDED_PRECISION);
    const scale = v128.load(pair, SCALE);
    const miss1 = f64x2.add(f64x2.mul(slope1, v128.load(pair, MISS)), f64x2.mul(residual1, scale));
    const variance1 = f64x2.add(f64x2.mul(square1, v128.load(pair, VARIANCE)), f64x2.mul(noise1, scale));
    const scale1 = f64x2.add(scale, f64x2.mul(variance1, precision));
    const miss2 = f64x2.add(f64x2.mul(slope2, miss1), f64x2.mul(residual2, scale1));
    const variance2 = f64x2.add(f64x2.mul(square2, variance1), f64x2.mul(noise2, scale1));
    const scale2 = f64x2.add(scale1, f64x2.mul(variance2, precision));
    v128.store(pair, miss2, MISS);
    v128.store(pair, variance2, VARIANCE);
    v128.store(pair, scale2, SCALE);
    store<u8>(pair + tradesByte, i32x4.bitmask(v128.shuffle<i32>(miss1, miss2, 1, 3, 5, 7)), TRADES);
    pair += PAIR_BYTES;
  } while (pair < pairsEnd);
}

/** Adds the stretch's trades to each pair's totals. */
function book(pairs: usize, pairsEnd: usize, rowCount: i32): void {
  for (let pair = pairs; pair < pairsEnd;) {
    const trades = load<u64>(pair, TRADES);
    // The stretch by itself, from an equity of 0.
    let gain = f64x2.splat(0);
    let high = gain;
    let low = gain;
    let fall = gain;
    let returns = gain;
    for (let i = 0; i < rowCount; i++) {
      const short = SHORT_TRADES + 24 * i;
      const signs = v128.load(SIGNS + 16 * (usize(trades >> u64(4 * i - 2 * (i & 1))) & 3));
      const profit = v128.xor(v128.load64_splat(short), signs);
      gain = f64x2.add(gain, f64x2.sub(profit, v128.load64_splat(short, 16)));
      high = f64x2.pmax(high, gain);
      low = f64x2.pmin(low, gain);
      fall = f64x2.pmax(fall, f64x2.sub(high, gain));
      returns = f64x2.add(returns, v128.xor(v128.load64_splat(short, 8), signs));
    }
    do {
      const equity = v128.load(pair, EQUITY);
      const peak = v128.load(pair, PEAK);
      const deepest = f64x2.pmax(fall, f64x2.sub(peak, f64x2.add(equity, low)));
      v128.store(pair, f64x2.pmax(v128.load(pair, DRAWDOWN), deepest), DRAWDOWN);
      v128.store(pair, f64x2.pmax(peak, f64x2.add(equity, high)), PEAK);
      v128.store(pair, f64x2.add(equity, gain), EQUITY);
      v128.store(pair, f64x2.add(v128.load(pair, RETURN_SUM), returns), RETURN_SUM);
      pair += PAIR_BYTES;
    } while (pair < pairsEnd && load<u64>(pair, TRADES) === trades);
  }
}

/** Takes each pair's filter through a stretch of rows, and leaves its trades. */
function filter(pairs: usize, pairsEnd: usize, stretch: usize, rowCount: i32): void {
  let highestVariance: f64 = 0;
  for (let i = 0; i < rowCount; i++) {
    const variance = load<f64>(stretch + 8 * i, FIT_VARIANCES);
    if (variance > highestVariance) highestVariance = variance;
  }
  resetScales(pairs, pairsEnd, f64x2.splat(HIGHEST_RATIO / highestVariance));
  for (let i = 0; i < rowCount; i += 2) {
    if (i + 1 < rowCount) filterTwoRows(pairs, pairsEnd, stretch + 8 * i, i >> 1);
    else filterRow(pairs, pairsEnd, stretch + 8 * i, i >> 1);
  }
}

/** Takes each pair of cells through a block's rows. Gives `squares` plus their squared returns before costs. */
export function trade(
  pairs: usize,
  pairCount: i32,
  block: usize,
  rows: i32,
  costRate: f64,
  squares: f64,
): f64 {
  const pairsEnd = pairs + <usize>pairCount * PAIR_BYTES;
  for (let first = 0; first < rows; first += STRETCH_ROWS) {
    const stretch = block + 8 * first;
    const rowCount = min(STRETCH_ROWS, rows - first);
    for (let i = 0; i < rowCount; i++) {
      const open = load<f64>(stretch + 8 * i, OPENS);
      const profit = open - load<f64>(stretch + 8 * i, CLOSES);
      const share = profit / open;
      store<f64>(SHORT_TRADES + 24 * i, profit);
      store<f64>(SHORT_TRADES + 24 * i, share, 8);
      store<f64>(SHORT_TRADES + 24 * i, costRate * open, 16);
      squares += share * share;
    }
    filter(pairs, pairsEnd, stretch, rowCount);
    book(pairs, pairsEnd, rowCount);
  }
  return squares;
}

/** As `trade`, but books nothing. It writes each pair's trades of each stretch to `log`, `pairBytes` apart. */
export function record(
  pairs: usize,
  pairCount: i32,
  block: usize,
  rows: i32,
  log: usize,
  pairBytes: usize,
): void {
  for (let first = 0; first < rows; first += STRETCH_ROWS, log += 8) {
    filter(pairs, pairs + <usize>pairCount * PAIR_BYTES, block + 8 * first, min(STRETCH_ROWS, rows - first));
    for (let pair: usize = 0; pair < <usize>pairCount; pair++) {
      store<u64>(log + pair * pairBytes, load<u64>(pairs + pair * PAIR_BYTES, TRADES));
    }
  }
}

/** From one lane of a pair's log: its positions, and its profits on `bars`, which has the closes `closes` bytes on. */
export function replay(
  held: usize,
  profits: usize,
  log: usize,
  lane: i32,
  bars: usize,
  closes: usize,
  rows: i32,
  costRate: f64,
): void {
  const short = f64x2.splat(-1);
  const cost = f64x2.splat(costRate);
  for (let at: usize = 0; at < <usize>rows * 8; at += 16) {
    const bits = load<u8>(log + (at >> 4)) >> u8(lane);
    const position = v128.xor(short, v128.load(SIGNS + 16 * usize((bits & 1) | ((bits >> 1) & 2))));
    const open = v128.load(bars + at);
    const move = f64x2.sub(v128.load(bars + closes + at), open);
    v128.store(held + at, position);
    v128.store(profits + at, f64x2.sub(f64x2.mul(position, move), f64x2.mul(cost, open)));
  }
}
