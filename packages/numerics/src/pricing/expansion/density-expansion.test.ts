import { describe, expect, it } from 'vitest';
import { hestonLogMoments } from '../../heston/moments.ts';
import { blackScholesPrice } from '../../options/black-scholes.ts';
import { bilateralGammaMoments, normalMixture, orthonormalPolynomials } from './bilateral-gamma.ts';
import { expandDensity } from './density-expansion.ts';

const weightAlone = (excessKurtosis, variance, mean = 0) => ({
  mean,
  variance,
  moments: bilateralGammaMoments(excessKurtosis, 10),
});

describe('the bilateral gamma law', () => {
  it('has (y² − 1)/√(C + 2) as its second polynomial', () => {
    expect(orthonormalPolynomials(2, 2).getRow(2)).toEqual(
      [-0.5, 0, 0.5].map((value) => expect.closeTo(value, 15)),
    );
  });

  it.each([1e-12, 1e-4, 0.04, 3, 500])(
    'is a normal mixture with its moments and transform at C = %d',
    (C) => {
      const tilt = Math.min(2, 0.99 * Math.sqrt(6 / C));
      const mixture = normalMixture(C, { tilt, degree: 10 });
      const meanOf = (logOf) =>
        mixture.reduce((sum, { variance, logWeight }) => sum + Math.exp(logWeight + logOf(variance)), 0);
      expect(
        (945 * meanOf((variance) => 5 * Math.log(variance))) / bilateralGammaMoments(C, 10)[10],
      ).toBeCloseTo(1, 11);
      expect(Math.log(meanOf((variance) => (tilt * tilt * variance) / 2))).toBeCloseTo(
        (-3 / C) * Math.log1p((-C * tilt * tilt) / 6),
        11,
      );
    },
  );
});

describe('expandDensity', () => {
  it('is the Laplace law at C = 3', () => {
    const deviation = 0.4;
    const k = 0.1;
    const rate = Math.SQRT2 / deviation;
    const expansion = expandDensity(weightAlone(3, deviation ** 2), 10);
    expect(expansion.density(k)).toBeCloseTo((rate / 2) * Math.exp(-rate * k), 11);
    expect(expansion.payoff('call', k)).toBeCloseTo(Math.exp(k - rate * k) / (2 * (rate - 1)), 12);
    expect(expansion.payoff('put', -k)).toBeCloseTo(Math.exp(-k - rate * k) / (2 * (rate + 1)), 12);
  });

  it('tends to Black-Scholes as C tends to 0', () => {
    const option = { type: 'put', strike: 1.1, maturity: 1, forward: 1, discount: 1 };
    const expansion = expandDensity(weightAlone(1e-11, 0.04, -0.02), 6);
    expect(expansion.payoff('put', Math.log(1.1))).toBeCloseTo(blackScholesPrice(option, 0.2), 11);
  });

  // By mpmath at 30 digits, through the expansion's Fourier transform rather than the mixture.
  it.each([
    [
      { v0: 0.04, kappa: 1, theta: 0.04, xi: 0.2, rho: -0.8 },
      1 / 52,
      10,
      'call',
      0.03,
      0.0018096726050041891,
    ],
    [{ v0: 0.04, kappa: 4, theta: 0.25, xi: 1, rho: -0.5 }, 1, 2, 'call', 0.05, 0.16723086733147804],
    [{ v0: 0.0225, kappa: 0.1, theta: 0.01, xi: 1, rho: 0.5 }, 0.5, 7, 'put', -0.02, 0.014592232832818365],
    [{ v0: 0.1, kappa: 20, theta: 0.05, xi: 3, rho: -0.5 }, 30, 10, 'put', -0.1, 0.3847088883942058],
  ])('prices Heston %j at %d years and order %d', (...[model, maturity, order, type, k, exact]) => {
    const expansion = expandDensity(hestonLogMoments(model, maturity, Math.max(order, 4)), order);
    expect(expansion.payoff(type, k)).toBeCloseTo(exact, 13);
  });

  it('has a price where e^mean underflows and the rest overflows', () => {
    const expansion = expandDensity(weightAlone(1e-12, 1e4, -5000), 4);
    expect(expansion.payoff('call', 0)).toBeCloseTo(Math.exp((1e-12 * 1e8) / 24), 6);
  });

  it('does not exist without excess kurtosis, or where the weight gives the price no mean', () => {
    expect(expandDensity(weightAlone(0, 1), 4)).toBeNull();
    expect(expandDensity(weightAlone(-0.5, 1), 4)).toBeNull();
    expect(expandDensity(weightAlone(6, 1), 4)).toBeNull();
    expect(expandDensity(weightAlone(6, 0.999), 4)).not.toBeNull();
  });
});
