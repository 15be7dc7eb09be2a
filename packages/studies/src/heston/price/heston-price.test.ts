import { describe, expect, it } from 'vitest';
import { runStudy } from '../../../test/run-study.ts';
import { hestonPrice } from './heston-price.ts';

// The worked example of Sergio Pulido's lectures "Polynomial models and polynomial expansion methods".
const LECTURE = {
  spot: Math.exp(5.1),
  rate: 0.03,
  v0: 0.04,
  kappa: 1,
  theta: 0.04,
  xi: 0.2,
  rho: -0.8,
  maturity: 1 / 52,
};
const run = (params) => runStudy(hestonPrice, { params: { ...LECTURE, strike: 164, ...params } });

describe('heston-price', () => {
  it("has Alan Lewis's calls and puts, with a dividend, to 1e-11", async () => {
    const model = {
      spot: 100,
      rate: 0.01,
      dividend: 0.02,
      kappa: 4,
      theta: 0.25,
      xi: 1,
      rho: -0.5,
      maturity: 1,
    };
    const { rows } = await run({ ...model, type: ['call', 'put'], strike: [80, 110] });
    const prices = [26.774758743998856, 12.132211516709845, 7.958878113256768, 23.0178258984428];
    expect(rows.map((row) => row.price)).toEqual(prices.map((price) => expect.closeTo(price, 11)));
    expect(rows[0].impliedVol).toBe(rows[2].impliedVol);
  });

  it("keeps the lecture's example within 6.2 bp at order 4 and 1.0 bp at order 6", async () => {
    const strike = { from: Math.exp(5.05), to: Math.exp(5.15), count: 21, scale: 'log' };
    const { rows, group } = await run({ order: [4, 6], strike });
    expect(group.findings.expansion).toMatchObject([
      { order: 4, cells: 21, outsideBounds: 0, maxErrorBps: expect.closeTo(6.2, 0.7) },
      { order: 6, cells: 21, outsideBounds: 0, maxErrorBps: expect.closeTo(1, 0.7) },
    ]);
    expect(rows[0].mean).toBeCloseTo(5.1 + (0.03 - 0.02) / 52, 14);
    expect(group.warnings).toEqual([]);
  });

  it('gives a deep in-the-money call the volatility of its put, whose price is far below rounding', async () => {
    const { rows } = await run({ xi: 0, maturity: 1 / 365, strike: 130 });
    expect(rows[0].impliedVol).toBeCloseTo(0.2, 12);
  });

  it.each([
    ['a normal log price', { xi: 0 }],
    ['tails too heavy for the weight', { xi: 2, maturity: 10 }],
    ['no variance', { v0: 0, theta: 0 }],
  ])('keeps the price and leaves the expansion empty for %s', async (_, params) => {
    const { rows, group } = await run(params);
    expect(rows[0]).toMatchObject({
      error: null,
      expansionPrice: null,
      expansionErrorBps: null,
    });
    expect(rows[0].price).toBeGreaterThan(0);
    expect(group.warnings).toEqual([expect.stringContaining('no expansion in 1 of 1 cell')]);
  });

  it('shows an expansion price below 0 as it is, without a volatility', async () => {
    const { rows, group } = await run({ maturity: 0.5, strike: 230 });
    expect(rows[0].expansionPrice).toBeLessThan(0);
    expect(rows[0].expansionImpliedVol).toBeNull();
    expect(group.findings.expansion[0].outsideBounds).toBe(1);
  });

  it.each([
    ['rho', 1.01],
    ['v0', -0.01],
    ['theta', -1],
    ['xi', -0.2],
    ['maturity', 0],
    ['order', 11],
  ])('refuses %s = %d by name', async (name, value) => {
    await expect(run({ [name]: value })).rejects.toThrow(`params.${name}`);
  });
});

it('has no implied volatility where only rounding parts a price from the spot', async () => {
  const { rows } = await run({ v0: 100, theta: 100, maturity: 100, strike: { from: 20, to: 200, step: 20 } });
  expect(rows.map(({ impliedVol }) => impliedVol)).toEqual(Array(10).fill(null));
});
