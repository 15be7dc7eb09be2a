import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { blackScholesPrice } from './black-scholes.ts';
import { impliedVolatility } from './implied-volatility.ts';

const between = (min, max) => fc.integer({ min: 0, max: 1e6 }).map((i) => min + ((max - min) * i) / 1e6);
const option = { type: 'call', strike: 90, maturity: 2, forward: 100, discount: 0.9 } as const;

describe('impliedVolatility', () => {
  it('recovers the volatility to a relative 1e-12, up to 35 deviations from the money', () => {
    const property = fc.property(between(-6, 1.7), between(-1, 1), (logDeviation, side) => {
      const deviation = Math.exp(logDeviation);
      const strike = 100 * Math.exp(35 * side ** 3 * deviation);
      const far = { ...option, strike, maturity: 1, type: side < 0 ? 'put' : 'call' } as const;
      const implied = impliedVolatility(far, blackScholesPrice(far, deviation));
      expect(Math.abs(Number(implied) / deviation - 1)).toBeLessThan(1e-12);
    });
    fc.assert(property, { numRuns: 5000 });
  });

  it('inverts a price from mpmath that is 1e-67 of the forward', () => {
    const put = { type: 'put', strike: 20, maturity: 0.1, forward: 100, discount: 1 } as const;
    expect(impliedVolatility(put, 1.8506535654956234e-65)).toBeCloseTo(0.3, 14);
  });

  it('takes options in the money, and next to no time value', () => {
    expect(impliedVolatility(option, blackScholesPrice(option, 0.3))).toBeCloseTo(0.3, 13);
    // At the money a small price is forward · σ√(T/2π).
    const atTheMoney = { ...option, strike: 100, maturity: 2 * Math.PI, discount: 1 };
    expect(Number(impliedVolatility(atTheMoney, 1e-18)) / 1e-20).toBeCloseTo(1, 12);
  });

  it.each([8, 9, 90, 91, -1, NaN])('is null for %d, which is not inside the bounds 9 and 90', (price) => {
    expect(impliedVolatility(option, price)).toBeNull();
  });
});
