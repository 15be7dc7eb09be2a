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
  it('trades each block with the leader so far, drops spare rows first, and gives ties to the earlier cell', () => {
    const walk = new WalkForward(7);
    walk.add(Float64Array.of(0, 1, 1, 1, 1, 1, 1));
    walk.add(Float64Array.of(99, 0, 2, 3, -9, 20, 5));
    expect(walk.choices).toEqual([0, 0, 1, 0, 1]);
    expect([...walk.profits]).toEqual([1, 1, -9, 1, 5]);
  });
});
