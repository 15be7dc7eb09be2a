// The described rule for many σ_o at once, two to a vector. described.ts is the readable statement.
//
// Let d = open − forecast be the miss, and h = B·(1 − K) the share of it that carries into the next row.
// With e the fit's residual and B' the next row's slope, a row of the filter is
//     d ← e + h·d,   h ← B'/(1 + B² + v/σ_o² − B·h)
// and the sign bit of d is the trade. Nothing in a row waits for its division, which is the slow step.

// A pair of cells in memory, as byte offsets. backtest-kernel.ts has the same layout.
const PRECISION = 0;
const CARRY = 16;
const MISS = 32;
const EQUITY = 48;
const PEAK = 64;
const DRAWDOWN = 80;
const RETURN_SUM = 96;
const PAIR_BYTES = 112;

/** Takes each pair of cells through the rows. Gives `squares` plus the rows' squared returns before costs. */
export function trade(
  pairs: usize,
  pairCount: i32,
  opens: usize,
  closes: usize,
  slopes: usize,
  residuals: usize,
  variances: usize,
  rowCount: i32,
  costRate: f64,
  squares: f64,
): f64 {
  const pairsEnd = pairs + <usize>pairCount * PAIR_BYTES;
  for (let row: usize = 0; row < <usize>rowCount * 8; row += 8) {
    const open = load<f64>(opens + row);
    const fall = open - load<f64>(closes + row);
    const fallShare = fall / open;
    squares += fallShare * fallShare;

    const shortProfit = f64x2.splat(fall);
    const shortReturn = f64x2.splat(fallShare);
    const cost = f64x2.splat(costRate * open);
    const slope = v128.load64_splat(slopes + row);
    const nextSlope = v128.load64_splat(slopes + row, 8);
    const residual = v128.load64_splat(residuals + row);
    const variance = v128.load64_splat(variances + row);
    const base = f64x2.add(f64x2.splat(1), f64x2.mul(slope, slope));
    // Derived from data so that it stays in a register: V8 rebuilds a constant inside the loop.
    const signBit = v128.xor(base, f64x2.neg(base));

    let pair = pairs;
    do {
      const carry = v128.load(pair, CARRY);
      const miss = f64x2.add(residual, f64x2.mul(carry, v128.load(pair, MISS)));
      const noisy = f64x2.add(base, f64x2.mul(variance, v128.load(pair, PRECISION)));
      v128.store(pair, f64x2.div(nextSlope, f64x2.sub(noisy, f64x2.mul(slope, carry))), CARRY);
      v128.store(pair, miss, MISS);

      const long = v128.and(miss, signBit);
      const equity = f64x2.add(v128.load(pair, EQUITY), f64x2.sub(v128.xor(shortProfit, long), cost));
      const peak = f64x2.pmax(v128.load(pair, PEAK), equity);
      v128.store(pair, equity, EQUITY);
      v128.store(pair, peak, PEAK);
      v128.store(pair, f64x2.pmax(v128.load(pair, DRAWDOWN), f64x2.sub(peak, equity)), DRAWDOWN);
      v128.store(pair, f64x2.add(v128.load(pair, RETURN_SUM), v128.xor(shortReturn, long)), RETURN_SUM);
      pair += PAIR_BYTES;
    } while (pair < pairsEnd);
  }
  return squares;
}
