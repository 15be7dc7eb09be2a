// The statistics of a stretch of rows.
import { cashRate, pinned, returns } from './memory.lib.as';

/** portfolio.ts reads these in their order. Sums are of returns less the cash rate. */
@unmanaged
export class Summary {
  /** From 1. */
  equity: f64;
  peak: f64;
  low: f64;
  /** The lowest ratio of equity to its peak so far. */
  fall: f64;
  sum: f64;
  squares: f64;
  /** The squares of the losses alone. */
  downside: f64;
  exposure: f64;
  turnover: f64;
  trades: f64;
}

export const SUMMARY_BYTES: usize = 80;
/** A row that trades no more than this is no trade. */
export const LEAST_TURNOVER = 1e-12;

const CEILINGS: usize = memory.data<f64>([Infinity, 0], 16);

export function clear(summary: Summary): void {
  const at = changetype<usize>(summary);
  v128.store(at, f64x2.splat(1));
  v128.store(at, f64x2.splat(1), 16);
  v128.store(at, f64x2.splat(0), 32);
  v128.store(at, f64x2.splat(0), 48);
  v128.store(at, f64x2.splat(0), 64);
}

/** Adds the returns of the rows from `start` to before `end`. Vectors have the quicker minimum and maximum. */
export function addReturns(summary: Summary, start: i32, end: i32): void {
  const zero = f64x2.splat(0);
  const one = pinned(1);
  const rate = pinned(cashRate);
  const at = changetype<usize>(summary);
  let equity = f64x2.splat(summary.equity);
  let peak = f64x2.splat(summary.peak);
  let lowAndFall = v128.load(at, offsetof<Summary>('low'));
  let sum = f64x2.splat(summary.sum);
  let squaresAndDownside = v128.load(at, offsetof<Summary>('squares'));
  const ceilings = v128.load(CEILINGS);
  const last = returns + <usize>end * 8;
  for (let row = returns + <usize>start * 8; row < last; row += 8) {
    const value = v128.load64_splat(row);
    equity = f64x2.mul(equity, f64x2.pmax(f64x2.add(one, value), zero));
    peak = f64x2.pmax(peak, equity);
    lowAndFall = f64x2.pmin(lowAndFall, f64x2.div(equity, v128.shuffle<f64>(one, peak, 0, 2)));
    const excess = f64x2.sub(value, rate);
    const wholeAndLoss = f64x2.pmin(excess, ceilings);
    sum = f64x2.add(sum, excess);
    squaresAndDownside = f64x2.add(squaresAndDownside, f64x2.mul(wholeAndLoss, wholeAndLoss));
  }
  summary.equity = f64x2.extract_lane(equity, 0);
  summary.peak = f64x2.extract_lane(peak, 0);
  summary.sum = f64x2.extract_lane(sum, 0);
  v128.store(at, lowAndFall, offsetof<Summary>('low'));
  v128.store(at, squaresAndDownside, offsetof<Summary>('squares'));
}
