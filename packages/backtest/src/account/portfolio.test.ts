import { mean, Random, standardDeviation } from '@calfarm/numerics';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { simulatedBars } from '../../../numerics/test/bars.ts';
import { sma } from '../indicators/indicators.ts';
import { historyOf, tradesOf } from './history.ts';
import { Portfolio } from './portfolio.ts';

const ROWS = 120;
const FREE = { warmup: 0, costBps: 0, fill: 'close', cashRate: 0, borrowSpread: 0 };
const total = (values) => values.reduce((sum, value) => sum + value, 0);

/** The price at which a position leaves within a row, or null. */
function stopPrice({ side, entry, best, loss, profit, trail }, open, high, low) {
  const stops = [loss && entry * (1 - side * loss), trail && best * (1 - side * trail)].filter(Boolean);
  const stop = side * Math.max(...stops.map((level) => side * level));
  const target = profit ? entry * (1 + side * profit) : side * Infinity;
  if (side * open <= side * stop || side * open >= side * target) return open;
  if (side > 0 ? low <= stop : high >= stop) return stop;
  return (side > 0 ? high >= target : low <= target) ? target : null;
}

/** Cash and shares, as a broker keeps them. The costs are taken off the returns alone. */
function bookkeeping(assets, { positions, rebalance = [], stops = [0, 0, 0], dayEnds = [] }, terms) {
  const target = (a, t) => (t < terms.warmup || Number.isNaN(assets[a].close[t]) ? 0 : positions[a][t] || 0);
  const lastClose = (a, t) => assets[a].close.subarray(0, t + 1).findLast((price) => price > 0) ?? 1;
  const books = assets.map(() => ({ shares: 0 }));
  const worth = (prices) => cash + total(books.map(({ shares }, a) => shares * prices[a]));
  const rows = [];
  let cash = 1000;
  for (let t = terms.warmup + 1; t < ROWS; t++) {
    const atOpen = terms.fill === 'open' || dayEnds[t - 1];
    const prices = assets.map(({ open }, a) => (atOpen && open[t]) || lastClose(a, t - 1));
    const start = worth(assets.map((_, a) => lastClose(a, t - 1)));
    const equity = worth(prices);
    const changed = assets.map((_, a) => target(a, t - 1) !== target(a, t - 2));
    const isOrdered = changed.includes(true) || rebalance.includes(t - 1) || dayEnds[t - 1];
    let turnover = 0;
    books.forEach((book, a) => {
      const { close, missing } = assets[a];
      const pricedOn = atOpen ? t : t - 1;
      if (changed[a]) book.isStopped = false;
      book.isDue ||= isOrdered;
      if (!book.isDue || (close[t - 1] > 0 && (missing?.[pricedOn] || !(close[pricedOn] > 0)))) return;
      const shares = ((book.isStopped ? 0 : target(a, t - 1)) * equity) / prices[a];
      const [loss, profit, trail] = stops.map((stop) => stop[a]?.[t - 1] ?? stop);
      if (!(shares * book.shares > 0))
        book.stops = { side: Math.sign(shares), entry: prices[a], best: prices[a], loss, profit, trail };
      turnover += (Math.abs(shares - book.shares) * prices[a]) / equity;
      cash -= (shares - book.shares) * prices[a];
      Object.assign(book, { shares, isDue: false });
    });
    const values = books.map(({ shares }, a) => shares * prices[a]);
    const loan = Math.max(total(values.filter((value) => value > 0)) - equity, 0);
    cash += terms.cashRate * cash - terms.borrowSpread * (loan - total(values.filter((value) => value < 0)));
    let sold = 0;
    books.forEach((book, a) => {
      const { open, high, low, close, missing } = assets[a];
      if (book.shares === 0) return;
      const stopped = close[t] > 0 && !missing?.[t] && stopPrice(book.stops, open[t], high[t], low[t]);
      const exit = stopped || (dayEnds[t] && lastClose(a, t));
      if (close[t] > 0 && !missing?.[t])
        book.stops.best =
          book.shares > 0 ? Math.max(book.stops.best, high[t]) : Math.min(book.stops.best, low[t]);
      if (!exit) return;
      sold += Math.abs(book.shares * exit);
      cash += book.shares * exit;
      Object.assign(book, { shares: 0, isStopped: Boolean(stopped) });
    });
    const end = worth(assets.map((_, a) => lastClose(a, t)));
    turnover += sold / end;
    const held = values.map((value) => value / equity);
    rows.push({ held, turnover, value: end / start - 1 - terms.costBps * 1e-4 * turnover });
  }
  return rows;
}

