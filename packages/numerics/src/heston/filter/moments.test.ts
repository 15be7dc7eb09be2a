import { describe, expect, it } from 'vitest';
import { Random } from '../../methods/random/random.ts';
import { simulateHeston } from './model.ts';
import { estimateHestonMoments, returnsOf } from './moments.ts';

const estimate = (at) =>
  estimateHestonMoments({ mu: 0, residuals: new Float64Array(400).map((_, t) => at(t)) });

describe('estimateHestonMoments', () => {
  it('recovers the parameters of a long simulated path', () => {
    const truth = { mu: 1e-4, kappa: 0.08, theta: 2e-4, xi: 0.004, rho: -0.5 };
    const prices = simulateHeston(truth, { price: 1, variance: 2e-4, rows: 500_000 }, new Random(1));
    const { mu, theta, dynamics } = estimateHestonMoments(returnsOf(prices));
    expect(Math.abs(mu - truth.mu)).toBeLessThan(3 * Math.sqrt(2e-4 / 500_000));
    for (const [name, value] of Object.entries({ theta, ...dynamics })) {
      expect(value / truth[name]).toBeCloseTo(1, 1);
    }
  });

  it('finds no stochastic volatility without fat tails', () => {
    expect(estimate((t) => (t % 2 ? 0.01 : -0.01))).toEqual({
      mu: 0,
      theta: expect.closeTo(1e-4, 15),
      dynamics: null,
    });
  });

  it('finds none in one jump, which does not cluster', () => {
    expect(estimate((t) => (t === 200 ? 0.2 : 0) + (t % 2 ? 0.01 : -0.01)).dynamics).toBeNull();
  });
});
