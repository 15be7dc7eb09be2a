// The rule as the listing of "Stochastic approaches to asset price analysis" has it, slips included.
import { fitWindows, residualOn, residualSquares, type Fits, type Window } from './rolling-regression.ts';
import { BASIS_POINT, noiseVariance, type Bars, type FitSettings, type Trades } from './rule.ts';

const HIGHEST_SLOPE = Math.exp(-0.05);

// The listing's windows end this many rows earlier than they could.
const LAG = 2;

/** The listing's fits. It keeps a first guess until a whole window has passed. */
export function fitAsPublished(open: Float64Array, { warmup, lookback }: FitSettings, fits: Fits): void {
  const first = open.subarray(1, warmup - 1);
  const mean = first.reduce((sum, value) => sum + value, 0) / first.length;
  const spread = first.reduce((sum, value) => sum + (value - mean) ** 2, 0) / warmup;
  const firstRefitted = Math.min(firstRefittedRow(warmup, lookback), open.length);

  fitWindows(open, { start: firstRefitted - LAG, end: open.length - LAG, lookback }, likeliestSlope, fits);
  for (let t = open.length - 1; t >= firstRefitted; t--) {
    fits.slope[t] = fits.slope[t - LAG];
    fits.variance[t] = (fits.variance[t - LAG] * (lookback - 1)) / lookback;
    fits.residual[t] = residualOn(open, fits, t - LAG, t);
  }
  for (let t = warmup; t < firstRefitted; t++) {
    fits.slope[t] = HIGHEST_SLOPE;
    fits.variance[t] = (1 - HIGHEST_SLOPE) ** 2 * spread;
    fits.residual[t] = open[t] - mean - HIGHEST_SLOPE * (open[t - 1] - mean);
  }
}

function firstRefittedRow(warmup: number, lookback: number): number {
  return Math.max(warmup, lookback + 2) + 1;
}

/**
 * Minimises L·ln SSR(B) − (L−1)·ln(1−B²) on [0, top]. The derivative has the sign of a cubic with one root
 * in (−1, 1) and one on either side, so Newton's method is kept inside a bracket.
 */
function likeliestSlope(window: Window): number {
  const { steps, levelSquares, levelStep } = window;
  let low = 0;
  let high = HIGHEST_SLOPE;
  let slope = levelSquares > 0 ? Math.min(1 + levelStep / levelSquares, high) : high;
  if (slope <= 0) return 0;
  for (let iteration = 0; iteration < 60; iteration++) {
    const squares = residualSquares(window, slope);
    const halfRise = (slope - 1) * levelSquares - levelStep;
    const cubic = (steps + 1) * halfRise * (1 - slope * slope) + steps * slope * squares;
    if (cubic > 0) high = slope;
    else low = slope;
    if (low === high) break;
    const rise = (steps + 1) * levelSquares * (1 - slope * slope) - 2 * slope * halfRise + steps * squares;
    const next = slope - cubic / rise;
    if (Math.abs(next - slope) < 1e-9) return next;
    slope = next > low && next < high ? next : (low + high) / 2;
  }
  return slope;
}

/** A 2×2 filter on the state (one, x), with F = [[1, 0], [A, B]] and H = I. */
export function tradeAsPublished(
  { open, close }: Bars,
  fits: Fits,
  cell: { warmup: number; lookback: number; costBps: number; sigmaO: number },
  { forecast, profit }: Trades,
): void {
  const { warmup } = cell;
  const firstRefitted = firstRefittedRow(warmup, cell.lookback);
  const firstNoise = noiseVariance(cell.sigmaO);
  const costRate = cell.costBps * BASIS_POINT;
  let one = 1;
  let x = open[warmup - 1];
  let p00 = fits.variance[warmup];
  let p01 = 0;
  let p11 = p00;

  // Slip: row t trades on the state of row t − 1 − warmup, and the first trading row is skipped.
  const delay = warmup + 1;
  forecast[warmup] = open[warmup];
  forecast.set(open.subarray(0, Math.min(warmup, open.length - delay)), delay);

  for (let t = warmup; t < open.length; t++) {
    const b = fits.slope[t];
    const a = open[t] - b * open[t - 1] - fits.residual[t];
    // Slip: once refitted, standard deviations stand for variances, and Q is that of the fit before.
    const q = t < firstRefitted ? fits.variance[t] : Math.sqrt(fits.variance[t - 1]);
    const r = t < firstRefitted ? firstNoise : Math.sqrt(firstNoise);

    const m00 = p00 + q;
    const m01 = a * p00 + b * p01;
    const m11 = a * m01 + b * (a * p01 + b * p11) + q;
    const determinant = m00 * m11 - m01 * m01;
    const scale = 1 / (determinant + r * (m00 + m11 + r));
    const k00 = (determinant + r * m00) * scale;
    const k01 = r * m01 * scale;
    const k11 = (determinant + r * m11) * scale;

    // Slip: the correction is added to the previous state, not to the prediction.
    const oneMiss = 1 - one;
    const openMiss = open[t] - (a * one + b * x);
    one += k00 * oneMiss + k01 * openMiss;
    x += k01 * oneMiss + k11 * openMiss;
    p00 = r * k00;
    p01 = r * k01;
    p11 = r * k11;
    if (t + delay < open.length) forecast[t + delay] = x;

    const position = 2 * Number(open[t - 1] < forecast[t]) - 1;
    profit[t] = t === warmup ? 0 : position * (close[t] - open[t]) - costRate * open[t];
  }
}
