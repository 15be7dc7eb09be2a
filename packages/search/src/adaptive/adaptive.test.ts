import { Grid } from '@calfarm/core';
import { describe, expect, it } from 'vitest';
import { runSearch } from '../rounds.ts';

const names = ['a', 'b', 'c', 'd'];
const fine = Object.fromEntries(names.map((name) => [name, { from: -5, to: 5, step: 0.01 }]));
const sum = (values) => values.reduce((total, value) => total + value);
const offsets = (cell) => names.map((name, i) => cell[name] - (i - 1.3));
const bowl = (cell) => sum(offsets(cell).map((x) => x * x));

/** The least loss among the cells that meet `require`, in the worst of three searches. */
function worstOfBest(loss, { params = fine, cells = 600, batch = 8, where = [], shortfall = () => 0 } = {}) {
  const bests = [1, 2, 3].map((seed) => {
    let best = Infinity;
    runSearch(new Grid(params), { where, seed, search: { method: 'adaptive', cells, batch } }, (cell) => {
      if (shortfall(cell) === 0 && loss(cell) < best) best = loss(cell);
      return { score: -loss(cell), shortfall: shortfall(cell) };
    });
    return best;
  });
  return Math.max(...bests);
}

describe('an adaptive search of 10^12 cells', () => {
  it.each([1, 8, 64])('finds the very cell at the bottom of a slanted valley, in rounds of %i', (batch) => {
    const valley = (cell) => bowl(cell) + 1000 * sum(offsets(cell)) ** 2;
    expect(worstOfBest(valley, { cells: 200, batch })).toBeLessThan(1e-9);
  });

  it('sees past ripples', () => {
    const rippled = (cell) => bowl(cell) + sum(offsets(cell).map((x) => 2 - 2 * Math.cos(2 * Math.PI * x)));
    expect(worstOfBest(rippled)).toBeLessThan(0.05);
  });

  it('goes down steps, and round cells without an answer', () => {
    expect(worstOfBest((cell) => sum(offsets(cell).map((x) => Math.abs(Math.round(x)))))).toBe(0);
    expect(worstOfBest((cell) => (cell.a > -1.3 || cell.b < -1 ? NaN : bowl(cell)))).toBeLessThan(0.01);
  });

  it('finds the choice that is best only at its own optimum', () => {
    const params = { ...fine, mode: ['w', 'x', 'y', 'z'] };
    const loss = (cell) => (cell.mode === 'y' ? bowl({ ...cell, a: cell.a - 5 }) : 1 + bowl(cell));
    expect(worstOfBest(loss, { params })).toBeLessThan(0.01);
  });

  it('ends on the edge that where or require sets', () => {
    // The nearest such cell has each offset at 1.
    const shortfall = (cell) => Math.max(0, 4 - sum(offsets(cell)));
    expect(worstOfBest(bowl, { shortfall })).toBeLessThan(4.1);
    expect(worstOfBest(bowl, { where: ['a + b + c + d >= 4.8'] })).toBeLessThan(4.1);
  });

  it('finds a small region that meets require', () => {
    const shortfall = (cell) => Math.max(0, bowl(cell) - 0.01);
    expect(worstOfBest(({ a }) => a, { shortfall })).toBeLessThan(-1.37);
  });

  it('reads a list of numbers in their order, and copes with choices alone', () => {
    const shuffled = Array.from({ length: 101 }, (_, i) => ((i * 37) % 101) / 10 - 5);
    const lists = Object.fromEntries(names.map((name) => [name, shuffled]));
    expect(worstOfBest(bowl, { params: lists, cells: 100 })).toBeLessThan(1e-9);
    const letters = Object.fromEntries([...'abcdefgh'].map((name) => [name, [...'abcdefgh']]));
    const wrong = (cell) => Object.entries(cell).filter(([name, letter]) => name !== letter).length;
    expect(worstOfBest(wrong, { params: letters, cells: 300 })).toBe(0);
  });
});
