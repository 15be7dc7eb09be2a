import { createContext } from '@calfarm/core';
import { readSurface } from '@calfarm/market-data';
import { CompiledModel } from '@calfarm/models';
import { impliedVolatility, Random } from '@calfarm/numerics';
import { describe, expect, it } from 'vitest';
import { runStudy } from '../../test/run-study.ts';
import { HESTON, plainFile, quotesOf } from '../../test/surfaces.ts';
import { surfaceFit } from './fit/surface-fit.ts';
import { surfacePrice } from './price/surface-price.ts';

const MARKET = { spot: 100, rate: 0.03, dividend: 0.01 };
const STRIKES = [80, 90, 100, 110, 120];
const CEV = { sigma: 0.25 * 100 ** 0.6, beta: 0.4 };

function quotesUnder(name, values, maturities = [0.25, 0.5, 1]) {
  const model = new CompiledModel(name);
  const rows = maturities.flatMap((maturity) => {
    const carry = { forward: 100 * Math.exp(0.02 * maturity), discount: Math.exp(-0.03 * maturity) };
    return model
      .price(values, { ...MARKET, maturity, type: 'put' }, STRIKES)
      .map(({ price }, i) => [
        maturity,
        STRIKES[i],
        impliedVolatility({ type: 'put', strike: STRIKES[i], maturity, ...carry }, price),
      ]);
  });
  return plainFile(rows);
}

const DECLARED = {
  equations: 'dS = sqrt(v)*S*dW1\ndv = kappa*(theta - v)*dt + xi*sqrt(v)*dW2\ndW1*dW2 = rho*dt',
  parameters: { v0: [0.001, 1], kappa: [0.01, 50], theta: [0.001, 1], xi: [0.01, 5], rho: [-0.99, 0.99] },
};

describe('surface-fit with a model from its equations', () => {
  it("finds the built-in Heston's fit, errors and profile for a declared one", async () => {
    const random = new Random('noise');
    const noisy = plainFile(
      quotesOf(HESTON, [0.1, 0.5, 2]).map(([t, k, vol]) => [t, k, vol + 0.002 * random.normal()]),
    );
    const spec = { models: { mine: DECLARED }, params: { model: ['heston', 'mine'], fixRho: [-0.7, -0.6] } };
    const { rows, group } = await runStudy(surfaceFit, spec, noisy);
    for (const name of ['sse', 'v0', 'kappa', 'xi']) expect(rows[3][name] / rows[1][name]).toBeCloseTo(1, 3);
    const [first, second] = group.findings.models;
    expect(first.standardErrors.kappa / second.standardErrors.kappa).toBeCloseTo(1, 2);
    expect(group.findings.profiles.map(({ best }) => best)).toEqual([-0.7, -0.7]);
  });

  it.each([
    ['sabr', { a0: 2.5, beta: 0.5, nu: 0.8, rho: -0.4 }, { fixBeta: 0.5 }],
    ['kou', { sigma: 0.15, jumpRate: 2, upShare: 0.3, upMean: 0.06, downMean: 0.12 }, { restart: [1, 2] }],
  ])('recovers %s, with only its own columns', async (model, values, params) => {
    const { group } = await runStudy(
      surfaceFit,
      { params: { model, ...params } },
      quotesUnder(model, values),
    );
    expect(group.best.rmse).toBeLessThan(0.005);
    for (const [name, value] of Object.entries(values)) expect(group.best[name] / value).toBeCloseTo(1, 1);
    expect(group.best).not.toHaveProperty('kappa');
  });

  it('refuses a hidden state whose start has no bounds, and a parameter named like a column', async () => {
    const { v0, ...rest } = DECLARED.parameters;
    const run = (mine) =>
      runStudy(surfaceFit, { models: { mine }, params: {} }, quotesUnder('cev', CEV, [1]));
    await expect(run({ ...DECLARED, parameters: rest })).rejects.toThrow('needs bounds for v0');
    await expect(run({ equations: 'dS = rmse*S*dW', parameters: { rmse: v0 } })).rejects.toThrow(
      'already has a column rmse',
    );
  });

  it.each(['cev', 'svi'])("gives constant elasticity's own local volatility from %s", async (model) => {
    const context = createContext(await readSurface(Buffer.from(quotesUnder('cev', CEV)), {}), 0);
    const { localVolatility } = surfaceFit
      .forModels({}, { model })
      .cellTables({ model, restart: 1 }, context);
    const table = [...localVolatility.rows].filter(([maturity]) => maturity === 0.5);
    expect(table).toHaveLength(41);
    for (const [, strike, , vol] of table)
      expect(Math.abs(vol - CEV.sigma * strike ** (CEV.beta - 1))).toBeLessThan(0.003);
  });
});

