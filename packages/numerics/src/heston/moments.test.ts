import { describe, expect, it } from 'vitest';
import { Random } from '../methods/random/random.ts';
import { kurtosis, mean, skewness, variance } from '../methods/statistics/statistics.ts';
import { shapeOf } from '../polynomial/diffusion/shape.ts';
import { hestonLogMoments } from './moments.ts';

describe('hestonLogMoments', () => {
  // By mpmath, from the transform's derivatives at 120 digits.
  it.each([
    [{ v0: 0.04, kappa: 1, theta: 0.04, xi: 0.2, rho: -0.8 }, 1 / 52, 1268.6474402428844],
    [{ v0: 0.0225, kappa: 0.1, theta: 0.01, xi: 1, rho: 0.5 }, 0.5, 243386931.00479323],
    [{ v0: 0.1, kappa: 20, theta: 0.05, xi: 3, rho: -0.5 }, 30, 1615.1584255416926],
  ])('has the tenth standardised moment of %j at %d years', (model, maturity, exact) => {
    expect(hestonLogMoments(model, maturity, 10).moments[10] / exact).toBeCloseTo(1, 12);
  });

  it('is normal without noise in the variance', () => {
    const shape = shapeOf(hestonLogMoments({ v0: 0.09, kappa: 2, theta: 0.04, xi: 0, rho: -0.5 }, 3, 4));
    const total = 0.04 * 3 + (0.05 * (1 - Math.exp(-6))) / 2;
    expect(shape).toEqual({
      mean: expect.closeTo(-total / 2, 15),
      variance: expect.closeTo(total, 14),
      skewness: 0,
      excessKurtosis: 0,
    });
  });

  it('agrees with simulation', () => {
    const model = { v0: 0.06, kappa: 2, theta: 0.04, xi: 0.3, rho: -0.7 };
    const paths = 40_000;
    const steps = 50;
    const maturity = 0.5;
    const random = new Random('heston moments');
    const dt = maturity / steps;
    const ends = Float64Array.from({ length: paths }, () => {
      let x = 0;
      let v = model.v0;
      for (let step = 0; step < steps; step++) {
        const shock = random.normal();
        const size = Math.sqrt(v * dt);
        x += (-v * dt) / 2 + size * (model.rho * shock + Math.sqrt(1 - model.rho ** 2) * random.normal());
        v = Math.max(v + model.kappa * (model.theta - v) * dt + model.xi * size * shock, 0);
      }
      return x;
    });
    const shape = shapeOf(hestonLogMoments(model, maturity, 4));
    // About four standard errors each.
    expect(Math.abs(mean(ends) - shape.mean)).toBeLessThan(0.003);
    expect(Math.abs(variance(ends) / shape.variance - 1)).toBeLessThan(0.035);
    expect(Math.abs(skewness(ends) - shape.skewness)).toBeLessThan(0.07);
    expect(Math.abs(kurtosis(ends) - 3 - shape.excessKurtosis)).toBeLessThan(0.3);
  });
});
