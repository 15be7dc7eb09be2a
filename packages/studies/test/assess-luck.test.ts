import { assessLuck } from '@calfarm/backtest';
import { defineStudy } from '@calfarm/core';
import {
  kurtosis,
  mean,
  normalCdf,
  normalQuantile,
  Random,
  skewness,
  standardDeviation,
} from '@calfarm/numerics';
import { describe, expect, it } from 'vitest';
import * as z from 'zod';
import { runStudy } from './run-study.ts';

const ROWS = 240;

const sharpeOf = (returns) => mean(returns) / standardDeviation(returns);

/** Coin flips, but for the skill of strategy 0. */
function returnsOf({ strategy, skill = 0, start = 0 }) {
  const random = new Random('strategy', strategy);
  return Float64Array.from(
    { length: ROWS },
    () => 0.01 * (random.normal() + (strategy === 0 ? skill : 0)),
  ).subarray(start);
}

const trainReturns = (cell) => returnsOf(cell).subarray(0, ROWS - (cell.start ?? 0) - (cell.holdout ?? 40));

async function assess(params, { objective = 'sharpe', ...backtest } = {}) {
  const study = defineStudy({
    name: 'coins',
    params: {
      skill: z.number().default(0),
      start: z.int().default(0),
      holdout: z.int().default(40),
      perYear: z.number().default(252),
      strategy: z.int(),
    },
    metrics: {
      sharpe: { description: 'Sharpe', best: 'highest' },
      worst: { description: 'Worst row', best: 'highest' },
    },
    objective: 'sharpe',
    evaluate(cell) {
      const returns = trainReturns(cell);
      return { sharpe: sharpeOf(returns) * Math.sqrt(cell.perYear), worst: Math.min(...returns) };
    },
    conclude: (results) =>
      assessLuck(results, {
        sharpe: 'sharpe',
        periods: ({ start, holdout, perYear }) => ({ train: ROWS - start - holdout, holdout, perYear }),
        profits: returnsOf,
        ...backtest,
      }),
  });
  const { group, rows } = await runStudy(study, {
    params: { strategy: { from: 0, to: 29 }, ...params },
    objective,
  });
  return { ...group, ...group.findings, rows, said: group.verdict.join(' ') };
}

function expectedDeflation({ best, rows }) {
  const returns = trainReturns(best);
  const sharpe = sharpeOf(returns);
  const deviation = standardDeviation(rows.map((row) => sharpeOf(trainReturns(row))));
  const [near, far] = [1, Math.E].map((factor) => normalQuantile(1 - 1 / (factor * rows.length)));
  const lucky = deviation * (near + 0.5772156649015329 * (far - near));
  const spread = 1 - skewness(returns) * sharpe + ((kurtosis(returns) - 1) / 4) * sharpe ** 2;
  return normalCdf((sharpe - lucky) * Math.sqrt((returns.length - 1) / spread));
}

