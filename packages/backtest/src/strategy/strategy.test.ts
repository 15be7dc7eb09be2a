import { Random } from '@calfarm/numerics';
import { describe, expect, it } from 'vitest';
import * as z from 'zod';
import { simulatedBars } from '../../../numerics/test/bars.ts';
import { priceFile, runStudy, symbolsFile } from '../../../studies/test/run-study.ts';
import { sma } from '../indicators/indicators.ts';
import { defineStrategy } from './define-strategy.ts';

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
    ['close', (1.1 - 0.001) * 1.1 * (2 - 99 / 121 - 0.002) * 0.999 - 1],
    ['open', (110 / 105 - 0.001) * 1.1 * ((98 / 121) * (2 - 99 / 98) - 0.002) * (2 - 100 / 99 - 0.001) - 1],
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
    expect(real.summary.spec.params).toMatchObject({ fill: 'open', holdout: 74 });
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
    [(_, { data }) => data.close.subarray(1), {}, /each of the 300 rows, not 299/],
    [(_, { data }) => [...data.close].map(() => 'long'), {}, /2015-01-01 is of type string/],
    [() => undefined, {}, /must give an array/],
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
