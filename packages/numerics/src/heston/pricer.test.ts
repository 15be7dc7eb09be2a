import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { blackScholesPrice } from '../options/black-scholes.ts';
import { expectedTotalVariance, explosionTime, HESTON_PARAMETERS } from './model.ts';
import { HestonPricer } from './pricer.ts';
import { unitOption } from '../options/smiles.ts';

const pricer = new HestonPricer();
const model = (v0, kappa, theta, xi, rho) => ({ v0, kappa, theta, xi, rho });
const valueOf = (heston, maturity, k) => pricer.timeValues(heston, { maturity, logStrikes: [k] })[0];

const logUniform = (low, high) =>
  fc.integer({ min: 0, max: 1000 }).map((i) => low * (high / low) ** (i / 1000));
const models = fc.record({
  v0: fc.oneof(logUniform(1e-6, 2), fc.constant(0)),
  kappa: logUniform(1e-3, 100),
  theta: logUniform(1e-4, 2),
  xi: logUniform(1e-6, 10),
  rho: fc.integer({ min: -10, max: 10 }).map((tenths) => tenths / 10),
});
const maturities = logUniform(1 / 365, 30);

describe('published prices', () => {
  // Alan Lewis's prices, to 15 digits: spot 100, rate 1%, dividend 2%, one year.
  it.each([
    [80, 7.958878113256768],
    [90, 12.017966707346305],
    [110, 12.132211516709845],
  ])("has Lewis's out-of-the-money price at %d", (strike, price) => {
    const value = valueOf(model(0.04, 4, 0.25, 1, -0.5), 1, Math.log(strike / 100) + 0.01);
    expect(100 * Math.exp(-0.02) * value).toBeCloseTo(price, 11);
  });

  it("has Lewis's call in the money, with its forward and discount", () => {
    const market = { maturity: 1, forward: 100 * Math.exp(-0.01), discount: Math.exp(-0.01) };
    const price = pricer.price(model(0.04, 4, 0.25, 1, -0.5), { type: 'call', strike: 80, ...market });
    expect(price).toBeCloseTo(26.77475874399885, 11);
  });

  // Fang and Oosterlee (2008) give nine decimals, of which the one-year price has seven right.
  it("has Fang and Oosterlee's prices", () => {
    const heston = model(0.0175, 1.5768, 0.0398, 0.5751, -0.5711);
    expect(100 * valueOf(heston, 1, 0)).toBeCloseTo(5.78515545, 7);
    expect(100 * valueOf(heston, 10, 0)).toBeCloseTo(22.318945791, 8);
  });

  // Published as 4.95212. The digits are those of QuantLib's adaptive engine at a tolerance of 1e-13.
  it("stays on the logarithm's branch in Kahl and Jäckel's ten-year case", () => {
    expect(100 * valueOf(model(0.16, 1, 0.16, 2, -0.8), 10, Math.LN2)).toBeCloseTo(4.95211472088, 10);
  });
});

describe('far from the money', () => {
  // By mpmath, from the textbook transform at 45 digits.
  it.each([
    [1 / 365, 0.1, 2.0921899587360326e-31],
    [1 / 365, -0.2, 1.591166439490589e-57],
    [1, 1.5, 7.610548887091773e-18],
  ])('keeps its digits at %d years and the log strike %d', (maturity, k, exact) => {
    expect(valueOf(model(0.04, 1.5, 0.04, 0.3, -0.7), maturity, k) / exact).toBeCloseTo(1, 10);
  });

  it('is 0 beyond the highest price that ρ = −1 allows, (v₀ + κθT)/ξ', () => {
    const heston = model(0.04, 1, 0.04, 0.5, -1);
    expect(valueOf(heston, 1, 0.161)).toBe(0);
    expect(valueOf(heston, 1, 0.15)).toBeGreaterThan(1e-5);
  });
});

