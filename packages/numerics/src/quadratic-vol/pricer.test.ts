import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { normalCdf, normalPdf } from '../methods/special/normal.ts';
import { blackScholesPrice } from '../options/black-scholes.ts';
import { realRoots } from './curve.ts';
import { QuadraticVolPricer } from './pricer.ts';

const SPOT = 100;
const TOLERANCE = 2e-6 * SPOT;

const pricerOf = ([sigma0, q, s], maturity, rate = 0) =>
  new QuadraticVolPricer({ model: { sigma0, q, s, x0: SPOT }, spot: SPOT, rate, maturity });
const logBetween = (low, high) =>
  fc.integer({ min: 0, max: 1000 }).map((i) => low * (high / low) ** (i / 1000));

describe('QuadraticVolPricer', () => {
  it('agrees with Black-Scholes at q = 1, s = 0, from one day to ten years', () => {
    const cases = fc.tuple(logBetween(0.02, 0.8), logBetween(1 / 365, 10), fc.integer({ min: -2, max: 10 }));
    const property = fc.property(cases, ([volatility, maturity, percent]) => {
      const pricer = pricerOf([volatility, 1, 0], maturity, percent / 100);
      const discount = Math.exp((-percent / 100) * maturity);
      const deviation = volatility * Math.sqrt(maturity);
      for (const z of [-6, -1.3, 0, 0.4, 1.5]) {
        const strike = (SPOT / discount) * Math.exp(z * deviation);
        const option = { type: 'call', strike, maturity, forward: SPOT / discount, discount } as const;
        const { price, delta, gamma } = pricer.value('call', strike);
        const d1 = deviation / 2 - z;
        expect(Math.abs(price - blackScholesPrice(option, volatility))).toBeLessThan(TOLERANCE);
        expect(delta).toBeCloseTo(normalCdf(d1), 4);
        expect(gamma * SPOT * deviation).toBeCloseTo(normalPdf(d1), 3);
      }
    });
    fc.assert(property, { numRuns: 15 });
  });

  // With r = 0, (X − l)/(u − X) is lognormal under the measure of u − X, with volatility σ₀·√(q² − 2s).
  it.each([
    [0, -2, 1 / 365],
    [0, -2, 1],
    [-1, -3, 5],
    [0.5, -0.5, 2],
  ])(
    'agrees with the closed form between two real roots, for q = %d, s = %d and %d years',
    (q, s, maturity) => {
      const [l, u] = realRoots({ sigma0: 0.25, q, s, x0: SPOT });
      const pricer = pricerOf([0.25, q, s], maturity);
      const volatility = 0.25 * Math.sqrt(q * q - 2 * s);
      const callFrom = (x, strike) => {
        const option = {
          forward: (x - l) * (u - strike),
          strike: (strike - l) * (u - x),
          maturity,
          discount: 1,
        };
        return blackScholesPrice({ type: 'call', ...option }, volatility) / (u - l);
      };
      for (const strike of [60, 99, 100, 130, u - 1]) {
        // A root below 0 lets the price reach 0 and stop. Those paths are taken out by their mirror image.
        const image =
          l < 0
            ? (l + (u * (l / u) ** 2 * (u - SPOT)) / (SPOT - l)) /
              (1 + ((l / u) ** 2 * (u - SPOT)) / (SPOT - l))
            : l;
        const mirrored =
          l < 0
            ? Math.sqrt(((SPOT - l) * (u - SPOT)) / ((image - l) * (u - image))) * callFrom(image, strike)
            : 0;
        expect(
          Math.abs(pricer.value('call', strike).price - (callFrom(SPOT, strike) - mirrored)),
        ).toBeLessThan(TOLERANCE / 10);
      }
    },
  );

  it('agrees with the closed form of the strict local martingale σ(x) = c·x², by doubling the top', () => {
    // 1/X is a three-dimensional Bessel process, with the density (y/y₀)·(φ(y − y₀) − φ(y + y₀)) in units of c·√T.
    const strike = 110;
    const y0 = 1 / (0.5 * Math.sqrt(2));
    const points = 20_000;
    const from = (y0 * SPOT) / strike;
    let exact = 0;
    for (let i = 0; i < points; i++) {
      const y = from + (12 * (i + 0.5)) / points;
      exact +=
        ((strike - (SPOT * y0) / y) * (y / y0) * (normalPdf(y - y0) - normalPdf(y + y0)) * 12) / points;
    }
    const { price, doublings } = pricerOf([0.5, 2, 2], 2).value('put', strike);
    expect(doublings).toBeGreaterThan(5);
    expect(Math.abs(price - exact)).toBeLessThan(TOLERANCE);
  });

  it('has no time value for a strike above a root that the drift cannot pass', () => {
    expect(pricerOf([0.25, 0, -2], 1).value('put', 230).price).toBeCloseTo(130, 7);
  });

  it('gives a strike the same bits whichever strikes came before', () => {
    const used = pricerOf([0.25, 0, 2], 1, 0.03);
    for (const strike of [50, 900, 140]) used.value('put', strike);
    expect(used.value('call', 105)).toEqual(pricerOf([0.25, 0, 2], 1, 0.03).value('call', 105));
  });
});
