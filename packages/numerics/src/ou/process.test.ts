import { describe, expect, it } from 'vitest';
import { Random } from '../methods/random/random.ts';
import { standardDeviation, variance } from '../methods/statistics/statistics.ts';
import { exactTransition, simulateOu } from './process.ts';

const simulate = (process, options, count) =>
  simulateOu(process, { start: 5, steps: new Float64Array(count).fill(0.5), ...options }, new Random(1));

describe('simulateOu', () => {
  it.each([
    ['exact', Math.exp(-0.5) ** 4],
    ['euler', 0.5 ** 4],
  ])('decays to the mean without shocks under the %s scheme', (scheme, left) => {
    expect(simulate({ mean: 2, rate: 1, sigma: 0 }, { scheme }, 4)[4]).toBeCloseTo(2 + 3 * left, 14);
  });

  it.each([
    ['exact', 1 / 2],
    ['euler', 1 / (2 - 0.5)],
  ])('has the stationary variance of the %s scheme', (scheme, expected) => {
    expect(variance(simulate({ mean: 5, rate: 1, sigma: 1 }, { scheme }, 200_000)) / expected).toBeCloseTo(
      1,
      1.5,
    );
  });

  it('adds observation noise to the same path', () => {
    const [clean, noisy] = [0, 0.3].map((observationNoise) =>
      simulate({ mean: 5, rate: 1, sigma: 1 }, { scheme: 'exact', observationNoise }, 20_000),
    );
    expect(standardDeviation(noisy.map((value, t) => value - clean[t]))).toBeCloseTo(0.3, 2);
  });

  it.each([0, 1e-300, 1e-17])('becomes Brownian motion at the rate %d', (rate) => {
    expect(exactTransition(rate, 0.25)).toEqual({ decay: 1, driftTime: 0.25, varianceTime: 0.25 });
  });
});
