import { describe, expect, it } from 'vitest';
import { simulatedBars } from '../../../../numerics/test/bars.ts';
import { priceFile, runStudy } from '../../../test/run-study.ts';
import { ouKalman } from './ou-kalman.ts';

const GRID = { lookback: [20, 50, 110], sigmaO: { from: 0.05, to: 20, count: 8, scale: 'log' } };
const BARS = simulatedBars(430, 1);

const run = (params, bars = BARS, spec = {}) =>
  runStudy(ouKalman, { params: { ...GRID, ...params }, ...spec }, priceFile(bars));

describe('ou-kalman', () => {
  it('holds out a quarter of the trading rows, and gives buy-and-hold for both parts', async () => {
    const { open, close } = BARS;
    const { group } = await run({});
    expect(group.findings.buyAndHold).toEqual({
      trainReturn: (close[329] - open[30]) / open[30],
      testReturn: (close[429] - open[330]) / open[330],
    });
    expect(group.verdict[0]).toMatch(/luck/);
    expect(group.verdict[2]).toMatch(/train rows and .* holdout, against .* buy-and-hold/);
  });

  it('leaves the test metrics empty without a holdout', async () => {
    const { rows, group } = await run({ holdout: 0 });
    expect(rows[0]).toMatchObject({ testReturn: null, testSharpe: null, testMaxDrawdown: null, error: null });
    expect(group.findings.buyAndHold.testReturn).toBeNull();
    expect(group.verdict[2]).toContain('It has no holdout to be checked on.');
  });

  it.each([
    [{ holdout: 400 }, /params.holdout: 400 leaves no train rows/],
    [{ warmup: 430 }, /params.warmup: 430 leaves no row to trade/],
    [{ lookback: 2 }, /lookback/],
    [{ sigmaO: 0 }, /sigmaO/],
  ])('refuses %o', async (params, message) => {
    await expect(run(params)).rejects.toThrow(message);
  });

  it('refuses a negative open by its date, and takes a negative close as a loss or gain like any other', async () => {
    await expect(run({}, { ...BARS, open: BARS.open.with(1, -14) })).rejects.toThrow(
      /open is -14 on 2015-01-02/,
    );
    const [plain, crashed] = await Promise.all(
      [BARS, { ...BARS, close: BARS.close.with(429, -37.63) }].map((bars) => run({}, bars)),
    );
    const change = Math.abs(crashed.rows[0].testReturn - plain.rows[0].testReturn);
    expect(change).toBeCloseTo((BARS.close[429] + 37.63) / BARS.open[330], 12);
  });

  it.each([
    [{ variant: ['described', 'published'] }, {}, /30 rows stale/],
    [{}, { objective: 'testSharpe' }, /no longer a fair test/],
    [{ holdout: [50, 100] }, {}, /scored on different rows/],
    [{ periodsPerYear: [252, 365] }, {}, /only repeats cells/],
    [{ refit: 'once' }, {}, /every lookback from 30 up/],
    [{ lookback: 5000 }, {}, /never filled/],
    [{ lookback: 20, sigmaO: [1e-9, 1e-8] }, {}, /price units/],
  ])('warns of %o %o', async (params, spec, warning) => {
    expect((await run(params, BARS, spec)).group.warnings.join('\n')).toMatch(warning);
  });

  it('passes on what looks wrong in the opens', async () => {
    const stale = { open: BARS.close.map((_, row) => BARS.close[Math.max(0, row - 1)]), close: BARS.close };
    expect((await run({}, stale)).group.warnings.join('\n')).toMatch(/open only repeats the close/);
  });

  it('says that constant prices cannot be judged', async () => {
    const flat = new Float64Array(200).fill(50);
    const { group, csv } = await run({}, { open: flat, close: flat });
    expect(group.findings.overfitting).toMatchObject({ edge: null, deflatedSharpe: null, probability: null });
    expect(group.verdict[0]).toMatch(/cannot be told. The price or the positions never change/);
    expect(csv + JSON.stringify(group)).not.toMatch(/NaN|could not make/);
  });

  it('rarely claims an edge on random walks', async () => {
    let claims = 0;
    for (let seed = 0; seed < 60; seed++) {
      const { group } = await run({}, simulatedBars(430, seed));
      expect(/unlikely to be luck|price seen/.test(group.verdict[0])).toBe(group.findings.timing.edge);
      claims += Number(group.findings.timing.edge);
    }
    // A test of level 5% passes 7 or more of 60 in 3% of draws.
    expect(claims).toBeLessThan(7);
  });

  it('says that an edge in quote noise needs the fill at the price seen, and which cost erases it', async () => {
    const walk = simulatedBars(1000, 1, { move: 0.1 });
    const noise = simulatedBars(1000, 2, { level: 0, memory: 0 });
    const noisy = (name) => walk[name].map((price, row) => price + noise[name][row]);
    const bars = { open: noisy('open'), close: noisy('close') };
    const { findings, verdict, best } = (await run({}, bars)).group;
    expect(findings.timing.edge).toBe(true);
    expect(verdict[0]).toMatch(/needs a fill at the price seen/);
    const costly = {
      lookback: best.lookback,
      sigmaO: best.sigmaO,
      costBps: findings.timing.breakEvenCostBps,
    };
    expect((await run(costly, bars)).rows[0].trainSharpe).toBeCloseTo(0, 10);
  });

  it.each([1, 2, 3])('finds the edge in a strongly mean-reverting series (seed %i)', async (seed) => {
    const { group } = await run({}, simulatedBars(1000, seed, { memory: 0.75 }));
    expect(group.findings.overfitting.edge).toBe(true);
    expect(group.findings.walkForward.sharpe).toBeGreaterThan(2);
    expect(group.verdict[0]).toMatch(/unlikely to be luck/);
  });
});