describe('surface-price with any contract', () => {
  it.each([[{ exercise: 'american' }], [{ knockIn: 85 }], [{ fixings: 6, tolerance: 2e-4 }]])(
    "values %o under the fitted model, and under SVI's local volatility",
    async (terms) => {
      const contract = { maturity: 0.75, type: 'put', ...terms };
      const [exact] = new CompiledModel('cev').price(CEV, { ...MARKET, ...contract }, [105]);
      const params = { model: ['cev', 'svi'], ...contract, strike: 105 };
      const { rows } = await runStudy(surfacePrice, { params }, quotesUnder('cev', CEV));
      for (const { price, priceError, delta, vega } of rows) {
        expect(Math.abs(price - exact.price)).toBeLessThan(0.02);
        expect(priceError).toBeLessThan(0.02);
        expect(delta).toBeCloseTo(exact.delta, 2);
        expect(vega).toBeNull();
      }
    },
  );

  it('exercises a deep call just before a cash dividend', async () => {
    const quotes = ['2024-02-02', '2024-07-05'].flatMap((expiry) =>
      [90, 100, 110].map((strike) => [expiry, strike, 0.2]),
    );
    const data = {
      spot: 100,
      rate: 0.04,
      quoteDate: '2024-01-05',
      dividends: [{ date: '2024-04-05', amount: 4 }],
    };
    const params = { model: ['gbm', 'heston', 'svi'], maturity: 0.4, exercise: 'american', strike: 60 };
    const { rows } = await runStudy(
      surfacePrice,
      { data, params },
      ['expiry,strike,iv', ...quotes].join('\n'),
    );
    for (const { price } of rows) expect(price).toBeCloseTo(100 - 60 * Math.exp((-0.04 * 91) / 365), 2);
  });
});

describe('a pull', () => {
  const random = new Random('history');
  const days = [2, 3, 4, 5, 8, 9].flatMap((day) =>
    quotesOf({ ...HESTON, v0: 0.01 * day }, [0.5, 1, 2]).map(([t, k, vol]) => [
      t,
      k,
      vol + 0.004 * random.normal(),
      `2024-01-0${day}`,
    ]),
  );
  const history = plainFile(days, ['quoteDate']);
  const run = (params, file = history, chunk?) => runStudy(surfaceFit, { params }, file, chunk);
  const rangeOf = ({ rows }, name) =>
    Math.max(...rows.map((row) => row[name])) - Math.min(...rows.map((row) => row[name]));

  it("steadies the constants at little cost, and leaves today's variance free", async () => {
    const [free, pulled] = [await run({}), await run({ pull: 1 })];
    expect(rangeOf(pulled, 'kappa')).toBeLessThan(rangeOf(free, 'kappa') / 5);
    expect(rangeOf(pulled, 'v0')).toBeGreaterThan(0.06);
    pulled.rows.forEach(({ rmse, sse }, day) => {
      expect(rmse).toBeGreaterThan(free.rows[day].rmse);
      expect(rmse).toBeLessThan(1.25 * free.rows[day].rmse);
      expect(sse).toBeGreaterThan(24 * rmse ** 2);
    });
    expect((await run({ pull: 1 }, history, 1)).csv).toBe(pulled.csv);
    expect((await run({ pull: 0 })).rows.map(({ sse }) => sse)).toEqual(free.rows.map(({ sse }) => sse));
  });

  it('is refused without a history', async () => {
    await expect(run({ pull: 1 }, plainFile(quotesOf(HESTON, [1])))).rejects.toThrow('needs a history');
  });
});
