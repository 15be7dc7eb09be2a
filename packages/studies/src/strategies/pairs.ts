import { checkHistory, defineBuiltInStrategy, Kept } from '@calfarm/backtest';
import * as z from 'zod';

// Residuals under this share of the variance are rounding: the two prices move as one.
const EXACT_FIT = 1e-12;

const SUMS = 5;

function logsOf({ close }: { close: Float64Array }): Float64Array {
  const logs = new Float64Array(close.length);
  for (let t = 0; t < close.length; t++) logs[t] = Math.log(close[t]);
  return logs;
}

/**
 * Regresses y on x over the window that ends at each row. Gives three numbers a row: the last residual over its
 * standard error, and the weights of y and x in a long position. The sums are made as those of `sma` are, about a
 * pivot on every `window`-th row and without subtracting, so that no error outlives its window.
 */
function regress(ys: Float64Array, xs: Float64Array, window: number): Float64Array {
  const fits = new Float64Array(3 * xs.length);
  const older = new Float64Array(SUMS * Math.min(window, xs.length));
  const perRow = 1 / window;
  for (let pivot = window - 1; pivot < xs.length; pivot += window) {
    const originX = xs[pivot];
    const originY = ys[pivot];
    for (let t = pivot - 1, at = SUMS, sx = 0, sy = 0, sxx = 0, sxy = 0, syy = 0; t > pivot - window; t--) {
      const x = xs[t] - originX;
      const y = ys[t] - originY;
      older[at++] = sx += x;
      older[at++] = sy += y;
      older[at++] = sxx += x * x;
      older[at++] = sxy += x * y;
      older[at++] = syy += y * y;
    }
    const end = Math.min(pivot + window, xs.length);
    for (let t = pivot, sx = 0, sy = 0, sxx = 0, sxy = 0, syy = 0; t < end; t++) {
      const at = SUMS * (window - 1 - (t - pivot));
      const x = xs[t] - originX;
      const y = ys[t] - originY;
      const sumX = (sx += x) + older[at];
      const sumY = (sy += y) + older[at + 1];
      const xx = (sxx += x * x) + older[at + 2] - sumX * sumX * perRow;
      const xy = (sxy += x * y) + older[at + 3] - sumX * sumY * perRow;
      const yy = (syy += y * y) + older[at + 4] - sumY * sumY * perRow;
      const slope = xx > 0 ? xy / xx : 0;
      const unexplained = yy - slope * xy;
      if (xx > 0 && unexplained > EXACT_FIT * yy)
        fits[3 * t] =
          (y - sumY * perRow - slope * (x - sumX * perRow)) / Math.sqrt(unexplained / (window - 2));
      const weight = 1 / (1 + Math.abs(slope));
      fits[3 * t + 1] = weight;
      fits[3 * t + 2] = -slope * weight;
    }
  }
  return fits;
}

function takeSides(fits: Float64Array, entry: number, exit: number, [first, second]: Float64Array[]): void {
  const rows = first.length;
  for (let t = 0; t < rows;) {
    while (t < rows && !(Math.abs(fits[3 * t]) > entry)) t++;
    if (t === rows) return;
    const side = -Math.sign(fits[3 * t]);
    // It stays while the score is beyond the entry, or has neither come within the exit nor crossed the other entry.
    const bar = Math.max(exit, -entry);
    for (; t < rows; t++) {
      const stretch = -side * fits[3 * t];
      if (!(stretch >= bar || stretch > entry)) break;
      first[t] = side * fits[3 * t + 1];
      second[t] = side * fits[3 * t + 2];
    }
  }
}

export const pairs = defineBuiltInStrategy({
  name: 'pairs',
  version: 2,
  description:
    'Pairs trading: bets that two prices return to their rolling regression, for every pair of the series.',
  params: {
    window: z.int().min(3).describe('Rows in the regression of one log price on the other.'),
    entry: z
      .number()
      .min(0)
      .default(2)
      .describe('Enter when the residual is beyond this many standard errors.'),
    exit: z
      .number()
      .default(0.5)
      .describe('Leave when it is back within this many. Below 0, wait for it to overshoot.'),
  },
  assets: 2,
  starter: {
    window: { from: 20, to: 120, step: 20 },
    entry: { from: 1, to: 2.5, step: 0.25 },
    costBps: 2,
  },
  mapAxes: ['entry', 'window'],
  check: ({ window }, { data }) => checkHistory('window', window, data),
  readyAt: ({ window }) => window - 1,
  cost: (_, { data }) => data.close.length * 20e-9,
  positions({ window, entry, exit }, { data, memo }) {
    const { logs, regressions, positions } = memo('pair', 0, () => ({
      logs: data.assets.map(logsOf),
      regressions: new Kept<Float64Array>(3 * data.close.length),
      positions: data.assets.map(({ close }) => new Float64Array(close.length)),
    }));
    const fits = regressions.get(window, () => regress(logs[0], logs[1], window));
    for (const column of positions) column.fill(0);
    takeSides(fits, entry, exit, positions);
    return positions;
  },
});
