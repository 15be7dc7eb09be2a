// What every search method must do.
import { Grid } from '@calfarm/core';
import { deserialize, serialize } from 'node:v8';
import { describe, expect, it } from 'vitest';
import { checkSearch, SEARCH_METHODS } from './methods.ts';
import { nextRound, runSearch } from './rounds.ts';
import { selectCells } from './selection.ts';

const fine = { from: 0, to: 1, step: 1e-6 };
const vast = { a: fine, b: fine, c: fine, d: { from: 0, to: 1e12 }, mode: ['x', 'y', 'z'], one: [7] };
const small = { a: { from: 0, to: 9 }, b: [3, 1, 2, 9, 5], mode: ['x', 'y', 'z'], on: [true, false] };
const bowl = ({ a, b }) => ({ score: -((a - 0.3) * (a - 0.3) + b * b) });

describe.each(SEARCH_METHODS)('$name', (method) => {
  function picks(params, cells, { where = [], seed = 1, evaluate = bowl, batch = 8 } = {}) {
    const search = checkSearch({ method: method.name, cells, ...(method.defaultBatch && { batch }) });
    const picked = [];
    runSearch(new Grid(params), { where, search, seed }, (cell) => (picked.push(cell), evaluate(cell)));
    expect(new Set(picked.map((cell) => JSON.stringify(cell))).size).toBe(picked.length);
    return picked;
  }

  it('picks distinct cells that meet where, from a grid beyond 2^53', () => {
    const picked = picks(vast, 203, { where: ['a < b', 'mode != "y"'] });
    expect(picked).toHaveLength(203);
    for (const { a, b, d, mode, one } of picked)
      expect(a >= 0 && a < b && b <= 1 && Number.isInteger(d) && 'xz'.includes(mode) && one === 7).toBe(true);
  });

  it('picks every cell if there are too few', () => {
    expect(picks(small, 1000)).toHaveLength(300);
    expect(picks(small, 1000, { where: ['a < b'] })).toHaveLength(120);
    expect(
      picks({ mode: ['x', 'y'], on: [true, false] }, 9, { evaluate: () => ({ score: 1 }) }),
    ).toHaveLength(4);
    expect(picks({ a: 1, b: 2 }, 5)).toHaveLength(1);
  });

  it('finds scarce cells', () => {
    const axis = { from: 0, to: 59 };
    const picked = picks({ a: axis, b: axis, c: axis, d: { from: 0, to: 1e12 } }, 40, {
      where: ['a + b + c == 1'],
    });
    expect(picked.map(({ a, b, c }) => a + b + c)).toEqual(Array(40).fill(1));
  });

  it('depends on the seed, and extends a shorter search', () => {
    const picked = picks(vast, 100);
    expect(picks(vast, 43)).toEqual(picked.slice(0, 43));
    expect(picks(vast, 43, { seed: 2 })).not.toEqual(picked.slice(0, 43));
  });

  it.each([
    ['no answers', () => ({ score: NaN, shortfall: Infinity })],
    ['a plateau', () => ({ score: 0 })],
    ['huge scores', ({ a }) => ({ score: (a - 0.5) * 1.7e308 })],
    ['an unmet require', ({ a, b }) => ({ score: a, shortfall: b < 0.5 ? Infinity : b })],
  ])('copes with %s', (_, evaluate) => {
    const picked = picks(vast, 200, { evaluate });
    expect(picked.filter(({ a }) => a >= 0 && a <= 1)).toHaveLength(200);
  });

  it.runIf(method.defaultBatch)('repeats a round from its stored state', () => {
    const grid = new Grid(vast);
    const choice = { where: [], search: { method: method.name, cells: 200, batch: 10 }, seed: 1 };
    const selection = selectCells(grid, choice, 1e8);
    for (let round = 0, previous = null; round < 20; round++) {
      const stored = serialize(previous);
      const { state, positions } = nextRound(grid, choice, selection, previous);
      expect(nextRound(grid, choice, selection, deserialize(stored)).positions).toEqual(positions);
      expect(nextRound(grid, choice, selection, previous).positions).toEqual(positions);
      previous = { state, scores: positions.slice(0, 10), shortfalls: new Float64Array(10) };
    }
  });
});
