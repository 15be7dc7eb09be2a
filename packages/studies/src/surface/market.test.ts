import { blackScholesPrice } from '@calfarm/numerics';
import { describe, expect, it } from 'vitest';
import { expiriesOf } from './market.ts';

describe('expiriesOf', () => {
  const chain = (price) => ({
    maturity: [1, 1, 1],
    strike: [90, 110, 120],
    forward: [101, 101, 101],
    discount: [0.97, 0.97, 0.97],
    impliedVol: null,
    price,
  });
  const priceOf = (type, strike, volatility) =>
    blackScholesPrice({ type, strike, maturity: 1, forward: 101, discount: 0.97 }, volatility);

  it('inverts puts below the forward and calls above, and leaves out an impossible price', () => {
    const [expiry] = expiriesOf(chain([priceOf('put', 90, 0.25), priceOf('call', 110, 0.18), 150]));
    expect(expiry).toMatchObject({
      strikes: [90, 110],
      volatilities: [expect.closeTo(0.25, 12), expect.closeTo(0.18, 12)],
    });
  });

  it('refuses a chain of impossible prices', () => {
    expect(() => expiriesOf(chain([150, 150, 150]))).toThrow('no-arbitrage');
  });
});
