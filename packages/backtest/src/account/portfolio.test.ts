import { mean, Random, standardDeviation } from '@calfarm/numerics';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { simulatedBars } from '../../../numerics/test/bars.ts';
import { Portfolio } from './portfolio.ts';

/** The manual's formulas, row by row. */
function plainBacktest(assets, positions, { warmup, costBps, fill }, [start, end]) {
  const w = (a, t) => (t < warmup ? 0 : positions[a][t] || 0);
  const sum = (term) => assets.reduce((total, asset, a) => total + term(asset, a), 0);
  const returns = [];
  let equity = 1;
  let peak = 1;
  let maxDrawdown = 0;
  let trades = 0;
  let exposure = 0;
  for (let t = start; t < end; t++) {
    const turnover = sum((_, a) => Math.abs(w(a, t - 1) - w(a, t - 2)));
    const gross =
      fill === 'close'
        ? sum(({ close }, a) => w(a, t - 1) * (close[t] / close[t - 1] - 1))
        : (1 + sum(({ open, close }, a) => w(a, t - 2) * (open[t] / close[t - 1] - 1))) *
            (1 + sum(({ open, close }, a) => w(a, t - 1) * (close[t] / open[t] - 1))) -
          1;
    returns.push(gross - costBps * 1e-4 * turnover);
    equity = Math.max(0, equity * (1 + returns.at(-1)));
    peak = Math.max(peak, equity);
    maxDrawdown = Math.max(maxDrawdown, 1 - equity / peak);
    trades += Number(turnover > 0);
    exposure += sum((_, a) => Math.abs(w(a, t - 1))) / (end - start);
  }
  const sharpe = mean(returns) / standardDeviation(returns);
  return { returns, score: { equity, sharpe, maxDrawdown, trades, exposure } };
}

function stickyPositions(rows, seed, sides = [1, -1, 0, NaN, 0.5]) {
  const random = new Random('positions', seed);
  let side = 1;
  return Float64Array.from({ length: rows }, () =>
    random.uniform() < 0.06 ? (side = sides[random.bits() % sides.length]) : side,
  );
}

const terms = fc.record({
  warmup: fc.nat(20),
  costBps: fc.constantFrom(0, 7),
  fill: fc.constantFrom('open', 'close'),
});

describe('Portfolio', () => {
  it('follows the formulas, and gives the same bits whatever it did before', () => {
    const used = new Portfolio();
    const markets = [1, 1, 3].map((count, i) =>
      Array.from({ length: count }, (_, a) => simulatedBars(200 + i, `${i} ${a}`)),
    );
    const part = fc.tuple(fc.integer({ min: 1, max: 30 }), fc.integer({ min: 150, max: 200 }));
    fc.assert(
      fc.property(fc.constantFrom(...markets), terms, part, fc.nat(), (assets, terms, part, seed) => {
        const positions = assets.map(({ close }, a) => stickyPositions(close.length, seed + a));
        const plain = plainBacktest(assets, positions, terms, part);
        used.open(assets).hold(
          assets.map(({ close }) => stickyPositions(close.length, 'other')),
          terms,
        );
        used.score(1, 200);
        const score = used.hold(positions, terms).score(...part);
        expect(score).toEqual(
          new Portfolio()
            .open(assets)
            .hold(positions, terms)
            .score(...part),
        );
        for (const [name, value] of Object.entries(plain.score))
          expect(score[name]).toEqual(Number.isNaN(value) ? NaN : expect.closeTo(value, 12));
        const returns = used.history().returns.subarray(...part);
        expect(Math.max(...plain.returns.map((value, i) => Math.abs(value - returns[i])))).toBeLessThan(
          1e-15,
        );
        expect(used.history().held[0][100]).toBe(positions[0][99] || 0);
      }),
      { numRuns: 60 },
    );
  });

  it('stays ruined after a loss of more than everything', () => {
    const close = Float64Array.of(1, 1, 3, 1, 0.5);
    const held = new Portfolio()
      .open([{ close }])
      .hold([close.map(() => -1)], { warmup: 0, costBps: 0, fill: 'close' });
    expect(held.score(1, 5)).toMatchObject({ equity: 0, maxDrawdown: 1, trades: 1, exposure: 1 });
  });

  it('crosses two curves, and is out where they tie or are not ready', () => {
    const portfolio = new Portfolio().open([simulatedBars(5, 1)]);
    const fast = Float64Array.of(1, 2, 3, 4, 9);
    const slow = Float64Array.of(NaN, 3, 3, 3, 3);
    expect([...portfolio.cross(fast, slow, -1)]).toEqual([0, -1, 0, 1, 1]);
  });
});
