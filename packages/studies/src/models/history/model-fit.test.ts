import { BUILT_IN_MODELS, parseModel, Simulation } from '@calfarm/models';
import { mean, Random, variance } from '@calfarm/numerics';
import { describe, expect, it } from 'vitest';
import { priceFile, runStudy } from '../../../test/run-study.ts';
import { modelSimulator } from '../simulator.ts';
import { modelFit } from './model-fit.ts';
import { modelSampleSize } from './model-sample-size.ts';

const simulate = (name, values, rows = 1500) =>
  modelSimulator(name).simulate({ ...values, rows, periodsPerYear: 252 }, 1).close;
const fit = (close, params, models?) =>
  runStudy(modelFit, { params: { periodsPerYear: 252, ...params }, models }, priceFile({ close }));
const own = (equations, parameters) => ({ mine: { equations, parameters } });

const CIR = { kappa: 6, theta: 18, sigma: 5 };
const rates = simulate('cir', CIR);
const lognormal = simulate('gbm', { mu: 0.1, sigma: 0.2 });

function expectTruth({ parameters, standardErrors }, truth) {
  for (const [name, value] of Object.entries(truth))
    expect(Math.abs(parameters[name] - value), name).toBeLessThan(3.5 * standardErrors[name]);
}

describe('model-fit', () => {
  it('gives gbm its closed-form estimates, errors and criteria', async () => {
    const { rows, group } = await fit(lognormal, { model: 'gbm' });
    const returns = lognormal.subarray(1).map((price, i) => Math.log(price / lognormal[i]));
    const n = returns.length;
    const daily = (variance(returns) * (n - 1)) / n;
    const sigma = Math.sqrt(252 * daily);
    const logLikelihood =
      (-n / 2) * (Math.log(2 * Math.PI * daily) + 1) - n * mean(lognormal.subarray(1).map(Math.log));
    expect(rows[0]).toMatchObject({
      mu: expect.closeTo(252 * (mean(returns) + daily / 2), 2),
      sigma: expect.closeTo(sigma, 4),
      logLikelihood: expect.closeTo(logLikelihood, 3),
      aic: expect.closeTo(4 - 2 * logLikelihood, 2),
      bic: expect.closeTo(2 * Math.log(n) - 2 * logLikelihood, 2),
      converged: 1,
    });
    const { standardErrors, robustErrors } = group.findings;
    expect(standardErrors.sigma / (sigma / Math.sqrt(2 * n))).toBeCloseTo(1, 2);
    expect(robustErrors.sigma / standardErrors.sigma).toBeCloseTo(1, 0.6);
  });

  it('ranks the true model first, and leaves empty what a model lacks', async () => {
    const { rows, group } = await fit(rates, { model: ['gbm', 'ou', 'cir'], restart: [1, 2] });
    expect(rows[0]).toMatchObject({ model: 'gbm', kappa: null });
    expect(group.verdict.join(' ')).toMatch(
      /cir is the best of 3 models.*no reason to reject cir.*Both restarts agree/,
    );
    expectTruth(group.findings, CIR);
  });

  it.each([1e-4, 1e4])('finds the same maximum when the prices are %d times as large', async (scale) => {
    const [plain, scaled] = await Promise.all(
      [1, scale].map((each) =>
        fit(
          rates.map((rate) => rate * each),
          { model: 'ckls' },
        ),
      ),
    );
    expect(scaled.rows[0].logLikelihood + 1499 * Math.log(scale)).toBeCloseTo(plain.rows[0].logLikelihood, 2);
  });

  it('finds jumps, and rejects a model without them, whose robust errors are then the larger', async () => {
    const truth = { mu: 0.1, sigma: 0.15, jumpRate: 20, jumpMean: -0.02, jumpVol: 0.04 };
    const prices = simulate('merton', truth);
    expectTruth((await fit(prices, { model: 'merton' })).group.findings, truth);
    const { group, rows } = await fit(prices, { model: 'gbm' });
    expect(group.verdict.join(' ')).toMatch(/gbm does not fit: its residuals are not normal/);
    expect(rows[0].sigmaError).toBeGreaterThan(2 * group.findings.standardErrors.sigma);
  });

  it('finds a hidden volatility', async () => {
    const truth = { mu: 0.05, kappa: 6, theta: 0.04, xi: 0.6, rho: -0.7 };
    const {
      equations,
      parameters: { v0, ...parameters },
    } = BUILT_IN_MODELS.heston;
    const { group, report } = await fit(simulate('heston', truth, 1000), {}, own(equations, parameters));
    expectTruth(group.findings, truth);
    expect(group.findings.residuals.fits).toBe(true);
    expect(report.groups[0].cellCharts[0].title).toBe('The hidden state v of mine');
  });

  it('finds a hidden level on every restart, also where the price has almost no noise of its own', async () => {
    const truth = { a: 15, sigma: 0.01, kappa: 0.5, theta: 7, xi: 3 };
    const parameters = {
      a: [5, 100],
      sigma: [0.001, 20],
      kappa: [0.001, 5],
      theta: [0, 100],
      xi: [0.01, 50],
    };
    const models = own('dr = a*(m - r)*dt + sigma*dW1\ndm = kappa*(theta - m)*dt + xi*dW2', parameters);
    const history = { rows: 400, step: 1 / 12 };
    const [close] = new Simulation(parseModel('mine', models.mine)).run(
      { ...truth, r0: 7 },
      history,
      new Random(1),
    );
    const { group, report } = await fit(close, { periodsPerYear: 12, restart: [1, 2, 3] }, models);
    expect(group.findings).toMatchObject({
      converged: true,
      restarts: { agreeing: 3 },
      residuals: { fits: true },
    });
    expectTruth(group.findings, { kappa: 0.5, theta: 7, xi: 3 });
    expect(report.groups[0].cellCharts[0].title).toBe('The hidden state m of mine');
  });

  it('says where a hidden volatility reverts too fast for its rows', async () => {
    const held = { model: 'heston', fixMu: 0, fixV0: 0.04, fixTheta: 0.04, fixXi: 0.5, fixRho: 0 };
    const warnings = async (fixKappa) =>
      (await fit(lognormal.subarray(0, 50), { ...held, fixKappa })).group.warnings;
    expect(await warnings(250)).toEqual([expect.stringContaining('reverts within two rows')]);
    expect(await warnings(5)).toEqual([]);
  });

  it('says where a parameter ends on a bound or is undetermined', async () => {
    const parameters = { mu: [2, 3], a: [0.01, 5], b: [0.01, 5], unused: [0, 1] };
    const { group, rows } = await fit(lognormal, {}, own('dS = mu*S*dt + a*b*S*dW', parameters));
    expect(rows[0]).toMatchObject({ mu: 2, muError: null, aError: null, converged: 1 });
    expect(group.warnings).toEqual([
      expect.stringContaining('mu ends on its lower bound, 2'),
      expect.stringContaining('a, b and unused undetermined'),
    ]);
  });

  it('holds a parameter, which gives a profile and costs no degree of freedom', async () => {
    const { rows, group } = await fit(rates, { model: ['ckls', 'cir'], fixGamma: [0, 0.5, 1] });
    expect(rows[1]).toMatchObject({ gamma: 0.5, gammaError: null, aic: expect.closeTo(rows[4].aic, 2) });
    const alone = await fit(rates, { model: 'ckls', fixGamma: [0, 0.5, 1] });
    expect(alone.group.verdict.at(-1)).toContain('The profile of gamma is highest at 0.5');
    expect(group.verdict[0]).toContain('too little to tell it from');
  });

  it('fits windows as it fits their rows alone, and ranks none against another', async () => {
    const { rows, group } = await fit(rates, { model: 'cir', window: [300, 600], end: [400, '2017-12-31'] });
    const alone = await fit(rates.subarray(100, 400), { model: 'cir' });
    expect(rows[0].kappa).toBe(alone.rows[0].kappa);
    expect(rows[2].error).toContain('needs 600 rows');
    expect(group.best).toBeNull();
    expect(group.verdict[0]).toMatch(/On 600 prices from .* to 2017-12-29/);
  });

  it.each([
    ['cir', -0.2],
    ['gbm', -0.2],
    ['merton', -0.2],
    ['heston', -0.2],
  ])('names the date of a price that %s cannot reach, %d', async (model, price) => {
    const close = rates.subarray(0, 50).map((rate, row) => (row === 4 ? price : rate));
    const reason = new RegExp(`${model} cannot reach the price ${price} of 2015-01-07`);
    await expect(fit(close, { model })).rejects.toThrow(reason);
    const { rows } = await fit(close, { model: [model, 'ou'] });
    expect(rows.map(({ error }) => error)).toEqual([expect.stringMatching(reason), null]);
  });

  it.each([
    [
      own('dX = window*dW', { window: [0, 1] }),
      'models.mine.parameters.window: the study already has a column window',
    ],
    [own('dX = a*A*dW', { a: [0, 1], A: [0, 1] }), 'already has a column fixA'],
    [own('dX = v*w*dW1\ndv = dW2\ndw = dW3'), 'no method to fit mine to a history: it has 2 hidden states'],
    [own('dX = dt'), 'dX has no Brownian term'],
    [own('dX = v*dW1\ndv = v*dW2'), 'add the parameter v0'],
    [own('dX = v*dW1\ndv = (X - v)*dt + dW2'), 'v depends on X'],
    [own('dX = (v + X)*dW1\ndv = -v*dt + dW2'), 'not a function of X times one of v'],
    [{ equations: 'dX = dW' }, 'give the model a name'],
    [{ ...own('dX = dW'), other: { equations: 'dX = dW' } }, 'params.model: is required'],
  ])('refuses %j', async (models, reason) => {
    await expect(fit(rates, {}, models)).rejects.toThrow(reason);
  });

  it('fits a model without parameters', async () => {
    const { rows } = await fit(lognormal, {}, own('dS = 0.1*S*dt + 0.2*S*dW'));
    expect(rows[0].aic).toBe(-2 * rows[0].logLikelihood);
  });
});

