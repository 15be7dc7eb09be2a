import { defineStrategy } from '@calfarm/backtest';
import { mean, Random } from '@calfarm/numerics';
import { describe, expect, it } from 'vitest';
import * as z from 'zod';
import { simulatedBars } from '../../../numerics/test/bars.ts';
import { priceFile, runStudy, symbolsFile } from '../../test/run-study.ts';
import { pairs } from './pairs.ts';
import { rotation } from './rotation.ts';
import { smaCross } from './sma-cross.ts';

const windowOf = (values, t, window) => [...values.subarray(t + 1 - window, t + 1)];

/** A built-in strategy gives the metrics of its definition, written out plainly. */
async function expectDefinition(study, params, file, positions, readyAt) {
  const shapes = Object.fromEntries(Object.keys(params).map((name) => [name, z.any()]));
  const plain = defineStrategy({
    name: 'plain',
    params: shapes,
    assets: study.assets,
    where: study.where,
    readyAt,
    positions,
  });
  const [ours, expected] = await Promise.all(
    [study, plain].map((each) => runStudy(each, { params: { ...params, costBps: 3 } }, file)),
  );
  const near = (value) => (typeof value === 'number' ? expect.closeTo(value, 9) : value);
  expect(ours.rows).toEqual(
    expected.rows.map((row) =>
      Object.fromEntries(Object.entries(row).map(([name, value]) => [name, near(value)])),
    ),
  );
  expect(ours.rows.every(({ trainTrades }) => trainTrades > 1)).toBe(true);
  return ours;
}

describe('the built-in strategies follow their definitions', () => {
  const three = symbolsFile({ A: simulatedBars(120, 1), B: simulatedBars(120, 2), C: simulatedBars(115, 3) });

  it('sma-cross', async () => {
    const params = { side: ['long', 'both'], fast: [2, 9], slow: [7, 20] };
    const { rows } = await expectDefinition(
      smaCross,
      params,
      priceFile(simulatedBars(151, 1)),
      ({ side, fast, slow }, { data: { close } }) =>
        close.map((_, t) => {
          const sign =
            t < slow - 1 ? 0 : Math.sign(mean(windowOf(close, t, fast)) - mean(windowOf(close, t, slow)));
          return side === 'long' ? Math.max(0, sign) : sign;
        }),
      ({ slow }) => slow - 1,
    );
    expect(rows).toHaveLength(6);
  });

  it('pairs', async () => {
    const { summary } = await expectDefinition(
      pairs,
      { window: 12, entry: 1.5, exit: [0.5, -0.5] },
      three,
      ({ window, entry, exit }, { data }) => {
        const [ys, xs] = data.assets.map(({ close }) => close.map(Math.log));
        const held = [ys.map(() => 0), ys.map(() => 0)];
        for (let t = window - 1, side = 0; t < xs.length; t++) {
          const [x, y] = [xs, ys].map((all) =>
            windowOf(all, t, window).map((value, _, part) => value - mean(part)),
          );
          const slope = mean(x.map((value, i) => value * y[i])) / mean(x.map((value) => value ** 2));
          const residuals = y.map((value, i) => value - slope * x[i]);
          const score =
            residuals.at(-1) /
            Math.sqrt((window * mean(residuals.map((value) => value ** 2))) / (window - 2));
          side = Math.abs(score) > entry ? -Math.sign(score) : -side * score < exit ? 0 : side;
          [held[0][t], held[1][t]] = [1, -slope].map((share) => (side * share) / (1 + Math.abs(slope)));
        }
        return held;
      },
      ({ window }) => window - 1,
    );
    expect(summary.groups.map(({ data }) => data)).toEqual(['A / B', 'A / C', 'B / C']);
  });

  it('rotation, among symbols that come and go', async () => {
    const lines = symbolsFile(
      Object.fromEntries([...'ABCD'].map((symbol) => [symbol, simulatedBars(120, symbol)])),
    );
    const file = lines.replace(/\n(A,2015-0[12]|B,2015-0[56]|C,2015-03-1|D,2015-01-[01]).*/g, '');
    const { group } = await expectDefinition(
      rotation,
      { lookback: [5, 9], top: [1, 3], every: [1, 7] },
      file,
      ({ lookback, top, every }, { data }) => ({
        positions: data.assets.map((asset) =>
          asset.close.map((_, t) => {
            const row = t - ((t - lookback) % every);
            const gain = ({ close }) => close[row] / close[row - lookback];
            const place = data.assets.filter((other) => gain(other) > gain(asset)).length;
            return t >= lookback && gain(asset) > 0 && place < top ? 1 / top : 0;
          }),
        ),
        rebalance: data.close.map((_, t) => (t - lookback) % every === 0),
      }),
      ({ lookback }) => lookback,
    );
    expect(group.defaults).toMatchObject({ warmup: 9, holdout: 27 });
    expect(group.notes.join(' ')).toMatch(
      /Starting after.*: A and D\..*Ending before.*: B\..*Lacking.*: C\./,
    );
  });

  it('pairs stays out of two prices that move as one', async () => {
    const { close } = simulatedBars(100, 1);
    const file = symbolsFile({ A: { close }, B: { close: close.map((price) => 3 * price) } });
    expect((await runStudy(pairs, { params: { window: 10 } }, file)).rows[0].trainExposure).toBe(0);
  });
});

