import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { simulatedBars } from '../../../test/bars.ts';
import { OuKalmanBacktester } from './backtester.ts';
import { splitRows, performanceOf } from './rule.ts';

const METRICS = ['return', 'sharpe', 'maxDrawdown'];
const RULE = {
  variant: 'described',
  refit: 'rolling',
  warmup: 30,
  holdout: 50,
  costBps: 0,
  minRate: 0.05,
  periodsPerYear: 252,
  lookback: 20,
};

const rules = (...variants) =>
  fc.record({
    variant: fc.constantFrom(...variants),
    refit: fc.constantFrom('rolling', 'once'),
    warmup: fc.integer({ min: 3, max: 40 }),
    holdout: fc.integer({ min: 1, max: 100 }),
    costBps: fc.constantFrom(0, 2.5),
    minRate: fc.constantFrom(0, 0.05, 2),
    periodsPerYear: fc.constantFrom(252, 12),
    lookback: fc.integer({ min: 3, max: 300 }),
  });
const sigmaO = fc.integer({ min: -300, max: 300 }).map((exponent) => 10 ** (exponent / 100));

/** One `{ train, test }` per σ_o. */
function scores(backtester, rule, sigmaOs) {
  const each = (make) => Object.fromEntries(METRICS.map((name) => [name, make(name)]));
  const [train, test] = [0, 1].map(() => each(() => new Float64Array(sigmaOs.length).fill(NaN)));
  backtester.score(rule, Float64Array.from(sigmaOs), { train, test });
  return sigmaOs.map((_, i) => ({
    train: each((name) => train[name][i]),
    test: each((name) => test[name][i]),
  }));
}

const scoreAlone = (bars, rule, value) => scores(new OuKalmanBacktester(bars), rule, [value])[0];

function changedFrom(bars, row, { opens = row } = {}) {
  const other = simulatedBars(bars.open.length, 'other', { level: 150 });
  return {
    open: bars.open.map((price, t) => (t < opens ? price : other.open[t])),
    close: bars.close.map((price, t) => (t < row ? price : other.close[t])),
  };
}

/** The kernel adds profits up by stretches, so the last digits differ. One other trade would show in the fourth. */
function expectPlainScores(bars, rule, sigmaOs) {
  const backtester = new OuKalmanBacktester(bars);
  scores(backtester, rule, sigmaOs).forEach((score, i) => {
    const { profit } = backtester.trades(rule, sigmaOs[i]);
    for (const [name, part] of Object.entries(splitRows(rule, bars.open.length))) {
      const plain = performanceOf(profit, bars.open, part, rule.periodsPerYear);
      expect(score[name]).toEqual({
        return: expect.closeTo(plain.return, 13),
        sharpe: Number.isNaN(plain.sharpe) ? NaN : expect.closeTo(plain.sharpe, 7),
        maxDrawdown: expect.closeTo(plain.maxDrawdown, 13),
      });
    }
  });
}