function scoreOf(rows, cashRate) {
  const excess = rows.map(({ value }) => value - cashRate);
  const path = rows.reduce((so, { value }) => [...so, so.at(-1) * (1 + value)], [1]);
  return {
    equity: path.at(-1),
    ...(standardDeviation(excess) > 1e-9 && {
      sharpe: mean(excess) / standardDeviation(excess),
      volatility: standardDeviation(excess),
    }),
    ...(Math.min(...excess) < -1e-6 && {
      sortino: mean(excess) / Math.sqrt(mean(excess.map((value) => Math.min(value, 0) ** 2))),
    }),
    maxDrawdown: Math.max(...path.map((value, t) => 1 - value / Math.max(...path.slice(0, t + 1)))),
    trades: rows.filter(({ turnover }) => turnover > 1e-12).length,
    turnover: mean(rows.map(({ turnover }) => turnover)),
    exposure: mean(rows.map(({ held }) => total(held.map(Math.abs)))),
  };
}

/** Listed from `start` to before `end`, and without the rows in `gaps`. */
function assetOf(key, { start = 0, end = ROWS, gaps = [] } = {}) {
  const { open, close } = simulatedBars(ROWS, key);
  const high = close.map((price, t) => 1.004 * Math.max(price, open[t]));
  const low = close.map((price, t) => 0.995 * Math.min(price, open[t]));
  const missing = new Uint8Array(ROWS);
  for (const t of gaps) {
    open[t] = high[t] = low[t] = close[t] = close[t - 1];
    missing[t] = 1;
  }
  for (const column of [open, high, low, close]) column.fill(NaN, 0, start).fill(NaN, end);
  return { open, high, low, close, ...(gaps.length > 0 && { missing }) };
}

const MARKETS = [
  [assetOf('a')],
  [assetOf('b')],
  [assetOf('c'), assetOf('d')],
  [
    assetOf('e', { start: 30 }),
    assetOf('f', { end: 70 }),
    assetOf('g', { gaps: [20, 21, 22, 50, 71, 90, 91] }),
  ],
];

function sticky(random, values, chance = 0.08) {
  let value = values[0];
  return Float64Array.from({ length: ROWS }, () =>
    random.uniform() < chance ? (value = values[random.bits() % values.length]) : value,
  );
}

function signalOf(assets, { seed, sides, rebalances, stops, isFlatOvernight }) {
  const random = new Random('signal', seed);
  const rows = [...Array(ROWS).keys()];
  return {
    positions: assets.map(() => sticky(random, sides)),
    rebalance: rebalances ? rows.filter((t) => t % 7 === 0) : [],
    stops: stops ? [stops, 2 * stops, assets.map(() => sticky(random, [0.012, 0, 0.03], 0.3))] : undefined,
    dayEnds: isFlatOvernight ? rows.map((t) => Number(t % 5 === 4)) : undefined,
  };
}

const rarely = (value, usual) => fc.constantFrom(usual, usual, value);
const rules = fc.record({
  seed: fc.nat(),
  sides: fc.constantFrom([1, 0, NaN], [1, 0], [1, -1, 0, NaN, 0.5, 2]),
  rebalances: fc.boolean(),
  stops: rarely(0.015, 0),
  isFlatOvernight: rarely(true, false),
});
const allTerms = fc.record({
  warmup: fc.nat(20),
  costBps: fc.constantFrom(0, 7),
  fill: fc.constantFrom('open', 'close'),
  cashRate: rarely(2e-4, 0),
  borrowSpread: rarely(1e-4, 0),
});
const near = (values) => values.map((value) => expect.closeTo(value, 11));

