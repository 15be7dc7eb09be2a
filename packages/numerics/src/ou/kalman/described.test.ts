import fc from 'fast-check';
import { Matrix } from 'ml-matrix';
import { describe, expect, it } from 'vitest';
import { plainRegression, simulatedBars } from '../../../test/bars.ts';
import { predict, update } from '../../methods/kalman/kalman-filter.ts';
import { Random } from '../../methods/random/random.ts';
import { OuKalmanBacktester } from './backtester.ts';
import { fitAsDescribed } from './described.ts';
import { emptyFits } from './rolling-regression.ts';

const TOP = Math.exp(-0.05);
const settings = fc.record({
  refit: fc.constantFrom('rolling', 'once'),
  warmup: fc.integer({ min: 3, max: 40 }),
  lookback: fc.integer({ min: 3, max: 120 }),
  minRate: fc.constantFrom(0, 0.05, 1),
});

function fitted(open, changes) {
  const fits = emptyFits(open.length);
  fitAsDescribed(open, { refit: 'rolling', warmup: 30, lookback: 20, minRate: 0.05, ...changes }, fits);
  return fits;
}

function plainFit(open, t, { refit, warmup, lookback, minRate }) {
  const end = refit === 'once' ? warmup : t;
  const clamp = (slope) => Math.min(Math.max(slope, 0), Math.exp(-minRate));
  return plainRegression(open.subarray(Math.max(0, end - lookback), end), clamp);
}

describe('the described fits', () => {
  it('are the clamped regression of each window', () => {
    fc.assert(
      fc.property(settings, fc.nat(), fc.constantFrom(1, 0.5, -0.5), (given, seed, memory) => {
        const { open } = simulatedBars(100, seed, { memory });
        const { slope, residual, variance } = fitted(open, given);
        for (let t = given.warmup; t < open.length; t++) {
          const plain = plainFit(open, t, given);
          expect(slope[t]).toBeCloseTo(plain.slope, 9);
          expect(variance[t]).toBeCloseTo(plain.variance, 9);
          expect(residual[t]).toBeCloseTo(open[t] - plain.intercept - plain.slope * open[t - 1], 9);
        }
      }),
      { numRuns: 40 },
    );
  });

  it('lose no digit to a level of a billion, over two million rows of tiny moves', () => {
    // Whole multiples of 2⁻²⁰, so that adding the level is exact.
    const random = new Random('ticks');
    const low = new Float64Array(2e6);
    const high = new Float64Array(2e6).fill(1e9);
    for (let t = 1; t < low.length; t++)
      high[t] += low[t] = low[t - 1] + ((random.bits() % 201) - 100) / 2 ** 20;
    const [lowFits, highFits] = [low, high].map((open) => fitted(open, { lookback: 50 }));
    for (const name of ['slope', 'residual', 'variance']) {
      expect(Buffer.from(highFits[name].buffer).equals(Buffer.from(lowFits[name].buffer))).toBe(true);
    }
    const plain = plainFit(low, low.length - 1, { lookback: 50, minRate: 0.05 });
    expect(highFits.variance.at(-1) / plain.variance).toBeCloseTo(1, 9);
  });

  it('forget a huge spike once it has left the window', () => {
    const { open } = simulatedBars(200, 2, { move: 1e-3 });
    const spiked = fitted(open.with(60, 1e12), {});
    expect(spiked.variance.subarray(81)).toEqual(fitted(open, {}).variance.subarray(81));
  });

  it('take the top slope where the regressor is constant', () => {
    const open = simulatedBars(100, 3).open.fill(100.1, 40, 79);
    const { slope, variance } = fitted(open, {});
    expect([...slope.subarray(60, 81)]).toEqual(new Array(21).fill(TOP));
    expect([...variance.subarray(60, 80)]).toEqual(new Array(20).fill(0));
  });
});

describe('the described rule', () => {
  it('forecasts and trades as the matrix filter does on the state (1, x)', () => {
    fc.assert(
      fc.property(settings, fc.nat(), fc.constantFrom(0.05, 1, 30), (given, seed, sigmaO) => {
        const { open, close } = simulatedBars(80, seed);
        const rule = { ...given, variant: 'described', costBps: 3 };
        const { forecast, profit } = new OuKalmanBacktester({ open, close }).trades(rule, sigmaO);
        const sensor = { matrix: new Matrix([[0, 1]]), noise: new Matrix([[sigmaO ** 2]]) };
        let belief = {
          mean: Matrix.columnVector([1, open[rule.warmup - 1]]),
          covariance: Matrix.diag([0, plainFit(open, rule.warmup, rule).variance]),
        };
        for (let t = rule.warmup; t < open.length; t++) {
          const { intercept, slope, variance } = plainFit(open, t, rule);
          const prior = predict(belief, {
            matrix: new Matrix([
              [1, 0],
              [intercept, slope],
            ]),
            noise: Matrix.diag([0, variance]),
          });
          const position = prior.mean.get(1, 0) > open[t] ? 1 : -1;
          expect(forecast[t]).toBeCloseTo(prior.mean.get(1, 0), 8);
          expect(profit[t]).toBeCloseTo(position * (close[t] - open[t]) - 3e-4 * open[t], 12);
          belief = update(prior, sensor, new Matrix([[open[t]]]));
        }
      }),
      { numRuns: 30 },
    );
  });
});