describe('limits', () => {
  it.each([
    [2, 0],
    [2, 1e-13],
    [0, 0],
    [0, 1e-13],
  ])('is Black-Scholes at the mean variance with κ = %d and ξ = %d', (kappa, xi) => {
    const heston = model(0.09, kappa, 0.04, xi, -0.7);
    for (const maturity of [1 / 365, 1, 30]) {
      const volatility = Math.sqrt(expectedTotalVariance(heston, maturity) / maturity);
      for (const k of [-0.3, 0, 0.02, 0.4]) {
        expect(
          valueOf(heston, maturity, k) / blackScholesPrice(unitOption(maturity, k), volatility),
        ).toBeCloseTo(1, 8);
      }
    }
  });

  it('has no time value without variance', () => {
    expect(valueOf(model(0, 1, 0, 0.5, 0), 1, 0)).toBe(0);
  });

  it('is continuous at ρ = 1 and ξ = 2κ, where the transform hardly falls', () => {
    const at = (rho) => valueOf(model(1e-9, 7.92, 0.0162, 15.84, rho), 3, 0.1);
    expect(at(1)).toBeCloseTo(at(1 - 1e-12), 10);
  });
});

describe('for any model', () => {
  const logStrikes = [-3, -1, -0.3, -0.05, 0, 0.01, 0.2, 1, 3];

  it('leaves no arbitrage between strikes', () => {
    fc.assert(
      fc.property(models, maturities, (heston, maturity) => {
        const strikes = logStrikes.map(Math.exp);
        const values = pricer.timeValues(heston, { maturity, logStrikes });
        const calls = strikes.map((strike, i) => values[i] + Math.max(1 - strike, 0));
        const slopes = calls.slice(1).map((call, i) => (call - calls[i]) / (strikes[i + 1] - strikes[i]));
        expect(Math.min(...values)).toBeGreaterThanOrEqual(0);
        [...slopes, 0].forEach((slope, i) => expect(slope).toBeGreaterThan((slopes[i - 1] ?? -1) - 1e-10));
      }),
    );
  });

  // 1/S is a Heston process under the share measure.
  it('prices a call as the put on the inverse price', () => {
    fc.assert(
      fc.property(models, maturities, fc.constantFrom(...logStrikes), (heston, maturity, k) => {
        const kappa = heston.kappa - heston.rho * heston.xi;
        fc.pre(kappa > 0);
        const inverse = { ...heston, kappa, theta: (heston.kappa * heston.theta) / kappa, rho: -heston.rho };
        expect(Math.exp(k) * valueOf(inverse, maturity, -k)).toBeCloseTo(valueOf(heston, maturity, k), 11);
      }),
    );
  });

  it('gives a strike the same bits alone and in a strip', () => {
    fc.assert(
      fc.property(models, maturities, (heston, maturity) => {
        const together = pricer.timeValues(heston, { maturity, logStrikes });
        expect([...together]).toEqual(logStrikes.map((k) => valueOf(heston, maturity, k)));
      }),
      { numRuns: 30 },
    );
  });
});

describe('the gradient', () => {
  it.each([
    [model(0.2, 15, 0.075, 3.3, -0.5), 0.04],
    [model(0.02, 0.1, 0.3, 1.5, 0.6), 5],
    [model(0.04, 1, 0.04, 0.01, -0.9), 0.01],
  ])('agrees with central differences for %j at %d years', (heston, maturity) => {
    for (const k of [-0.4, 0, 0.15]) {
      const gradient = new Float64Array(5);
      const [value] = pricer.timeValues(heston, { maturity, logStrikes: [k] }, gradient);
      HESTON_PARAMETERS.forEach((name, p) => {
        const logAt = (shift) =>
          Math.log(valueOf({ ...heston, [name]: heston[name] * (1 + shift) }, maturity, k));
        const elasticity = (logAt(1e-5) - logAt(-1e-5)) / 2e-5;
        expect(Math.abs((gradient[p] * heston[name]) / value - elasticity)).toBeLessThan(
          1e-5 * (1 + Math.abs(elasticity)),
        );
      });
    }
  });
});

describe('explosionTime', () => {
  // With κ = ρ = 0 the Riccati equation B′ = (q + ξ²B²)/2 has a tangent, with its pole at π/(ξ√q).
  it('is the pole of the tangent without drift or correlation', () => {
    expect(explosionTime(model(0.04, 0, 0.04, 0.5, 0), 3)).toBeCloseTo(Math.PI / (0.5 * Math.sqrt(6)), 14);
  });

  it('is infinite under strong reversion', () => {
    expect(explosionTime(model(0.04, 5, 0.04, 0.3, -0.5), 2)).toBe(Infinity);
  });
});
