import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Random } from '../../methods/random/random.ts';
import { normalPdf } from '../../methods/special/normal.ts';
import { mean, variance } from '../../methods/statistics/statistics.ts';
import { drawFilterNumbers, drawFirstVariances } from './draws.ts';
import { hestonLikelihood } from './filter.ts';
import { simulateHeston } from './model.ts';
import { returnsOf } from './moments.ts';

const MODEL = { mu: 0, kappa: 0.1, theta: 2e-4, xi: 0.004, rho: -0.6 };
const { residuals } = returnsOf(simulateHeston(MODEL, { price: 1, variance: 2e-4, rows: 61 }, new Random(1)));

const filterOf = (particles, returns = residuals) =>
  hestonLikelihood(returns, drawFilterNumbers(returns.length, particles, new Random(particles)));
const density = (miss, deviation) => normalPdf(miss / deviation) / deviation;
const total = (values) => values.reduce((a, b) => a + b);

/** The same filter without sampling: the law of V is carried on a grid that is even in √V. */
function likelihoodByQuadrature({ kappa, theta, xi, rho }) {
  const roots = Array.from({ length: 80 }, (_, i) => ((i + 0.5) / 80) * 3 * Math.sqrt(theta));
  const normalized = (masses) => masses.map((mass) => mass / total(masses));
  const shape = (theta * kappa * (2 - kappa)) / xi ** 2;
  let law = normalized(roots.map((root) => root ** (2 * shape - 1) * Math.exp((-shape * root ** 2) / theta)));
  let sum = 0;
  for (const residual of residuals) {
    const weights = law.map((mass, i) => mass * density(residual, roots[i]));
    sum += Math.log(total(weights));
    const arrivals = roots.map((to) =>
      roots.reduce((mass, from, i) => {
        const centre = from ** 2 + kappa * (theta - from ** 2) + xi * rho * residual;
        const deviation = xi * from * Math.sqrt(1 - rho ** 2);
        return (
          mass +
          to * weights[i] * (density(to ** 2 - centre, deviation) + density(to ** 2 + centre, deviation))
        );
      }, 0),
    );
    law = normalized(arrivals);
  }
  return sum;
}

describe('hestonLikelihood', () => {
  it.each([-0.8, 0, 0.6])('agrees with quadrature within 0.02 at rho = %d', (rho) => {
    const model = { ...MODEL, rho };
    expect(Math.abs(filterOf(20_001)(model) - likelihoodByQuadrature(model))).toBeLessThan(0.02);
  });

  it.each([1, 2, 7, 1000])('is the normal likelihood when xi is 0, with %i particles', (particles) => {
    const expected = total(residuals.map((each) => Math.log(density(each, Math.sqrt(MODEL.theta)))));
    expect(filterOf(particles)({ ...MODEL, xi: 0 })).toBeCloseTo(expected, 4);
  });

  it('does not depend on earlier calls', () => {
    const filter = filterOf(101);
    filter({ ...MODEL, xi: 0.5, rho: 1 });
    expect(filter(MODEL)).toBe(filterOf(101)(MODEL));
  });

  it('stays finite through a crash and zero returns, at any parameters', () => {
    const returns = Float64Array.of(0, 0, 0, 0.001, -0.99, 0, 50, 0.01);
    const filters = [1, 3, 50].map((particles) => filterOf(particles, returns));
    const size = (least) => fc.integer({ min: least, max: 0 }).map((power) => 10 ** power);
    const model = fc.record({
      kappa: size(-30),
      theta: size(-20),
      xi: size(-30),
      rho: fc.constantFrom(-1, -0.5, 0, 1),
    });
    fc.assert(fc.property(model, (each) => filters.every((filter) => Number.isFinite(filter(each)))));
  });
});

it.each([0.002, 0.01])('starts from the stationary mean and variance at xi = %d', (xi) => {
  const { kappa, theta } = MODEL;
  const variances = drawFirstVariances({ kappa, theta, xi }, drawFilterNumbers(1, 100_000, new Random(1)));
  expect(mean(variances)).toBeCloseTo(1, 1.5);
  expect((variance(variances) * theta * kappa * (2 - kappa)) / xi ** 2).toBeCloseTo(1, 1);
});
