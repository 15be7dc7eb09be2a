import { defineStrategy, lastOf, rsi, sma } from '@calfarm/backtest';
import { Random } from '@calfarm/numerics';
import { describe, expect, it } from 'vitest';
import * as z from 'zod';
import { simulatedBars } from '../../numerics/test/bars.ts';
import { priceFile, runStudy, symbolsFile } from './run-study.ts';

const BARS = simulatedBars(300, 1);
const strategyOf = (positions, more = {}) =>
  defineStrategy({ name: 'rule', params: { window: z.int().default(10) }, positions, ...more });
const run = (positions, params = {}, file = priceFile(BARS), more = {}) =>
  runStudy(strategyOf(positions, more), { params }, file);
const aboveMean = ({ window }, { data: { close } }) => close.map((price, t) => price > sma(close, window)[t]);

describe('a strategy', () => {
  const bars = { open: [100, 101, 105, 118, 98, 100], close: [100, 100, 110, 121, 99, 90] };
  const fixed = (_, { data }) => [0, 1, 1, -1, NaN, 1].slice(0, data.close.length);

  it.each([
    ['close', (1.1 - 0.001) * 1.1 * (2 - 99 / 121 - 0.002) * (1 - 0.099 / 143) - 1],
    ['open', (110 / 105 - 0.001) * 1.1 * ((98 / 121) * (2 - 99 / 98) - 0.002) * (96 / 97 - 0.1 / 96) - 1],
  ])('earns what a hand works out, filled at the %s', async (fill, trainReturn) => {
    const { rows } = await run(fixed, { fill, holdout: 0, costBps: 10 }, priceFile(bars));
    expect(rows[0]).toMatchObject({
      trainReturn: expect.closeTo(trainReturn, 14),
      trainTrades: 3,
      trainExposure: 0.6,
      testReturn: null,
    });
    expect(Math.log1p(rows[0].trainAnnualReturn)).toBeCloseTo((Math.log1p(trainReturn) * 252) / 5, 6);
  });

  it('fills at the close, with a warning, where the opens are missing or repeat it', async () => {
    const stale = { ...BARS, open: BARS.close.map((_, t) => BARS.close[Math.max(0, t - 1)]) };
    const [real, ...others] = await Promise.all(
      [BARS, stale, { close: BARS.close }].map((each) => run(aboveMean, {}, priceFile(each))),
    );
    expect(real.summary.spec.params).toMatchObject({ fill: 'open', warmup: 9, holdout: 72 });
    expect(real.group.findings.timing.delayedPValue).toBeNull();
    for (const { summary, group } of others) {
      expect(summary.spec.params.fill).toBe('close');
      expect(group.warnings.join()).toMatch(/filled at the close/);
      expect(group.findings.timing.delayedPValue).toBeTypeOf('number');
    }
  });

  it('breaks even at the cost that it reports', async () => {
    const contrary = (cell, context) => aboveMean(cell, context).map((side) => 1 - 2 * side);
    const file = priceFile(simulatedBars(300, 1, { memory: 0.8 }));
    const { breakEvenCostBps } = (await run(contrary, { costBps: 3 }, file)).group.findings.timing;
    expect((await run(contrary, { costBps: breakEvenCostBps }, file)).rows[0].trainSharpe).toBeCloseTo(0, 10);
  });

  it('fails only the cell whose position is infinite, by its date', async () => {
    const { rows } = await run(
      ({ window }, { data }) => data.close.map((_, t) => (t === 1 ? 1 / window : 1)),
      { window: [0, 1] },
    );
    expect(rows.map(({ error }) => error)).toEqual(['The position is infinite at 2015-01-02.', null]);
  });

  it.each([
    [aboveMean, { warmup: 299 }, /params.warmup: 299 leaves no row/],
    [aboveMean, { holdout: 299 }, /params.holdout: 299 leaves no train rows/],
    [
      (_, { data }) => data.close.subarray(1),
      {},
      /study: \S+ fails \(with window.*each of the 300 rows, not 299/,
    ],
    [(_, { data }) => [...data.close].map(() => 'long'), {}, /2015-01-01 is of type string/],
    [() => undefined, {}, /must give an array/],
    [(_, { data }) => ({ positions: data.close, stoploss: 0.1 }), {}, /unknown key, stoploss.*stopLoss/],
    [(_, { data }) => ({ positions: data.close, stopLoss: 0.1 }), {}, /the file has no highs and lows/],
    [
      (_, { data }) => ({ positions: data.close, rebalance: [1, 0, 1] }),
      {},
      /a flag for each of the 300 rows/,
    ],
    [aboveMean, { holdoutFrom: 'soon' }, /holdoutFrom.*must be a date/],
  ])('is refused with the cause (%#)', async (positions, params, message) => {
    await expect(run(positions, params)).rejects.toThrow(message);
  });

  it.each([
    [{ position: aboveMean }, /unknown key, position.*positions/],
    [{ params: { costBps: z.number() } }, /cannot declare costBps/],
    [{ positions: async () => [] }, /async/],
  ])('has its declaration checked: %o', (more, message) => {
    expect(() => strategyOf(aboveMean, more)).toThrow(message);
  });
});

describe("a strategy's account", () => {
  const hold =
    (size, more = {}) =>
    (_, { data }) => ({ positions: data.close.map(() => size), ...more });
  const moves = [...BARS.close].slice(1).map((price, t) => price / BARS.close[t] - 1);
  const compound = (returns) =>
    expect.closeTo(returns.reduce((equity, value) => equity * (1 + value), 1) - 1, 12);
  const WHOLE = { holdout: 0, fill: 'close' };

  it('fills stops from highs and lows that it did not ask for, and warns of them only then', async () => {
    const high = BARS.close.map((price, t) => (t === 7 ? NaN : 1.01 * price));
    const low = BARS.close.map((price) => 0.99 * price);
    const file = priceFile({ high, low, close: BARS.close });
    const stopped = hold(1, { trailingStop: 0.03 });
    const [plain, listed, without, unfit] = await Promise.all([
      run(stopped, WHOLE, file),
      run(stopped, WHOLE, file, { columns: ['high', 'low'] }),
      run(hold(1), WHOLE, file),
      run(hold(1), WHOLE, priceFile({ high: low, low, close: BARS.close })),
    ]);
    expect(plain.rows).toEqual(listed.rows);
    expect(plain.rows[0].trainTrades).toBe(2);
    expect(plain.group.warnings.join()).toMatch(/The high is missing/);
    expect(unfit.rows).toEqual(without.rows);
    expect([...without.group.warnings, ...unfit.group.warnings].join()).not.toMatch(/high/);
  });

  it('holds its shares, unless the rule rebalances, and calls a short "before interest"', async () => {
    const [held, daily, monthly, charged] = await Promise.all([
      run(hold(-1), WHOLE),
      run(hold(-1, { rebalance: true }), WHOLE),
      run((_, context) => hold(-1, { rebalance: lastOf(context.data, 'month') })(_, context), WHOLE),
      run(hold(-1), { ...WHOLE, borrowSpread: 0.01 }),
    ]);
    expect(held.rows[0].trainReturn).toBeCloseTo(1 - BARS.close[299] / BARS.close[0], 12);
    expect(daily.rows[0].trainReturn).toEqual(compound(moves.map((move) => -move)));
    expect(monthly.rows[0].trainTrades).toBe(14);
    expect(held.group).toMatchObject({ findings: { nextPosition: -1 }, columns: { nextPosition: -1 } });
    expect([held, charged].map(({ group }) => /% before interest on/.test(group.verdict.join()))).toEqual([
      true,
      false,
    ]);
  });

  it('earns the cash rate while it is out, unless the rule has a parameter of that name', async () => {
    const params = { ...WHOLE, cashRate: 0.0504 };
    const [out, own] = await Promise.all([
      run(hold(0), params),
      run(hold(0), params, undefined, { params: { cashRate: z.number() } }),
    ]);
    expect(out.rows[0]).toMatchObject({ trainReturn: compound(moves.map(() => 2e-4)), trainSharpe: null });
    expect(own.rows[0].trainReturn).toBe(0);
  });

  it('earns only from the open to the close with overnight: false', async () => {
    const { rows, group } = await run(hold(1, { overnight: false }), WHOLE);
    expect(group.findings.timing.reason).toMatch(/no timing to test/);
    const days = moves.map((_, t) => BARS.close[t + 1] / BARS.open[t + 1] - 1);
    expect(rows[0]).toMatchObject({ trainReturn: compound(days), trainTurnover: expect.closeTo(2 * 252, 9) });
  });

  it.each(['trainSharpe', 'trainVolatility', 'testReturn'])(
    'never makes a ruined cell best by %s',
    async (objective) => {
      // The short is ruined at once and then still, and the long wanders.
      const close = BARS.close.map((price, t) => (t < 2 ? 100 : 3000 + price - t));
      const strategy = strategyOf(({ window }, { data }) => data.close.map(() => window));
      const spec = { params: { window: [-1, 9] }, objective, data: { splits: 'keep' } };
      const { rows, group } = await runStudy(strategy, spec, priceFile({ close }));
      expect(rows[0]).toMatchObject({
        trainReturn: -1,
        trainSharpe: null,
        trainSortino: null,
        trainCalmar: null,
      });
      expect(group.best.window).toBe(9);
      expect(group.warnings[0]).toMatch(/1 of 2 cells lost everything/);
    },
  );
});

describe("a strategy's defaults", () => {
  it('start all cells where the slowest indicator of the sweep is ready', async () => {
    const smoothed = ({ window }, { data }) => sma(rsi(data.close, window), 5).map((value) => value < 50);
    const { summary } = await run(smoothed, { window: { from: 2, to: 60 } });
    expect(summary.spec.params).toMatchObject({ warmup: 64, holdout: 58 });
    const stated = await run(aboveMean, { window: [5, 30] }, undefined, {
      readyAt: ({ window }) => 2 * window,
    });
    expect(stated.summary.spec.params.warmup).toBe(60);
  });

  it('start the holdouts of all groups on one date', async () => {
    const cut = (start, end) => ({
      close: BARS.close.map((price, t) => (t < start || t >= end ? NaN : price)),
    });
    const file = symbolsFile({
      A: cut(0, 300),
      B: cut(100, 300),
      C: cut(0, 260),
      D: cut(270, 300),
      E: cut(0, 290),
    });
    const { summary } = await run(aboveMean, {}, file.replace(/\n.*NaN/g, ''));
    expect(summary.spec.params.holdoutFrom).toBe('2015-11-17');
    expect(summary.groups.map(({ defaults }) => defaults.holdout)).toEqual([72, 72, 32, 62]);
    expect(summary.leftOut).toEqual([{ data: 'D', reason: expect.stringMatching(/leaves no train rows/) }]);
  });
});

describe("a strategy's own columns and inputs", () => {
  const signal = BARS.close.map((_, t) => (t % 9 === 0 ? NaN : Math.sin(t / 7)));
  const follow = (values) => values.map((value) => value > 0);
  const withInput = (positions, inputs) =>
    runStudy(strategyOf(positions, { inputs: ['fear'] }), { inputs }, priceFile(BARS));

  it('give the rule what the files have', async () => {
    const [own, input, plain] = await Promise.all([
      run((_, { data }) => follow(data.signal), {}, priceFile({ ...BARS, signal }), { columns: ['signal'] }),
      withInput((_, { data }) => follow(data.inputs.fear), {
        fear: priceFile({ close: signal.map((value) => value || 0) }),
      }),
      run((_, { data }) => follow(signal.subarray(0, data.close.length))),
    ]);
    expect(plain.rows[0].trainTrades).toBeGreaterThan(20);
    expect([own.rows, input.rows]).toEqual([plain.rows, plain.rows]);
    expect(input.summary.provenance.data).toHaveLength(2);
  });

  it.each([
    [{ fear: priceFile(BARS) }, /looks ahead/],
    [{}, /inputs.fear: rule needs a file for it/],
    [{ fear: priceFile(BARS), faer: priceFile(BARS) }, /faer/],
    [{ fear: symbolsFile({ A: BARS, B: BARS }) }, /inputs.fear: the file has several series/],
    [
      { fear: 'date,close\n2020-01-02,3\n2020-01-03,4' },
      /runs from 2020-01-02 to 2020-01-03, where the data has no rows/,
    ],
  ])('are refused with the cause (%#)', async (inputs, message) => {
    const peek = (_, { data: { inputs } }) => inputs.fear.map((value, t) => inputs.fear[t + 1] > value);
    await expect(withInput(peek, inputs)).rejects.toThrow(message);
  });
});

describe('the verdict on a rule that scales into dips', () => {
  const dips = ({ window }, { data }) => {
    let peak = 0;
    return data.close.map((price) =>
      Math.min((100 * (1 - price / (peak = Math.max(peak, price)))) / window, 1),
    );
  };
  const symbols = (count, options) =>
    symbolsFile(
      Object.fromEntries(Array.from({ length: count }, (_, i) => [`S${i}`, simulatedBars(400, i, options)])),
    );
  const pValues = ({ summary }) => summary.groups.map(({ findings }) => findings.timing.pValue);

  it('keeps its level on random walks, where the signs alone do not', async () => {
    const file = symbols(150);
    const refusesShuffled = (cell, context) => {
      // Only a shuffled market ends with the train rows.
      if (context.data.close.length === 301) throw new Error('not on these prices');
      return dips(cell, context);
    };
    const [confirmed, bySigns] = await Promise.all(
      [dips, refusesShuffled].map((rule) => run(rule, { window: [10, 40] }, file)),
    );
    // 7.5 are expected, give or take 2.7.
    expect(pValues(confirmed).filter((p) => p <= 0.05).length).toBeLessThan(13);
    expect(pValues(bySigns).filter((p) => p <= 0.05).length).toBeGreaterThan(20);
    expect(confirmed.summary.across.verdict[0]).toMatch(/no evidence of an edge in any of 150/);
    expect(confirmed.group.verdict[0]).toMatch(/no evidence of an edge.*Sharpe ratio of [12]\.\d\d or more/);
  });

  it('finds the edge where prices revert', async () => {
    const { summary } = await run(dips, { window: [3, 10] }, symbols(5, { memory: 0.8 }));
    expect(summary.across.findings.edges).toBe(5);
    expect(summary.groups.every(({ findings }) => findings.timing.shuffles >= 16)).toBe(true);
  });

  it('counts the groups that fail require', async () => {
    const [all, few] = await Promise.all(
      [undefined, 'trainReturn > 0.02'].map((require) =>
        runStudy(strategyOf(dips), { params: { window: [10, 40] }, require }, symbols(8)),
      ),
    );
    const unmet = few.summary.groups.filter(({ best }) => !best);
    expect(unmet.length).toBeGreaterThan(1);
    expect(unmet.map(({ verdict }) => verdict.join())).toEqual(
      unmet.map(() => expect.stringMatching(/^No cell meets require/)),
    );
    expect(few.summary.across.findings).toEqual(all.summary.across.findings);
  });
});

describe('the audit before a sweep', () => {
  const withClose =
    (rule) =>
    (cell, { data: { close } }) =>
      close.map((price, t) => rule(price, t, close, cell));

  it.each([
    ['tomorrow', withClose((price, t, close) => close[t + 1] > price)],
    ['a rare jump tomorrow', withClose((price, t, close) => close[t + 1] > 1.2 * price)],
    ['the highest of all', withClose((price, _, close) => price / Math.max(...close))],
    ['the number of rows', withClose((_, t, close) => t < close.length / 2)],
    ['a veto of a rare entry', withClose((price, t, close) => t % 97 === 0 && !(close[t + 1] < price))],
    [
      'one window of many',
      withClose((price, t, close, { window }) => close[window === 4 ? t + 1 : t] > price),
    ],
  ])('refuses a look at %s, and names the date', async (_, positions) => {
    await expect(run(positions, { window: { from: 2, to: 13 } })).rejects.toThrow(
      /rule looks ahead: its position at 201\d-\d\d-\d\d is/,
    );
  });

  it.each([
    ['rebalance', (peek) => ({ rebalance: peek })],
    ['stopLoss', (peek) => ({ stopLoss: peek })],
  ])('refuses a look ahead in %s', async (name, more) => {
    const positions = (_, { data: { close } }) => ({
      positions: close.map(() => 0.5),
      ...more(close.map((price, t) => close[t + 1] > price)),
    });
    const file = priceFile({ high: BARS.close, low: BARS.close, close: BARS.close });
    await expect(run(positions, {}, file, { columns: ['high', 'low'] })).rejects.toThrow(
      `looks ahead: its ${name} at`,
    );
  });

  it('refuses the whole sweep among many symbols, and a look at the second asset', async () => {
    const file = symbolsFile({ A: simulatedBars(1, 1), B: BARS, C: simulatedBars(300, 2) });
    await expect(
      run(
        withClose((price, t, close) => close[t + 1] > price),
        {},
        file,
      ),
    ).rejects.toThrow(/looks ahead/);
    const spread = (
      _,
      {
        data: {
          assets: [a, b],
        },
      },
    ) => [a.close.map((price, t) => b.close[t + 1] > price), b.close.map(() => 0)];
    await expect(run(spread, {}, file, { assets: 2 })).rejects.toThrow(/looks ahead: its position in B at/);
  });

  it.each([
    [(_, { data }) => data.close.fill(1), /writes into its data/],
    [(_, { data }) => sma(data.close, 5).fill(1), /writes into its data or an indicator/],
    [withClose(() => Math.random()), /other positions when it is run again/],
  ])('refuses what would make results depend on the order of cells (%#)', async (positions, message) => {
    await expect(run(positions)).rejects.toThrow(message);
  });

  it('passes seeded draws, shared work, and a rule that fails on few rows', async () => {
    const { rows } = await run((_, { data, seed, memo }) => {
      if (data.close.length < 200) throw new Error('too few');
      const random = new Random(seed);
      return memo('logs', 0, () => data.close.map(Math.log)).map((value) => value * random.uniform());
    });
    expect(rows[0].error).toBeNull();
  });
});
