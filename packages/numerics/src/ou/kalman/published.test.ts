import { Matrix } from 'ml-matrix';
import { describe, expect, it } from 'vitest';
import { plainRegression, simulatedBars } from '../../../test/bars.ts';
import { predict, update } from '../../methods/kalman/kalman-filter.ts';
import { minimizeScalar } from '../../methods/optimize/brent.ts';
import { OuKalmanBacktester } from './backtester.ts';

const TOP = Math.exp(-0.05);

function likeliestFit(values) {
  const { length } = values;
  const { slope, intercept, variance } = plainRegression(values, (_, meanSquare) => {
    const loss = (b) => length * Math.log(meanSquare(b)) - (length - 1) * Math.log(1 - b * b);
    return minimizeScalar(loss, { low: 0, high: TOP }).x;
  });
  return { slope, intercept, deviation: Math.sqrt((variance * (length - 1)) / length) };
}

/** The listing step by step, with matrices and a numerical optimiser. */
function listingStates(open, { warmup, lookback }, sigmaO) {
  const first = [...open.subarray(1, warmup - 1)];
  const mean = first.reduce((sum, x) => sum + x) / first.length;
  const deviation = (1 - TOP) * Math.sqrt(first.reduce((sum, x) => sum + (x - mean) ** 2, 0) / warmup);
  let fit = { slope: TOP, intercept: mean * (1 - TOP), deviation };
  let q = deviation ** 2;
  let r = sigmaO ** 2;
  let belief = { mean: Matrix.columnVector([1, open[warmup - 1]]), covariance: Matrix.eye(2).mul(q) };
  const states = [...open.subarray(0, warmup)];
  for (let t = warmup; t < open.length; t++) {
    const prior = predict(belief, {
      matrix: new Matrix([
        [1, 0],
        [fit.intercept, fit.slope],
      ]),
      noise: Matrix.eye(2).mul(q),
    });
    const next = update(
      prior,
      { matrix: Matrix.eye(2), noise: Matrix.eye(2).mul(r) },
      Matrix.columnVector([1, open[t]]),
    );
    belief = { mean: next.mean.sub(prior.mean).add(belief.mean), covariance: next.covariance };
    states.push(belief.mean.get(1, 0));
    if (t - 1 > lookback) {
      q = fit.deviation;
      r = sigmaO;
      fit = likeliestFit(open.subarray(t - 1 - lookback, t - 1));
    }
  }
  return states;
}

describe('the published rule', () => {
  it.each([
    { warmup: 30, lookback: 20, sigmaO: 3, memory: 1 },
    { warmup: 10, lookback: 50, sigmaO: 0.1, memory: 0.8 },
    { warmup: 5, lookback: 4, sigmaO: 1, memory: 0 },
    { warmup: 30, lookback: 500, sigmaO: 20, memory: 1 },
  ])('follows the listing at %o', ({ sigmaO, memory, ...given }) => {
    const { open, close } = simulatedBars(160, 1, { memory });
    const { warmup } = given;
    const { forecast, profit } = new OuKalmanBacktester({ open, close }).trades(
      { ...given, variant: 'published', costBps: 2 },
      sigmaO,
    );
    const states = listingStates(open, given, sigmaO);
    expect(profit[warmup]).toBe(0);
    for (let t = warmup + 1; t < open.length; t++) {
      const stale = states[t - 1 - warmup];
      // The optimiser finds a slope to about 1e-8, and an intercept to 100 times that.
      expect(forecast[t]).toBeCloseTo(stale, 5);
      expect(profit[t]).toBeCloseTo(
        (open[t - 1] < stale ? 1 : -1) * (close[t] - open[t]) - 2e-4 * open[t],
        12,
      );
    }
  });
});
