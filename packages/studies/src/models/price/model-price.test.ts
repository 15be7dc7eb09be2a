import { blackScholesPrice } from '@calfarm/numerics';
import { describe, expect, it } from 'vitest';
import { runStudy } from '../../../test/run-study.ts';
import { modelPrice } from './model-price.ts';

const GBM = { model: 'gbm', sigma: 0.25, spot: 100, rate: 0.05, maturity: 1 };
const run = (params, models = {}) => runStudy(modelPrice, { models, params });

describe('model-price', () => {
  it("gives Black and Scholes's values, at the spot by default, and says what it ignores", async () => {
    const { rows, group } = await run({ ...GBM, mu: 0.3 });
    const option = {
      type: 'call',
      strike: 100,
      maturity: 1,
      forward: 100 * Math.exp(0.05),
      discount: Math.exp(-0.05),
    };
    expect(rows[0].price).toBeCloseTo(blackScholesPrice(option, 0.25), 9);
    expect(rows[0].impliedVol).toBeCloseTo(0.25, 9);
    expect(group.findings.methods).toEqual(['fourier']);
    expect(group.notes.join()).toContain('No price depends on mu');
  });

  it('gives an American option its own volatility, and a barrier none', async () => {
    const { rows } = await run({ ...GBM, type: 'put', exercise: 'american', strike: [100, 200] });
    expect(rows).toMatchObject([
      { impliedVol: expect.closeTo(0.25, 3) },
      { price: 100, delta: -1, gamma: 0, impliedVol: null },
    ]);
    const barrier = await run({ ...GBM, knockOut: 130 });
    expect(barrier.rows[0].impliedVol).toBeNull();
    expect(barrier.group.verdict[0]).toContain('knocked out at 130');
  });

  it('compares models, and takes a hidden start that has no bounds and a parameter that its bounds hold', async () => {
    const fading = {
      equations: 'dS = a*S*dW\nda = -kappa*a*dt',
      parameters: { kappa: [1, 1] },
    };
    const { rows, group } = await run({ ...GBM, model: ['gbm', 'fading'], a0: 0.25 }, { fading });
    expect(rows[1].impliedVol).toBeCloseTo(0.25 * Math.sqrt((1 - Math.exp(-2)) / 2), 4);
    expect(group.verdict[1]).toContain('The models differ most');
  });

  it('gives no price that has not settled', async () => {
    const { rows } = await run({ ...GBM, sigma: [0, 0.2], type: 'put', knockOut: 120 });
    expect(rows.map(({ error }) => error ?? '')).toEqual([expect.stringContaining('did not settle'), '']);
  });

  it.each([
    [{ model: 'heston', sigma: undefined }, /v0.*required by the model heston/],
    [{ knockOut: 120, knockIn: 80 }, /one barrier/],
    [{ exercise: 'american', fixings: 12 }, /American option on an average/],
    [{ model: 'sabr', sigma: undefined, a0: 0.2, beta: 1, nu: 1, rho: 1.5 }, /correlations cannot hold/],
    [{ model: 'merton', jumpRate: -1, jumpMean: 0, jumpVol: 0.1 }, /rate of jumps is negative/],
    [{ model: 'kou', jumpRate: 1, upShare: 0.5, upMean: 1.2, downMean: 0.1 }, /mean cannot be found/],
    [
      { model: 'heston', sigma: undefined, v0: -0.04, kappa: 1, theta: 0.04, xi: 1, rho: 0 },
      /no value at the spot/,
    ],
  ])('refuses %o', async (params, message) => {
    await expect(run(JSON.parse(JSON.stringify({ ...GBM, ...params })))).rejects.toThrow(message);
  });
});