describe('model-sample-size', () => {
  it('finds the known bias of a speed of reversion, and intervals that cover', async () => {
    const params = {
      model: 'ou',
      kappa: 2,
      theta: 5,
      sigma: 1,
      periodsPerYear: 12,
      rows: 240,
      replicate: { from: 1, to: 200 },
    };
    const { group } = await runStudy(modelSampleSize, { params });
    const [kappa, theta, sigma] = group.findings.accuracy;
    // Tang and Chen, "Parameter Estimation and Bias Correction for Diffusion Processes": about 4 over the years.
    expect(Math.abs(kappa.bias - 4 / 20)).toBeLessThan((3 * kappa.spread) / Math.sqrt(200));
    expect(theta.spread / (1 / (2 * Math.sqrt(20)))).toBeCloseTo(1, 0.5);
    for (const { coverage } of [kappa, theta, sigma]) expect(Math.abs(coverage - 0.95)).toBeLessThan(0.046);
    expect(group.verdict[1]).toMatch(/^On average kappa is too high by/);
  });

  it('takes the truth from the fit to a file, unless it is given', async () => {
    const params = { model: 'cir', periodsPerYear: 252 };
    const [fitted] = (await fit(rates, params)).rows;
    const { group } = await runStudy(
      modelSampleSize,
      { params: { ...params, sigma: 3 } },
      priceFile({ close: rates }),
    );
    expect(group.findings.accuracy.map(({ truth, rows }) => [truth, rows])).toEqual(
      [fitted.kappa, fitted.theta, 3].map((truth) => [truth, 1500]),
    );
  });

  it.each([
    [{ kappa: 2, theta: 5 }, 'params.sigma: is required'],
    [{ kappa: -2, theta: 5, sigma: 1 }, 'params.kappa: -2 lies outside its bounds'],
  ])('refuses %j', async (params, reason) => {
    await expect(runStudy(modelSampleSize, { params })).rejects.toThrow(reason);
  });
});
