import { describe, expect, it } from 'vitest';
import { Random } from '../methods/random/random.ts';
import { localVolatility, simulateQuadraticVol } from './curve.ts';
import { leastCurvature, singleRootSlopes } from './feasible.ts';
import { QuadraticVolHistory } from './history.ts';
import { PriceSteps } from './price-steps.ts';

const CRITERIA = ['likelihood', 'variation'] as const;
const THESIS_TRUTHS = [
  [0.25, -0.5, 2.5, 55],
  [0.25, 1.5, 1, 55],
  [0.25, 0, -2, 55],
  [0.25, 0, 2, 55],
  [0.25, 2, 2, 55],
  [0.2, 1, 2, 20],
];

function pathOf(model, steps, random?) {
  const path = simulateQuadraticVol(model, { steps, dt: 2 / steps }, random ?? new Random(1));
  if ('failure' in path) throw new Error(path.failure);
  return path.prices;
}

function fitOf(prices, criterion, changes = {}) {
  const dt = 2 / (prices.length - 1);
  return new QuadraticVolHistory(prices).fit({
    family: 'quadratic',
    criterion,
    dt,
    particles: 40,
    random: new Random(1),
    ...changes,
  });
}

describe.each(THESIS_TRUTHS)('a fine path with σ₀ = %d, q = %d, s = %d', (sigma0, q, s, x0) => {
  const truth = { sigma0, q, s, x0 };

  // Steps of ±1 deviation leave next to no sampling noise in the squares, so what remains is the fit's own error.
  it.each(CRITERIA)('of coin tosses gives back its parameters by %s', (criterion) => {
    const random = new Random(1);
    const fit = fitOf(pathOf(truth, 2 ** 15, { normal: () => Math.sign(random.normal()) }), criterion);
    expect(fit).toMatchObject({
      sigma0: expect.closeTo(sigma0, 3),
      q: expect.closeTo(q, 1),
      s: expect.closeTo(s, 1),
    });
  });

  // At 2¹⁸ steps σ's level has a standard error of 0.14%, and its ends several times that.
  it('of normal steps gives back its curve, and each criterion does better than at the truth', () => {
    const prices = pathOf(truth, 2 ** 18);
    const steps = PriceSteps.of(prices);
    const fit = fitOf(prices, 'likelihood');
    for (const price of new QuadraticVolHistory(prices).levels(10)) {
      expect(Math.abs(localVolatility(fit, price) / localVolatility(truth, price) - 1)).toBeLessThan(0.02);
    }
    expect(steps.likelihood(fit).loss).toBeLessThan(steps.likelihood(truth).loss);
    expect(steps.variation(fitOf(prices, 'variation')).loss).toBeLessThan(steps.variation(truth).loss);
  });
});

describe.each(CRITERIA)('a fit by %s', (criterion) => {
  it.each([
    ['daily prices', { q: -0.13, s: 8.1 }, 505],
    ['a curve with a root above zero', { q: 3, s: 0 }, 505],
    ['a narrow well', { q: -20, s: 400 }, 505],
    ['a history long enough to be searched in aggregate', { q: 0, s: 2 }, 9000],
  ])('beats a grid of feasible shapes from every restart, on %s', (_, shape, count) => {
    const prices = pathOf({ sigma0: 0.1, x0: 100, ...shape }, count);
    const steps = PriceSteps.of(prices);
    const range = steps.range();
    const loss = (at) => steps[criterion](at).loss;
    const slopes = Array.from({ length: 101 }, (_, i) => Math.sinh((i - 50) / 10));
    const grid = slopes.flatMap((q) =>
      slopes.slice(50).map((r) => loss({ q, s: leastCurvature(q, range) + r * r })),
    );

    const fits = [1, 2, 3, 4].map((restart) => fitOf(prices, criterion, { random: new Random(restart) }));
    for (const fit of fits) {
      expect(fit.s).toBeGreaterThanOrEqual(leastCurvature(fit.q, range));
      expect(loss(fit)).toBeLessThanOrEqual(Math.min(...grid));
      expect(fit.loss).toBeCloseTo(fits[0].loss, 10);
    }

    const { low, high } = singleRootSlopes(range);
    const line = [...slopes.filter((q) => q > low && q < high), high].map((q) => loss({ q, s: (q * q) / 2 }));
    const single = fitOf(prices, criterion, { family: 'single-root' });
    expect(single.s).toBe(single.q ** 2 / 2);
    expect(single.q).toBeLessThanOrEqual(2);
    expect(loss(single)).toBeLessThanOrEqual(Math.min(...line));
  });

  it('ends exactly on the edge f(−1) = 0 when the truth lies beyond it', () => {
    const prices = pathOf({ sigma0: 0.15, q: 0, s: -8, x0: 100 }, 8000);
    const fit = fitOf(prices, criterion);
    expect(fit.s).toBe(2 * (fit.q - 1));
    expect(new QuadraticVolHistory(prices).edges(fit)).toEqual(['zero-at-origin']);
  });
});

describe('QuadraticVolHistory', () => {
  it('fits Black-Scholes as the root mean square of the log returns', () => {
    const fit = fitOf(Float64Array.of(100, 110, 99), 'likelihood', { family: 'black-scholes' });
    const variance = (Math.log(1.1) ** 2 + Math.log(0.9) ** 2) / 2;
    expect(fit.sigma0).toBeCloseTo(Math.sqrt(variance), 14);
    expect(fit.logLikelihood).toBeCloseTo(-Math.log(2 * Math.PI * variance) - 1 - Math.log(110 * 99), 12);
  });

  it.each([[[5, 5, 5]], [[5, 0, 4]], [[-5, -4, -6]]])('refuses the prices %j', (prices) => {
    expect(() => new QuadraticVolHistory(Float64Array.from(prices))).toThrow(
      'positive prices that are not all equal',
    );
  });
});
