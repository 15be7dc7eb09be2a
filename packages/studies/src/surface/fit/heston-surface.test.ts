import { blackScholesPrice, HESTON_PARAMETERS, HestonPricer, hestonSmile, Random } from '@calfarm/numerics';
import { describe, expect, it } from 'vitest';
import { runStudy } from '../../../test/run-study.ts';
import { hestonSurface } from './heston-surface.ts';
import { distinctOptima } from './optima.ts';
import { expiriesOf } from './quotes.ts';

const TRUTH = { v0: 0.05, kappa: 3, theta: 0.08, xi: 1.1, rho: -0.7 };

const plainFile = (rows) =>
  ['maturity,strike,impliedVol,spot,rate,dividend', ...rows.map((row) => [...row, 100, 0.03, 0.01])].join(
    '\n',
  );

function quotesOf(maturities, noise) {
  const [pricer, random] = [new HestonPricer(), new Random('quotes')];
  const strikes = [70, 80, 90, 95, 100, 105, 110, 120];
  return maturities.flatMap((maturity) => {
    const logStrikes = strikes.map((strike) => Math.log(strike / 100) - 0.02 * maturity);
    const smile = hestonSmile(pricer, TRUTH, { maturity, logStrikes });
    return strikes.map((strike, i) => [maturity, strike, smile[i] + noise * random.normal()]);
  });
}

const run = (quotes, params = {}) =>
  runStudy(hestonSurface, { params: { restart: { from: 1, to: 4 }, ...params } }, plainFile(quotes));

describe('heston-surface', () => {
  it('finds the model behind noisy quotes within three standard errors, from every start', async () => {
    const { best, findings, warnings } = (await run(quotesOf([0.1, 0.3, 1, 2], 0.002))).group;
    for (const name of HESTON_PARAMETERS) {
      expect(Math.abs(best[name] - TRUTH[name])).toBeLessThan(3 * findings.standardErrors[name]);
      expect(findings.standardErrors[name]).toBeLessThan(0.1 * Math.abs(TRUTH[name]));
    }
    expect(findings).toMatchObject({
      optima: [{ restarts: 4, sse: best.sse }],
      undetermined: [],
      onBound: [],
    });
    expect(findings.quotes.reduce((sum, { error }) => sum + (100 * error) ** 2, 0)).toBeCloseTo(best.sse, 10);
    expect(best.rmse).toBeCloseTo(Math.sqrt(best.sse / 32), 14);
    expect(warnings).toEqual([]);
  });

  it('shows what the Feller condition costs', async () => {
    const { rows, group } = await run(quotesOf([0.1, 1, 2], 0), { feller: [false, true] });
    for (const row of rows.slice(4)) expect(2 * row.kappa * row.theta).toBeGreaterThanOrEqual(row.xi ** 2);
    expect(group.findings.optima).toMatchObject([
      { feller: false, restarts: 4 },
      { feller: true, restarts: 4 },
    ]);
    expect(group.findings.fellerRatio).toBeCloseTo(0.48 / 1.21, 5);
  });

  it('says that one expiry does not determine the model, even when it fits exactly', async () => {
    const { best, findings, warnings } = (await run(quotesOf([0.25], 0))).group;
    expect(best.rmse).toBeLessThan(0.01);
    expect(findings.undetermined).toEqual(expect.arrayContaining(['kappa', 'theta']));
    expect(warnings[0]).toContain('One expiry');
  });

  it('has no standard errors for fewer quotes than parameters', async () => {
    const { findings, warnings } = (
      await run([
        [0.5, 100, 0.2],
        [0.5, 90, 0.23],
      ])
    ).group;
    expect(Object.values(findings.standardErrors)).toEqual([null, null, null, null, null]);
    expect(warnings[0]).toContain('more than five quotes');
  });

  it('fits one day whose prices are all but zero', async () => {
    const { rows, group } = await run([60, 70, 80, 120, 140, 160].map((strike) => [1 / 365, strike, 0.3]));
    expect(rows.flatMap(({ error: _, ...values }) => Object.values(values)).every(Number.isFinite)).toBe(
      true,
    );
    expect(group.best.rmse).toBeLessThan(0.01);
    expect(group.findings.undetermined).toContain('kappa');
    expect(group.warnings.join()).toContain('all but 0 for 6 quotes');
    expect(group.verdict.join()).not.toContain('Feller');
  });
});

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

describe('distinctOptima', () => {
  it('counts the restarts of each level, best first', () => {
    const rows = [3, 1.00001, 1, 3, 2].map((rmse) => ({
      error: null,
      params: { feller: false },
      metrics: { rmse, sse: rmse ** 2 },
    }));
    expect(distinctOptima(rows).map(({ rmse, restarts }) => [rmse, restarts])).toEqual([
      [1, 2],
      [2, 1],
      [3, 2],
    ]);
  });
});
