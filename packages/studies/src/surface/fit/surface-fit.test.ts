import { BATES_PARAMETERS, blackScholesVega, sviVolatility } from '@calfarm/numerics';
import { compile } from 'vega-lite';
import { describe, expect, it } from 'vitest';
import { runStudy } from '../../../test/run-study.ts';
import { BATES, HESTON, plainFile, quotesOf } from '../../../test/surfaces.ts';
import { hestonSurface, surfaceFit } from './surface-fit.ts';

const JUMPY = quotesOf(BATES, [0.1, 0.5, 2]);
const run = (params, file = plainFile(JUMPY)) => runStudy(surfaceFit, { params }, file);
const titles = ({ report }) => report.groups[0].charts.map(({ title }) => title);

describe('models', () => {
  it('are compared, each with its own parameters', async () => {
    const outcome = await run({ model: ['heston', 'bates', 'svi'], restart: [1, 2] });
    const { rows, group } = outcome;
    for (const name of BATES_PARAMETERS) expect(group.best[name]).toBeCloseTo(BATES[name], 3);
    expect(rows[0]).toMatchObject({ model: 'heston', jumpRate: null, rho: expect.any(Number) });
    expect(rows[4]).toMatchObject({ model: 'svi', v0: null, jumpVol: null });
    expect(group.findings.models).toMatchObject([
      { model: 'bates', parameterCount: 8 },
      { model: 'svi', parameterCount: 15 },
      { model: 'heston', parameterCount: 5 },
    ]);
    expect(group.verdict[0]).toMatch(/^Bates fits 24 quotes of 3 expiries best.* for SVI and .* for Heston/);
    expect(titles(outcome)).toContain("The models' smiles at 183 days");
    expect(group.findings.expiries[2]).toMatchObject({
      forward: expect.closeTo(100 * Math.exp(0.04), 10),
      rate: expect.closeTo(0.03, 12),
    });

    const errors = JUMPY.map(
      ([maturity, strike, vol]) =>
        sviVolatility(group.findings.slices, maturity, Math.log(strike / 100) - 0.02 * maturity) - vol,
    );
    expect((100 * Math.hypot(...errors)) / Math.sqrt(24)).toBeCloseTo(group.findings.models[1].rmse, 9);
  });

  it.each([
    { jumpRate: 0.07, jumpMean: -0.25, jumpVol: 0.25 },
    { jumpRate: 4, jumpMean: 0.04, jumpVol: 0.06 },
  ])('include Bates, whose first restart finds jumps such as %o', async (jumps) => {
    const { best } = (
      await run({ model: 'bates' }, plainFile(quotesOf({ ...BATES, ...jumps }, [0.1, 0.5, 2])))
    ).group;
    for (const name in jumps) expect(best[name]).toBeCloseTo(jumps[name], 3);
  });

  it("include heston-surface's, to the last digit", async () => {
    const params = { feller: [false, true], restart: [1, 2] };
    const released = await runStudy(hestonSurface, { params }, plainFile(JUMPY));
    expect((await run(params)).rows).toMatchObject(released.rows);
  });

  it('say which parameters they have no use for, and which the quotes leave free', async () => {
    expect((await run({ model: 'svi', fixRho: -0.5, feller: true })).group.warnings).toContain(
      'fixRho and feller have no effect on SVI.',
    );
    const { findings } = (await run({ model: 'bates' }, plainFile(quotesOf(HESTON, [0.1, 0.5, 2])))).group;
    expect(findings.undetermined).toContain('jumpRate');
  });
});

describe('a fixed parameter', () => {
  it('has a profile that is lowest at the truth', async () => {
    const file = plainFile(
      quotesOf(HESTON, [0.1, 0.5, 2]).map(([maturity, strike, vol], i) => [
        maturity,
        strike,
        vol + (i % 2 ? 0.01 : -0.01),
      ]),
    );
    const outcome = await run({ fixRho: [-1, -0.72, -0.7, -0.68, 0, 1] }, file);
    const { rows, group } = outcome;
    expect(rows.map(({ rho }) => rho)).toEqual(rows.map(({ fixRho }) => fixRho));
    expect(group.findings.profiles).toMatchObject([{ parameter: 'rho', within: [-0.72, -0.68] }]);
    expect(group.findings.standardErrors).not.toHaveProperty('rho');
    expect(group.verdict[1]).toMatch(/within 10% of that from -0.72 to -0.68\.$/);
    expect(titles(outcome)).toEqual(['The profile of rho']);
  });

  it('fails only the cells where it breaks the Feller condition', async () => {
    const { rows } = await run({ feller: true, fixKappa: 2, fixTheta: 0.04, fixXi: [0, 0.4, 0.5] });
    expect(rows.map(({ error }) => error)).toEqual([null, null, expect.stringContaining('Feller')]);
  });
});

