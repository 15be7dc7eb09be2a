import { describe, expect, test } from 'vitest';
import { Random } from '../methods/random/random.ts';
import { americanImpliedVolatilities, americanImpliedVolatility } from './american-volatility.ts';
import { americanPrice, exerciseValue, unitPut } from './american.ts';
import { blackScholesPrice } from './black-scholes.ts';
import { dividendsValue } from './dividends.ts';
import { latticePremium } from './tree.ts';

const option = (type, ...[spot, strike, maturity, rate, dividend]) => ({
  type,
  spot,
  strike,
  maturity,
  forward: spot * Math.exp((rate - dividend) * maturity),
  discount: Math.exp(-rate * maturity),
});

describe('americanPrice', () => {
  // QuantLib's QdFpAmericanEngine with its high precision scheme.
  test.each([
    ['put', 36, 40, 1, 0.06, 0, 0.2, 4.486674],
    ['put', 100, 100, 3, 0.08, 0.04, 0.2, 8.94398],
    ['put', 100, 80, 0.2, 0.05, 0.01, 0.45, 1.116096],
    ['put', 100, 110, 2, 0.02, 0.06, 0.3, 26.176579],
    ['call', 100, 100, 3, 0.03, 0.07, 0.4, 20.79333],
    ['call', 110, 100, 1, -0.01, 0, 0.15, 11.967961],
  ])(
    'of a %s at %d on %d for %d years',
    (type, ...[spot, strike, maturity, rate, dividend, volatility, price]) => {
      const found = americanPrice(option(type, spot, strike, maturity, rate, dividend), volatility);
      expect(Math.abs(found - price)).toBeLessThan(3e-6 * strike);
    },
  );

  test('nears the perpetual put', () => {
    const power = (2 * 0.1) / 0.09;
    const boundary = power / (1 + power);
    expect(americanPrice(option('put', 1, 1, 60, 0.1, 0), 0.3)).toBeCloseTo(
      (1 - boundary) * boundary ** power,
      3,
    );
  });

  test('is the European price where exercise never pays', () => {
    for (const held of [option('call', 100, 90, 2, 0.05, 0), option('put', 100, 110, 2, -0.01, 0.02)])
      expect(americanPrice(held, 0.3)).toBe(blackScholesPrice(held, 0.3));
  });

  test('is the value of exercise deep in the money, at expiry and without volatility', () => {
    expect(americanPrice(option('put', 50, 100, 1, 0.05, 0), 0.2)).toBe(50);
    expect(americanPrice(option('put', 90, 100, 0, 0.05, 0), 0.2)).toBe(10);
    expect(americanPrice(option('put', 90, 100, 1, 0.05, 0), 0)).toBeCloseTo(10, 6);
  });

  test('agrees with a fine tree, whatever the signs of the rates', () => {
    for (const [rate, dividend] of [
      [0.05, 0.02],
      [0.02, 0.06],
      [0, -0.03],
      [-0.01, -0.04],
    ]) {
      const put = option('put', 0.95, 1, 2, rate, dividend);
      const premium = americanPrice(put, 0.2) - blackScholesPrice(put, 0.2);
      expect(premium).toBeGreaterThan(0);
      expect(premium).toBeCloseTo(latticePremium(unitPut(put), 0.2, 1500), 4);
    }
  });
});

describe('American implied volatilities', () => {
  const random = new Random(7);
  const cases = Array.from({ length: 1500 }, (_, i) => {
    const maturity = Math.exp(random.between(-4.5, 1.6));
    const volatility = Math.exp(random.between(-2.8, 0.3));
    const side = i % 2 ? 1 : -1;
    const strike = 100 * Math.exp(side * random.between(-1, 4.5) * volatility * Math.sqrt(maturity));
    const terms = option(
      i % 2 ? 'call' : 'put',
      100,
      strike,
      maturity,
      random.between(0, 0.12),
      random.between(-0.02, 0.1),
    );
    return { terms, volatility, price: americanPrice(terms, volatility) };
  }).filter(({ terms, price }) => price > Math.max(1.01 * exerciseValue(terms), 1e-4));
  const found = americanImpliedVolatilities(
    cases.map(({ terms }) => terms),
    cases.map(({ price }) => price),
  );

  test('are right to 0.02 points', () => {
    const errors = cases.map(({ volatility }, i) => Math.abs(found[i] - volatility));
    expect(errors.length).toBeGreaterThan(1000);
    expect(errors.filter((error) => !(error < 2e-4))).toEqual([]);
  });

  test('do not depend on the options that they are found with', () => {
    const alone = cases.slice(0, 300).map(({ terms, price }) => americanImpliedVolatility(terms, price));
    expect(alone).toEqual(found.slice(0, 300));
  });

  test('are found between two boundaries', () => {
    const call = option('call', 100, 100, 2, -0.03, -0.01);
    expect(americanImpliedVolatility(call, americanPrice(call, 0.25))).toBeCloseTo(0.25, 5);
  });

  test('are null outside the bounds', () => {
    const put = option('put', 80, 100, 1, 0.05, 0);
    expect(americanImpliedVolatilities([put, put, put, put], [20, 19, 100, NaN])).toEqual([
      null,
      null,
      null,
      null,
    ]);
  });
});

// By QuantLib's finite differences with escrowed dividends, on 1,500 times and 800 prices.
test.each([
  ['call', 100, 91, [83], 6.2246],
  ['call', 90, 30, [10], 10.2058],
  ['put', 100, 91, [40], 6.3785],
  ['put', 95, 365, [40, 130, 220, 310], 10.2281],
  ['call', 105, 365, [80, 170, 260, 350], 8.5671],
])(
  'prices a %s at %d, %d days out, with cash dividends after %j days',
  (type, strike, days, exDays, price) => {
    const maturity = days / 365;
    const discount = Math.exp(-0.05 * maturity);
    const dividends = exDays.map((day) => ({ time: day / 365, amount: 2 }));
    const forward = (100 - dividendsValue(dividends, { maturity, discount })) / discount;
    const option = { type, strike, maturity, discount, forward, spot: 100, dividends };
    expect(Math.abs(americanPrice(option, 0.3) / price - 1)).toBeLessThan(0.003);
    // Deep in the money a price says little of the volatility.
    if (exerciseValue(option) === 0)
      expect(Math.abs(americanImpliedVolatility(option, price) - 0.3)).toBeLessThan(0.001);
  },
);
