import { describe, expect, it } from 'vitest';
import { blackScholesPrice, blackScholesVega } from './black-scholes.ts';

const discount = Math.exp(-0.1 * 0.5);
const call = { type: 'call', strike: 40, maturity: 0.5, forward: 42 / discount, discount } as const;

describe('Black-Scholes', () => {
  it('gives the prices in Hull, "Options, Futures, and Other Derivatives", to the cent', () => {
    expect(blackScholesPrice(call, 0.2)).toBeCloseTo(4.76, 2);
    expect(blackScholesPrice({ ...call, type: 'put' }, 0.2)).toBeCloseTo(0.81, 2);
  });

  // From mpmath at 60 digits.
  it.each([
    ['call', 300, 0.25, 0.2, 3.4529165077419025e-28],
    ['put', 20, 0.1, 0.3, 1.8506535654956234e-65],
    ['call', 101, 1 / 365, 0.02, 1.083448085128244e-23],
  ] as const)('prices a far %s at %d to a relative 1e-11', (type, strike, maturity, volatility, expected) => {
    const price = blackScholesPrice({ type, strike, maturity, forward: 100, discount: 1 }, volatility);
    expect(Math.abs(price / expected - 1)).toBeLessThan(1e-11);
  });

  it('reaches the no-arbitrage bounds at no volatility and at a huge one', () => {
    expect(blackScholesPrice(call, 0)).toBeCloseTo(42 - 40 * discount, 13);
    expect(blackScholesPrice(call, 1000)).toBeCloseTo(42, 13);
  });

  it('has a vega that is the slope of the price', () => {
    const slope = (blackScholesPrice(call, 0.2 + 1e-6) - blackScholesPrice(call, 0.2 - 1e-6)) / 2e-6;
    expect(blackScholesVega(call, 0.2)).toBeCloseTo(slope, 7);
  });
});