describe('weights', () => {
  const weightedSum = ({ quotes }, weights) => {
    const meanSquare = Math.hypot(...weights) ** 2 / weights.length;
    return Math.hypot(...quotes.map(({ error }, i) => 100 * error * weights[i])) ** 2 / meanSquare;
  };

  it.each(['heston', 'svi'])('by vega count in the sse of %s, and not in its rmse', async (model) => {
    const { best, findings } = (await run({ model, weights: 'vega' })).group;
    const vegas = JUMPY.map(([maturity, strike, vol]) => {
      const market = { forward: 100 * Math.exp(0.02 * maturity), discount: Math.exp(-0.03 * maturity) };
      return blackScholesVega({ type: 'put', strike, maturity, ...market }, vol);
    });
    expect(best.sse).toBeCloseTo(weightedSum(findings, vegas), 9);
    expect(best.rmse ** 2).toBeCloseTo(weightedSum(findings, vegas.fill(1)) / 24, 9);
  });

  it('from a column or the spreads can set a stale quote aside', async () => {
    const quotes = quotesOf(HESTON, [0.1, 0.5, 2]).map(([maturity, strike, vol], i) =>
      i === 12
        ? [maturity, strike, vol + 0.1, 0, 0.001, 2 * vol + 0.199]
        : [maturity, strike, vol, 3, vol - 1e-4, vol + 1e-4],
    );
    const file = plainFile(quotes, ['weight', 'bidVol', 'askVol']);
    const { rows, group } = await run({ weights: ['equal', 'spread', 'column'] }, file);
    expect(rows.map(({ kappa }) => Math.abs(kappa - HESTON.kappa) < 1e-3)).toEqual([false, true, true]);
    expect(group.verdict.join()).toContain('cannot be compared');
    expect(group.notes.join()).not.toContain('not used');
    expect((await run({}, file)).group.notes.join()).toContain('weights is not used');
  });

  it.each([
    ['spread', 'no bids and asks'],
    ['column', 'no column of weights'],
  ])('by %s are refused for a file without them', async (weights, reason) => {
    await expect(run({ weights: ['equal', weights] })).rejects.toThrow(reason);
  });
});

describe('a history', () => {
  const DAYS = { '2024-01-03': -0.7, '2024-01-04': -0.5, '2024-01-05': -0.6 };
  const rows = Object.entries(DAYS).flatMap(([date, rho]) =>
    quotesOf({ ...HESTON, rho }, [0.1, 1]).map((row) => [...row, date]),
  );
  const file = plainFile(rows, ['quoteDate']);

  it('follows the parameters from day to day', async () => {
    const { summary, report } = await run({ model: ['heston', 'svi'], fixKappa: 3 }, file);
    const byDate = Object.fromEntries(summary.groups.map(({ data, columns }) => [data, columns.hestonRho]));
    for (const date in DAYS) expect(byDate[date]).toBeCloseTo(DAYS[date], 5);
    expect(summary.across.findings).toMatchObject({ days: 3, firstDay: '2024-01-03', lastDay: '2024-01-05' });
    const { parameters } = summary.across.findings.models[0];
    expect(parameters.rho).toMatchObject({
      median: expect.closeTo(-0.6, 5),
      dailyMove: expect.closeTo(0.15, 5),
    });
    expect(parameters).not.toHaveProperty('kappa');
    expect(summary.across.verdict.join()).toContain('rho is the least steady');
    expect(report.across.charts.map(({ title }) => title)).toContain('The correlation, rho');
    for (const { spec } of report.across.charts) expect(compile(spec).spec.marks).not.toEqual([]);
  });

  it('gives the miss at the money and the share of quotes within their spread', async () => {
    // A flat 20% is held, against quotes of 21% at one expiry and 20.2% at the other, each a point wide.
    const quotes = [90, 100, 110].flatMap((strike) => [
      [0.25, strike, 0.205, 0.215],
      [1, strike, 0.197, 0.207],
    ]);
    const file = ['maturity,strike,bidVol,askVol', ...quotes].join('\n');
    const params = { fixV0: 0.04, fixTheta: 0.04, fixXi: 0 };
    const { group } = await runStudy(surfaceFit, { data: { spot: 100, rate: 0, dividend: 0 }, params }, file);
    expect(group.findings).toMatchObject({
      atTheMoney: {
        rmse: expect.closeTo(Math.sqrt(1.04 / 2), 4),
        worst: expect.closeTo(-1, 4),
        maturity: 0.25,
      },
      withinSpread: 0.5,
    });
    expect(group.verdict.join(' ')).toMatch(
      /most at 91 days, where it is 1(\.0)? too low\. Heston prices 50% of/,
    );
  });
});