describe('Portfolio', () => {
  it('agrees with a book of cash and shares, and gives the same bits whatever it did before', () => {
    const used = new Portfolio();
    fc.assert(
      fc.property(fc.constantFrom(...MARKETS), rules, allTerms, fc.nat(30), (assets, rule, terms, extra) => {
        const signal = signalOf(assets, rule);
        const split = 70 + extra;
        const start = terms.warmup + 1;
        const rows = bookkeeping(assets, signal, terms);
        const scores = used.open(assets).hold(signal, terms).score(split);
        expect(scores).toEqual(new Portfolio().open(assets).hold(signal, terms).score(split));
        [rows.slice(0, split - start), rows.slice(split - start)].forEach((part, i) => {
          for (const [name, value] of Object.entries(scoreOf(part, terms.cashRate)))
            expect(scores[i][name], name).toBeCloseTo(value, 9);
        });
        const { returns, held } = historyOf(used.holdings(), start, split);
        expect([...returns.subarray(start)]).toEqual(near(rows.map(({ value }) => value)));
        held.forEach((weights, a) =>
          expect([...weights.subarray(start)]).toEqual(near(rows.map((row) => row.held[a]))),
        );
      }),
      { numRuns: 300 },
    );
  });

  it('makes trades whose returns compound to the equity, where they do not overlap', () => {
    const portfolio = new Portfolio().open(MARKETS[0]);
    fc.assert(
      fc.property(rules, fc.constantFrom('open', 'close'), (rule, fill) => {
        portfolio.hold(signalOf(MARKETS[0], rule), { ...FREE, fill });
        const trades = tradesOf(MARKETS[0], portfolio.fills(), { costBps: 0, split: ROWS });
        const [{ equity }] = portfolio.score(ROWS);
        expect(trades.reduce((product, trade) => product * (1 + trade.return), 1)).toBeCloseTo(equity, 11);
      }),
      { numRuns: 40 },
    );
  });

  it('earns on a short what its prices say, however they wandered', () => {
    const assets = [{ close: Float64Array.of(14.26, 20, 9, 18, 12.63) }];
    const held = new Portfolio().open(assets).hold({ positions: [[-1, -1, -1, -1, -1]] }, FREE);
    const profit = 1 - 12.63 / 14.26;
    expect(held.score(5)[0]).toMatchObject({ equity: expect.closeTo(1 + profit, 14), trades: 1 });
    expect(tradesOf(assets, held.fills(), { costBps: 0, split: 5 })).toMatchObject([
      {
        side: 'short',
        entryPrice: 14.26,
        exitPrice: 12.63,
        exitRow: null,
        return: expect.closeTo(profit, 14),
      },
    ]);
  });

  it.each(['close', 'open'])('holds nothing from its ruin to the next order, filled at the %s', (fill) => {
    const close = Float64Array.of(1, 1, 3, 1, 0.5, 1);
    const open = Float64Array.of(1, 1, 2.5, 3, 1, 0.5);
    const held = new Portfolio().open([{ open, close }]);
    held.hold({ positions: [[-1, -1, -1, -1, 1, 1]] }, { ...FREE, fill });
    expect([...held.holdings().returns.subarray(1)]).toEqual([0, -1, 0, 0, 1]);
    expect(held.score(5)).toMatchObject([{ equity: 0, maxDrawdown: 1 }, { equity: 2 }]);
  });

  it('sells an asset that ends at its last close, and wants nothing of it or of one that was stopped', () => {
    const assets = MARKETS[3];
    const positions = assets.map(({ close }) => close.map(() => 0.3));
    const held = new Portfolio().open(assets).hold({ positions }, FREE);
    expect(tradesOf(assets, held.fills(), { costBps: 0, split: ROWS })).toMatchObject([
      { asset: 1, exitRow: 69, exitPrice: assets[1].close[69], rows: 69 },
      { asset: 2, exitRow: null },
      { asset: 0, entryRow: 30, exitRow: null },
    ]);
    expect(held.nextWeights()).toEqual([0.3, 0, 0.3]);
    expect(held.hold({ positions, stops: [0, 0, 1e-6] }, FREE).nextWeights()).toEqual([0, 0, 0]);
  });

  it('crosses two averages exactly as they compare, through ties, flat stretches and a collapse', () => {
    const random = new Random('ticks', 1);
    let cents = 1000;
    const close = Float64Array.from({ length: 3001 }, (_, t) => {
      if (t < 900 || t > 1300) cents += (random.bits() % 3) - 1;
      return (cents / 100) * (t < 2500 ? 1 : 1e-12);
    });
    const portfolio = new Portfolio().open([{ close }]);
    fc.assert(
      fc.property(fc.integer({ min: 1, max: 40 }), fc.integer({ min: 2, max: 400 }), (fast, slow) => {
        const steady = sma(close, slow);
        const sides = sma(close, fast).map((quick, t) => Math.sign(quick - steady[t]) || 0);
        expect(portfolio.cross(fast, slow, -1).findIndex((side, t) => side !== sides[t])).toBe(-1);
      }),
    );
  });
});