describe('assessLuck', () => {
  it('finds the one strategy with skill, and walks forward with it', async () => {
    const { overfitting, walkForward, verdict } = await assess({ skill: 1 });
    const traded = returnsOf({ strategy: 0, skill: 1 }).subarray(40);
    expect(overfitting).toMatchObject({ edge: true, probability: 0, cells: 30, reason: null });
    expect(walkForward).toMatchObject({
      choices: new Array(5).fill({ strategy: 0 }),
      starts: [41, 81, 121, 161, 201],
      return: expect.closeTo(traded.reduce((equity, value) => equity * (1 + value), 1) - 1, 12),
      sharpe: expect.closeTo(sharpeOf(traded) * Math.sqrt(252), 12),
      tStatistic: expect.closeTo(sharpeOf(traded) * Math.sqrt(200), 12),
    });
    expect(verdict[0]).toMatch(/^The best cell is unlikely to be luck, [^.]*the market's drift/);
  });

  it('sees in the walk-forward an edge that the spread among cells hides', async () => {
    const { overfitting, verdict } = await assess({ strategy: 0, skill: { from: -0.5, to: 0.5, count: 30 } });
    expect(overfitting.deflatedSharpe).toBeLessThan(0.5);
    expect(overfitting.edge).toBe(true);
    expect(verdict[0]).toMatch(/^The profit is unlikely to be luck, [^.]*drift: the train rows alone/);
  });

  it('does not call a losing best cell lucky', async () => {
    const { overfitting, verdict } = await assess({ strategy: 0, skill: [-1, -2, -3] });
    expect(overfitting.edge).toBe(false);
    expect(verdict[0]).toMatch(/has no edge.*loses money/);
  });

  it('measures the walk-forward against the capital of its first row', async () => {
    const capital = Float64Array.from({ length: ROWS }, (_, row) => 10 + row);
    const { walkForward } = await assess({ skill: 1 }, { capital });
    const traded = returnsOf({ strategy: 0, skill: 1 }).subarray(40);
    expect(walkForward.return).toBeCloseTo((200 * mean(traded)) / 50, 14);
  });

  it.each([
    [{}, 'sharpe'],
    [{}, 'worst'],
    [{ perYear: [12, 252] }, 'sharpe'],
    [{ holdout: [0, 100], start: [0, 50] }, 'sharpe'],
  ])('deflates the best cell on its own rows, per period, over %o by %s', async (params, objective) => {
    const luck = await assess(params, { objective, conditions: [] });
    expect(luck.overfitting.deflatedSharpe).toBeCloseTo(expectedDeflation(luck), 12);
    expect(luck.overfitting.edge).toBe(false);
  });

  it('judges each holdout apart', async () => {
    const both = await assess({ holdout: [0, 100] });
    const [own, other] = await Promise.all(
      [both.best.holdout, 100 - both.best.holdout].map((holdout) => assess({ holdout })),
    );
    expect([both, ...both.byCondition].map(({ overfitting }) => overfitting.probability)).toEqual(
      [own, other].map(({ overfitting }) => overfitting.probability),
    );
    expect(both.overfitting.deflatedSharpe).toBeCloseTo(own.overfitting.deflatedSharpe, 12);
  });

  it('tests the timing when it is given positions', async () => {
    const moves = returnsOf({ strategy: 'market' });
    const positions = ({ strategy }) => (strategy === 0 ? moves : returnsOf({ strategy })).map(Math.sign);
    const profits = (cell) => positions(cell).map((held, row) => held * moves[row]);
    expect((await assess({})).timing).toMatchObject({ pValue: null, reason: expect.stringMatching(/drift/) });
    const { timing, verdict } = await assess({}, { profits, positions, moves });
    expect(timing).toMatchObject({ pValue: 1 / 20_001, edge: true, cells: 30 });
    expect(verdict[0]).toMatch(/timing is unlikely to be luck[^.]*could not be run on shuffled prices/);
  });

  it('compares cells only on the rows that they share', async () => {
    const mixed = await assess({ holdout: [0, 100], start: [0, 50] }, { conditions: [] });
    const shared = await assess({ holdout: [100], start: [50] });
    expect(mixed.overfitting.probability).toBe(shared.overfitting.probability);
    expect(mixed.walkForward.return).toBe(shared.walkForward.return);
    expect(mixed.said).toMatch(/the 90 train rows that they share.* the 190 rows/);
  });

  it.each([
    [{ strategy: 1 }, /at least 2 cells/],
    [{ holdout: ROWS - 31 }, /at least 32 train rows, and there are 31/],
  ])('leaves the statistics out of %o, with the reason', async (params, reason) => {
    const { overfitting, walkForward, verdict } = await assess(params);
    expect(overfitting).toMatchObject({
      edge: null,
      deflatedSharpe: null,
      probability: null,
      reason: expect.stringMatching(reason),
    });
    expect(verdict[0]).toMatch(reason);
    expect(walkForward.return).toBeTypeOf('number');
  });

  it('compares 2,000 cells of a larger sweep, and deflates by all', async () => {
    const { overfitting, said } = await assess({ start: 160, strategy: { from: 1, to: 2100 } });
    expect(overfitting.cells).toBe(2000);
    expect(said).toMatch(/best of 2,100 cells.*2,000 of the 2,100 cells, drawn by the seed/);
  });

  it('asks for no more profits than fit in a second, and says so', async () => {
    let calls = 0;
    const profits = (cell) => (calls++, returnsOf(cell));
    const { overfitting, said, warnings } = await assess({}, { profits, cost: 0.1 });
    expect([calls, overfitting.cells]).toEqual([7, 6]);
    expect(said).toMatch(/6 of the 30 cells.*would take too long/);
    expect(warnings.join()).toMatch(/only 6 cells/);
    expect((await assess({}, { cost: 5 })).overfitting.reason).toMatch(/too long/);
  });

  it.each([
    [() => new Float64Array(10), /trades 240 rows but has 10 profits/],
    [() => new Float64Array(ROWS).fill(NaN), /Profits must be finite/],
  ])('names a fault in the profits', async (profits, message) => {
    expect((await assess({}, { profits })).warnings.join()).toMatch(message);
  });
});
