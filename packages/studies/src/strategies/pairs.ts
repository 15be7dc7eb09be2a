import { checkHistory, defineBuiltInStrategy, rollingCovariance, rollingMean } from '@calfarm/backtest';
import * as z from 'zod';

// Residuals under this share of the variance are rounding: the two prices move as one.
const EXACT_FIT = 1e-12;

/** Regresses y on x over the window that ends at each row. A score is the last residual over its standard error. */
function regress(
  ys: Float64Array,
  xs: Float64Array,
  window: number,
): Record<'slopes' | 'scores', Float64Array> {
  const meanX = rollingMean(xs, window);
  const meanY = rollingMean(ys, window);
  const [xx, xy, yy] = [
    [xs, xs],
    [xs, ys],
    [ys, ys],
  ].map(([a, b]) => rollingCovariance(a, b, window));
  const slopes = new Float64Array(xs.length);
  const scores = new Float64Array(xs.length);
  for (let t = window - 1; t < xs.length; t++) {
    if (!(xx[t] > 0)) continue;
    const slope = (slopes[t] = xy[t] / xx[t]);
    const unexplained = yy[t] - slope * xy[t];
    if (unexplained > EXACT_FIT * yy[t])
      scores[t] =
        (ys[t] - meanY[t] - slope * (xs[t] - meanX[t])) / Math.sqrt((unexplained * window) / (window - 2));
  }
  return { slopes, scores };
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
    const [ys, xs] = memo('logs', 0, () => data.assets.map(({ close }) => close.map(Math.log)));
    const { slopes, scores } = memo('regression', window, () => regress(ys, xs, window));
    const [first, second] = memo('positions', 0, () => [xs.slice(), xs.slice()]).map((each) => each.fill(0));
    for (let t = window - 1, side = 0; t < xs.length; t++) {
      if (Math.abs(scores[t]) > entry) side = -Math.sign(scores[t]);
      else if (-side * scores[t] < exit) side = 0;
      if (side === 0) continue;
      first[t] = side / (1 + Math.abs(slopes[t]));
      second[t] = -slopes[t] * first[t];
    }
    return [first, second];
  },
});