describe('the kernel', () => {
  it('replays a run of cells as the plain statement trades each', () => {
    const sigmaOs = fc.array(sigmaO, { minLength: 1, maxLength: 5 });
    fc.assert(
      fc.property(
        rules('described', 'published'),
        sigmaOs,
        fc.constantFrom(141, 1100),
        (rule, values, rows) => {
          const bars = simulatedBars(rows, 1, { level: 500 });
          const historyOf = new OuKalmanBacktester(bars).histories(rule, Float64Array.from(values));
          values.forEach((value, cell) => {
            const plain = new OuKalmanBacktester(bars).trades(rule, value).profit.subarray(rule.warmup);
            const { held, profit } = historyOf(cell);
            const fromHeld = held.map((side, row) => {
              const open = bars.open[rule.warmup + row];
              const close = bars.close[rule.warmup + row];
              return side && side * (close - open) - rule.costBps * 1e-4 * open;
            });
            expect([profit.join(), fromHeld.join()]).toEqual([plain.join(), plain.join()]);
          });
        },
      ),
      { numRuns: 20 },
    );
  });

  it('equals the plain statement of the rule', () => {
    const rows = fc.constantFrom(141, 1024, 1025, 2500);
    fc.assert(
      fc.property(
        rules('described'),
        fc.array(sigmaO, { minLength: 1 }),
        rows,
        fc.nat(),
        (rule, sigmaOs, length, seed) =>
          expectPlainScores(simulatedBars(length, seed, { level: 500 }), rule, sigmaOs),
      ),
    );
  });

  it.each([1e-12, 1, 1e12])(
    'equals it through a halt and a bad tick, for any σ_o, on prices near %d',
    (unit) => {
      const { open, close } = simulatedBars(400, 1);
      open.fill(open[100], 100, 170);
      open[250] *= 1e4;
      close[250] = open[250];
      const bars = { open: open.map((price) => unit * price), close: close.map((price) => unit * price) };
      const sigmaOs = [1e-300, 1e-9, 1e-4, 0.1, 1, 10, 1e6, 1e300].map((value) => unit * value);
      expectPlainScores(bars, RULE, sigmaOs);
    },
  );

  it('gives a cell the same bits in any lane, batch or company', () => {
    const bars = simulatedBars(1300, 1);
    const sigmaOs = Array.from({ length: 515 }, (_, i) => 0.01 * 1.02 ** i);
    const backtester = new OuKalmanBacktester(bars);
    scores(backtester, { ...RULE, lookback: 77, refit: 'once' }, [1, 2, 3]);
    const together = scores(backtester, RULE, sigmaOs);
    expect(scores(backtester, RULE, sigmaOs.slice(1))).toEqual(together.slice(1));
    for (const i of [0, 1, 255, 256, 514]) expect(scoreAlone(bars, RULE, sigmaOs[i])).toEqual(together[i]);
  });

  it('scores a case worked by hand', () => {
    // Flat opens are never below the forecast, so it is always short: profits of 1, −3, 1 and then 2.
    const bars = {
      open: new Float64Array(7).fill(100),
      close: Float64Array.of(100, 100, 100, 99, 103, 99, 98),
    };
    const sharpe = (-1 / 3 / Math.sqrt(16 / 3)) * Math.sqrt(252);
    expect(scoreAlone(bars, { ...RULE, warmup: 3, holdout: 1 }, 1)).toEqual({
      train: { return: -0.01, sharpe: expect.closeTo(sharpe, 12), maxDrawdown: 0.03 },
      test: { return: 0.02, sharpe: NaN, maxDrawdown: 0 },
    });
  });
});

describe('neither variant looks ahead', () => {
  const both = rules('described', 'published');

  it('changing prices after an open changes no trade up to it', () => {
    fc.assert(
      fc.property(both, sigmaO, fc.integer({ min: 41, max: 198 }), (rule, value, row) => {
        const bars = simulatedBars(200, row);
        const [before, after] = [bars, changedFrom(bars, row, { opens: row + 1 })].map((each) =>
          new OuKalmanBacktester(each).trades(rule, value),
        );
        expect(after.forecast.subarray(0, row + 1)).toEqual(before.forecast.subarray(0, row + 1));
        expect(after.profit.subarray(0, row)).toEqual(before.profit.subarray(0, row));
        expect(after.profit[row]).not.toBe(before.profit[row]);
      }),
    );
  });

  it("changing the holdout's prices changes no train metric", () => {
    fc.assert(
      fc.property(both, sigmaO, fc.nat(), (rule, value, seed) => {
        const bars = simulatedBars(200, seed);
        const [before, after] = [bars, changedFrom(bars, 200 - rule.holdout)].map((each) =>
          scoreAlone(each, rule, value),
        );
        expect(after.train).toEqual(before.train);
        expect(after.test).not.toEqual(before.test);
      }),
    );
  });
});

describe.each(['described', 'published'])('the %s variant', (variant) => {
  it('has no Sharpe ratio on constant prices, and still pays its costs', () => {
    const flat = new Float64Array(3000).fill(1234.56);
    const { test } = scoreAlone(
      { open: flat, close: flat },
      { ...RULE, variant, holdout: 2000, costBps: 1 },
      1,
    );
    expect(test).toEqual({
      return: expect.closeTo(-0.2, 12),
      sharpe: NaN,
      maxDrawdown: expect.closeTo(0.2, 12),
    });
  });

  it('reaches its limits at the smallest and largest σ_o', () => {
    const backtester = new OuKalmanBacktester(simulatedBars(200, 1));
    const rule = { ...RULE, variant };
    expect(scores(backtester, rule, [Number.MIN_VALUE, Number.MAX_VALUE])).toEqual(
      scores(backtester, rule, [1e-25, 1e25]),
    );
    for (const value of [Number.MIN_VALUE, Number.MAX_VALUE]) {
      expect(backtester.trades(rule, value).forecast.every(Number.isFinite)).toBe(true);
    }
  });
});