/** Its drift a half day is `drift`, and changes sign every `swing` rows. */
function market(seed, { drift = 0.001, swing = Infinity, rows = 700 } = {}) {
  const random = new Random('market', seed);
  const bars = { open: [], close: [] };
  for (let t = 0, price = 100; t < rows; t++) {
    const sign = Math.floor(t / swing) % 2 ? -1 : 1;
    for (const column of [bars.open, bars.close])
      column.push((price *= 1 + sign * drift + 0.007 * random.normal()));
  }
  return bars;
}

describe('the verdict on a strategy', () => {
  const GRID = { fast: [2, 5], slow: [10, 20, 30], warmup: 30 };
  const SWINGS = { drift: 0.002, swing: 70 };
  const run = (file, params = {}, spec = {}) =>
    runStudy(smaCross, { params: { ...GRID, ...params }, ...spec }, file);

  it('tells timing from drift among many symbols, and leaves out one that is too short', async () => {
    const rising = Array.from({ length: 10 }, (_, i) => [`UP${i}`, market(i)]);
    const file = symbolsFile({
      ...Object.fromEntries(rising),
      SWING: market(10, SWINGS),
      NEW: market(11, { rows: 10 }),
    });
    const { summary } = await run(file);
    const { verdict, findings, columns, rank } = summary.groups.at(-1);
    expect(summary.leftOut).toEqual([{ data: 'NEW', reason: expect.stringMatching(/has 10 rows/) }]);
    expect(summary.groups.filter((group) => group.findings.overfitting.edge).length).toBeGreaterThan(8);
    expect(summary.across.findings).toMatchObject({ tested: 11, edges: 1, expectedByChance: 0.55 });
    expect(summary.across.verdict[0]).toMatch(/In 1 of 11 groups .* unlikely to be luck: SWING\./);
    expect(columns).toMatchObject({ edge: true, qValue: expect.closeTo(11 * findings.timing.pValue, 14) });
    expect([rank, verdict.length, verdict[1]]).toEqual([
      1,
      4,
      expect.stringMatching(/allowing for 11 groups/),
    ]);
  });

  it('names the cell with the highest mean Sharpe ratio over the groups', async () => {
    const { summary, rows } = await run(symbolsFile({ A: market(1), B: market(2, SWINGS) }));
    const means = rows.slice(0, 6).map(({ fast, slow, trainSharpe, testSharpe }, i) => ({
      params: { fast, slow },
      trainSharpe: (trainSharpe + rows[6 + i].trainSharpe) / 2,
      testSharpe: (testSharpe + rows[6 + i].testSharpe) / 2,
    }));
    const [bestCell, bestOnHoldout] = ['trainSharpe', 'testSharpe'].map(
      (key) => means.toSorted((a, b) => b[key] - a[key])[0],
    );
    expect(summary.across.findings).toMatchObject({ bestCell, bestOnHoldout });
  });

  it('judges each cost by itself, and says up to which the edge holds', async () => {
    const file = priceFile(market(10, SWINGS));
    const [swept, free, dear] = await Promise.all(
      [[0, 5, 1000], 0, 1000].map((costBps) => run(file, { costBps })),
    );
    const { timing, overfitting, byCondition } = swept.group.findings;
    expect(timing).toEqual(free.group.findings.timing);
    expect(overfitting.deflatedSharpe).toBeCloseTo(free.group.findings.overfitting.deflatedSharpe, 12);
    expect(byCondition[1]).toMatchObject({
      conditions: { costBps: 1000 },
      timing: dear.group.findings.timing,
    });
    expect(swept.group.verdict.at(-1)).toMatch(/holds up to 5 bps and is gone at 1,000/);
  });

  it('tests the best cell of an adaptive search alone, on the holdout', async () => {
    const params = { fast: { from: 2, to: 9 }, slow: { from: 10, to: 30 }, holdout: 400 };
    const { group } = await run(priceFile(market(10, SWINGS)), params, {
      search: { method: 'adaptive', cells: 40 },
    });
    expect(group.findings.timing).toMatchObject({ rows: 'holdout', cells: 1, edge: true });
    expect(group.verdict[1]).toMatch(/tested alone, on the holdout/);
  });

  it('gives the reason where there are too few rows to test', async () => {
    const { group } = await run(priceFile(market(1, { rows: 150 })));
    expect(group.findings.timing).toMatchObject({ pValue: null, qValue: null, edge: null });
    expect(group.verdict[0]).toMatch(/cannot be told. It takes at least 128 train rows, and there are 90/);
  });

  it('warns of a Sharpe ratio that is too good', async () => {
    const { group } = await run(priceFile(market(1, { drift: 0.005, swing: 70 })));
    expect(group.warnings.join()).toMatch(/too good to be likely/);
  });
});
