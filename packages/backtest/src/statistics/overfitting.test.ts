import { mean, Random, sharpeRatio, standardDeviation } from '@calfarm/numerics';
import { describe, expect, it } from 'vitest';
import { CrossValidation, overfittingProbability } from './cross-validation.ts';
import { deflatedSharpe, luckySharpe } from './deflated-sharpe.ts';
import { WalkForward } from './walk-forward.ts';

function noise(cells, rows, seed) {
  const random = new Random('noise', seed);
  return Array.from({ length: cells }, () => Float64Array.from({ length: rows }, () => random.normal()));
}

function ranksOf(cells) {
  const validation = new CrossValidation(cells.length);
  for (const profits of cells) validation.add({ profits });
  return validation.relativeRanks();
}

/** The definition, with every half cut out and scored afresh. */
function plainRanks(cells) {
  const size = Math.floor(cells[0].length / 16);
  const sharpes = (mask) =>
    cells.map((returns) => {
      const half = returns.subarray(-16 * size).filter((_, row) => (mask >> Math.floor(row / size)) & 1);
      return mean(half) / standardDeviation(half);
    });
  const masks = [...new Array(2 ** 16).keys()].filter(
    (mask) => mask.toString(2).replaceAll('0', '').length === 8,
  );
  return Float64Array.from(masks, (mask) => {
    const inside = sharpes(mask);
    const outside = sharpes(~mask);
    const own = outside[inside.indexOf(Math.max(...inside))];
    const count = (test) => outside.filter(test).length;
    return (count((other) => other < own) + (count((other) => other === own) + 1) / 2) / (cells.length + 1);
  });
}

describe('the Sharpe ratio', () => {
  it('is the mean over the sample standard deviation', () => {
    expect(sharpeRatio({ profits: Float64Array.of(1, 4, 9), capital: Float64Array.of(1, 2, 3) })).toBe(2);
  });

  it.each([[[0.1]], [[0, 0]], [new Array(100_000).fill(0.1)]])('is empty without variance', (returns) => {
    expect(sharpeRatio({ profits: Float64Array.from(returns) })).toBeNaN();
  });
});

describe('the deflated Sharpe ratio', () => {
  it('gives the example of Bailey and López de Prado, to its four digits', () => {
    const record = { sharpe: 2.5 / Math.sqrt(250), skewness: -3, kurtosis: 10, periods: 1250 };
    expect(deflatedSharpe(record, { count: 100, deviation: Math.sqrt(0.5 / 250) })).toBeCloseTo(0.9004, 4);
  });

  it('expects of 1,000 trials about the mean of their maximum', () => {
    // The largest of 1,000 standard normals has mean 3.2414; the formula is an approximation good to 0.05.
    expect(luckySharpe({ count: 1000, deviation: 1 })).toBeCloseTo(3.2414, 1);
  });
});

describe('the probability of backtest overfitting', () => {
  it('ranks as the definition does, with spare rows, twins, and cells that differ in one block', () => {
    const [first, second, third] = noise(3, 37, 1);
    const cells = [first, second, first.slice(), third, second.with(36, 2)];
    const ranks = ranksOf(cells);
    expect(ranks).toHaveLength(12_870);
    expect(ranks.sort()).toEqual(plainRanks(cells).sort());
  });

  it('is 0 when one cell is far better, even beside one that never trades', () => {
    const cells = [new Float64Array(320), ...noise(9, 320, 2)];
    cells[4] = cells[4].map((value) => value + 2);
    expect(overfittingProbability(ranksOf(cells))).toBe(0);
  });

  it('is 1 when what wins one half must lose the other', () => {
    const cells = noise(10, 320, 3).map((returns) => returns.map((value) => value - mean(returns)));
    expect(overfittingProbability(ranksOf(cells))).toBe(1);
  });

  it('averages a half over cells without skill', () => {
    // One draw has a standard deviation of about 0.22, so 60 have a standard error of 0.03.
    const draws = Array.from({ length: 60 }, (_, seed) =>
      overfittingProbability(ranksOf(noise(10, 64, seed))),
    );
    expect(Math.abs(mean(draws) - 0.5)).toBeLessThan(0.09);
  });
});

describe('the walk-forward', () => {
  function walked(terms, ...cells) {
    const walk = new WalkForward(cells[0].length, { measure: 'Return', perYear: 252, ...terms });
    for (const profits of cells) walk.add(Float64Array.from(profits));
    return walk;
  }

  it('trades each block with the leader so far, drops spare rows first, and gives ties to the earlier cell', () => {
    const capital = new Float64Array(7).fill(8);
    const walk = walked({ capital }, [0, 1, 1, 1, 1, 1, 1], [99, 0, 2, 3, -9, 20, 5]);
    expect(walk.choices).toEqual([0, 0, 1, 0, 1]);
    expect([...walk.profits]).toEqual([1, 1, -9, 1, 5]);
    expect(walk.equity().at(-1)).toBe(-1 / 8);
  });

  it('compounds returns, with the cash rate that was taken off them', () => {
    expect(walked({ cashRate: 0.01 }, Array(6).fill(0.09)).equity().at(-1)).toBeCloseTo(1.1 ** 5 - 1, 14);
  });

  const equityOf = (returns) => returns.reduce((path, value) => [...path, path.at(-1) * (1 + value)], [1]);
  const drawdown = (returns) =>
    Math.max(...equityOf(returns).map((value, row, path) => 1 - value / Math.max(...path.slice(0, row + 1))));

  it.each([
    ['Return', (returns) => equityOf(returns).at(-1)],
    ['Sharpe', (returns) => mean(returns) / standardDeviation(returns)],
    ['Sortino', (returns) => mean(returns) / Math.hypot(...returns.map((value) => Math.min(value, 0)))],
    ['Calmar', (returns) => (equityOf(returns).at(-1) ** (252 / returns.length) - 1) / drawdown(returns)],
    ['MaxDrawdown', (returns) => -drawdown(returns)],
    ['Volatility', (returns) => -standardDeviation(returns)],
  ])('chooses by %s, on rolling or growing windows', (measure, score) => {
    const cells = noise(8, 123, 4).map((returns) => [...returns].map((value) => value / 100));
    const bestOn = (start, end) => {
      const scores = cells.map((returns) => score(returns.slice(start, end)));
      return scores.indexOf(Math.max(...scores));
    };
    expect(walked({ measure, train: 30, test: 20 }, ...cells).choices).toEqual(
      [43, 63, 83, 103].map((row) => bestOn(row - 30, row)),
    );
    expect(walked({ measure }, ...cells).choices).toEqual([23, 43, 63, 83, 103].map((row) => bestOn(3, row)));
  });

  it.each([
    [5, {}, /at least 6 trading rows/],
    [100, { train: 90, test: 20 }, /at least 110 trading rows/],
    [5000, { test: 1 }, /the limit is 1000/],
  ])('says why %i rows cannot be walked with %o', (rows, windows, reason) => {
    expect(WalkForward.obstacle(rows, windows)).toMatch(reason);
  });
});
