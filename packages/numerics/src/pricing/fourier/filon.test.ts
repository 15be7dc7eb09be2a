import { describe, expect, it } from 'vitest';
import { gaussLegendre } from '../../methods/special/gauss-legendre.ts';
import { FilonIntegral } from './filon.ts';

/** One function, from its exponent and its factor as [re, im]. */
const integrand = (exponent, factor) => ({
  count: 1,
  scale: 1,
  tolerance: 1e-13,
  sample: (u) => Float64Array.from([...[...u].flatMap(exponent), ...[...u].flatMap(factor)]),
});

describe('gaussLegendre', () => {
  it('integrates polynomials up to twice its size exactly', () => {
    const sum = gaussLegendre(20).reduce((total, { node, weight }) => total + weight * node ** 38, 0);
    expect(sum).toBeCloseTo(2 / 39, 14);
  });
});

describe('FilonIntegral', () => {
  const integral = new FilonIntegral(1);

  it('transforms a normal curve at every frequency from one fit', () => {
    expect(
      integral.fit(
        integrand(
          (u) => [(-u * u) / 2, 0],
          () => [1, 0],
        ),
      ),
    ).toBe(true);
    for (const k of [0, 1e-12, -1e-7, 0.3, -2, 5, 400]) {
      expect(integral.at(k)[0]).toBeCloseTo(Math.sqrt(Math.PI / 2) * Math.exp((-k * k) / 2), 13);
    }
  });

  // ∫ cos(ωu)/(1 + u²) du = π/2·e^−|ω|. The phases of the far panels pass through every power of 2 up to 2⁴⁰.
  it.each([0, 0.024, 0.4, -3])('follows a tail that falls as 1/u² while it turns at the rate %d', (rate) => {
    expect(
      integral.fit(
        integrand(
          (u) => [0, rate * u],
          (u) => [1 / (1 + u * u), 0],
        ),
      ),
    ).toBe(true);
    for (const k of [0, 1e-6, rate, 1.5, -20]) {
      expect(integral.at(k)[0]).toBeCloseTo((Math.PI / 2) * Math.exp(-Math.abs(rate - k)), 12);
    }
  });

  it('says so when the function is not finite or does not fall', () => {
    expect(
      integral.fit(
        integrand(
          () => [NaN, 0],
          () => [1, 0],
        ),
      ),
    ).toBe(false);
    expect(
      integral.fit(
        integrand(
          () => [0, 0],
          () => [1, 0],
        ),
      ),
    ).toBe(false);
  });
});
