import { BatesPricer, blackScholesPrice, normalCdf, normalPdf } from '@calfarm/numerics';
import { describe, expect, it } from 'vitest';
import { runStudy } from '../../../test/run-study.ts';
import { BATES, plainFile, quotesOf } from '../../../test/surfaces.ts';
import { surfaceFit } from '../fit/surface-fit.ts';
import { surfacePrice } from './surface-price.ts';

const JUMPY = plainFile(quotesOf(BATES, [0.1, 0.5, 2]));
const run = (params, file = JUMPY) => runStudy(surfacePrice, { params }, file);

const optionAt = (spot, { type, strike, maturity }) => ({
  type,
  strike,
  maturity,
  forward: spot * Math.exp(0.02 * maturity),
  discount: Math.exp(-0.03 * maturity),
});

describe('surface-price', () => {
  it('gives the prices and Greeks of the model behind the quotes, between expiries too', async () => {
    const { rows, group } = await run({
      model: 'bates',
      maturity: [0.1, 1],
      type: ['call', 'put'],
      strike: [85, 100, 110],
    });
    const pricer = new BatesPricer();
    for (const row of rows) {
      const [down, price, up] = [99.99, 100, 100.01].map((spot) => pricer.price(BATES, optionAt(spot, row)));
      expect(row.price).toBeCloseTo(price, 5);
      expect(row.delta).toBeCloseTo((up - down) / 0.02, 5);
      expect(row.gamma).toBeCloseTo((up - 2 * price + down) / 1e-4, 5);
      expect(blackScholesPrice(optionAt(100, row), row.impliedVol)).toBeCloseTo(row.price, 10);
    }
    expect(group.warnings).toEqual([]);
  });

  it.each(['heston', 'svi'])(
    "has Black-Scholes's Greeks where %s is fitted to a flat smile",
    async (model) => {
      const flat = plainFile(quotesOf(BATES, [0.25, 1]).map(([maturity, strike]) => [maturity, strike, 0.2]));
      const { rows } = await run({ model, fixXi: 0, maturity: 0.5, strike: [105] }, flat);
      const deviation = 0.2 * Math.sqrt(0.5);
      const d1 = (Math.log(100 / 105) + 0.01) / deviation + deviation / 2;
      const carry = Math.exp(-0.005);
      expect(rows[0]).toMatchObject({
        impliedVol: expect.closeTo(0.2, 5),
        delta: expect.closeTo(carry * normalCdf(d1), 4),
        gamma: expect.closeTo((carry * normalPdf(d1)) / (100 * deviation), 5),
        vega: expect.closeTo(100 * carry * normalPdf(d1) * Math.sqrt(0.5), 3),
      });
    },
  );

  it("uses the best of surface-fit's first eight restarts, and the spot for a strike", async () => {
    const { group } = await run({ weights: 'vega', maturity: 0.5 });
    const fitted = (
      await runStudy(surfaceFit, { params: { weights: 'vega', restart: { from: 1, to: 8 } } }, JUMPY)
    ).group;
    expect(fitted.best).toMatchObject(group.findings.fits[0].parameters);
    const quote = fitted.findings.quotes.find(({ maturity, strike }) => maturity === 0.5 && strike === 100);
    expect(group.top[0].impliedVol).toBeCloseTo(quote.modelVol, 7);
    expect(group.verdict[0]).toContain('struck at 100 ');
  });

  it('keeps the short expiries and far strikes of a chain that it is asked to price', async () => {
    const volatilityAt = (days, strike) =>
      (days < 10 ? 0.45 : 0.3) + (days > 100 ? 0.02 * Math.max(70 - strike, 0) ** 0.5 : 0);
    const priceOf = (days, type, strike) =>
      blackScholesPrice(optionAt(100, { type, strike, maturity: days / 365 }), volatilityAt(days, strike));
    const quotes = [4, 60, 180].flatMap((days) =>
      [50, 55, 60, 70, 80, 90, 94, 97, 100, 103, 106, 110, 120].flatMap((strike) =>
        ['call', 'put'].map((type) => [days, type, strike, priceOf(days, type, strike).toFixed(6), 100]),
      ),
    );
    const chain = ['days,type,strike,price,spot', ...quotes].join('\n');
    const price = (days, strike, data = {}) =>
      runStudy(
        surfacePrice,
        { data, params: { model: 'svi', type: 'put', maturity: days / 365, strike } },
        chain,
      );
    for (const [days, strike] of [
      [4, 100],
      [180, 55],
    ]) {
      const { rows, group } = await price(days, strike);
      expect(Math.abs(rows[0].impliedVol - volatilityAt(days, strike))).toBeLessThan(0.01);
      expect(group.warnings.join()).not.toContain('outside');
    }
    expect((await price(4, 100, { minMaturity: 0.05 })).rows[0].impliedVol).toBeCloseTo(0.3, 2);
  });

  it('steps the forward down on the day of a cash dividend, which delta leaves out', async () => {
    const quotes = ['2024-02-02', '2024-07-05'].flatMap((expiry) =>
      [90, 100, 110].map((strike) => [expiry, strike, 0.2]),
    );
    const data = {
      spot: 100,
      rate: 0,
      quoteDate: '2024-01-05',
      dividends: [{ date: '2024-04-05', amount: 4 }],
    };
    const params = { model: 'svi', maturity: [0.24, 0.26], strike: 50 };
    const { rows } = await runStudy(
      surfacePrice,
      { data, params },
      ['expiry,strike,iv', ...quotes].join('\n'),
    );
    expect(rows).toMatchObject(
      [50, 46].map((price) => ({ price: expect.closeTo(price, 4), delta: expect.closeTo(1, 4) })),
    );
  });

  it('warns outside the quoted range, and has no volatility for a price of all but 0', async () => {
    const { rows, group } = await run({ maturity: [0.001, 0.5, 5], type: 'put', strike: [100, 1000] });
    expect(group.warnings.join()).toMatch(
      /In 4 of 6 cells the maturity is outside.*In 3 of 6 cells the strike is outside/,
    );
    expect(rows[1]).toMatchObject({
      impliedVol: null,
      gamma: 0,
      delta: expect.closeTo(-Math.exp(-1e-5), 12),
    });
    expect(group.findings.forwards[2].forward).toBeCloseTo(100 * Math.exp(0.1), 10);
  });
});
