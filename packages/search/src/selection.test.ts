import { Grid } from '@calfarm/core';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { checkSearch } from './methods.ts';
import { offsetFinder, selectCells, selectedPositions } from './selection.ts';

const select = (grid, where, search?) => selectCells(grid, { where: [where], search, seed: 1 }, 1e8);
const wide = { from: 0, to: 1e6 };

describe('where', () => {
  it('gives the rows that a filter of the grid gives, from any offset', () => {
    const sizes = fc.array(fc.integer({ min: 1, max: 7 }), { minLength: 4, maxLength: 4 });
    const named = fc.subarray([0, 1, 2, 3]);
    fc.assert(
      fc.property(sizes, named, fc.integer({ min: 1, max: 9 }), fc.nat(), (sizes, named, modulus, start) => {
        const grid = new Grid({
          k: modulus,
          ...Object.fromEntries(sizes.map((n, i) => [`x${i}`, { from: 0, to: n - 1 }])),
        });
        const selection = select(grid, `(0${named.map((i) => ` + x${i}`).join('')}) % k == 0`);
        const all = Array.from({ length: grid.size }, (_, offset) => grid.positionsOf(offset));
        const rows = all.filter((cell) => named.reduce((sum, i) => sum + cell[i], 0) % modulus === 0);
        const rest = rows.slice(start % rows.length);
        expect(selection.cells).toBe(rows.length);
        expect([...selectedPositions(grid, selection, start % rows.length, rest.length)]).toEqual(
          sizes.flatMap((_, axis) => rest.map((cell) => cell[axis])),
        );
        expect(all.map(offsetFinder(grid, selection))).toEqual(all.map((cell) => rows.indexOf(cell)));
      }),
      { numRuns: 60 },
    );
  });

  it('finds a few rows among many combinations', () => {
    const grid = new Grid({ a: { from: 0, to: 299 }, free: [1, 2], b: { from: 0, to: 299 } });
    const selection = select(grid, 'a == b and a % 149 == 1');
    expect([...selectedPositions(grid, selection, 0, 6)]).toEqual([
      1, 1, 150, 150, 299, 299, 0, 1, 0, 1, 0, 1, 1, 1, 150, 150, 299, 299,
    ]);
  });

  it('refuses no cell, too many, and almost none of a vast grid', () => {
    expect(() => select(new Grid({ a: [1, 2], b: wide }), 'a > 2')).toThrow('where: no cell meets it');
    expect(() => select(new Grid({ a: [1, 2], b: wide, c: wide }), 'a > 1')).toThrow(
      /the limit is 100,000,000/,
    );
    const search = { method: 'sobol', cells: 10 };
    expect(() => select(new Grid({ a: wide, b: wide }), 'a + b < 3', search)).toThrow(/Almost none meets it/);
  });
});

describe('search', () => {
  it('is completed', () => {
    expect(checkSearch({ method: 'grid' })).toBeUndefined();
    expect(checkSearch({ method: 'sobol', cells: 5 })).toEqual({ method: 'sobol', cells: 5 });
    expect(checkSearch({ method: 'adaptive', cells: 5 }).batch).toBeGreaterThan(0);
  });

  it.each([
    ['sobol', /search: must be like/],
    [{ cells: 5 }, /search.method: must be sobol or adaptive/],
    [{ method: 'tpe', cells: 5 }, /search.method: must be grid, sobol or adaptive/],
    [{ method: 'sobol' }, /search.cells: is required/],
    [{ method: 'sobol', cells: 0.5 }, /search.cells: must be a whole number/],
    [{ method: 'sobol', cell: 5 }, /Did you mean cells/],
    [{ method: 'sobol', cells: 5, batch: 2 }, /does not work in rounds/],
  ])('refuses %j', (given, message) => expect(() => checkSearch(given)).toThrow(message));

  it('refuses too many rounds', () => {
    const search = { method: 'adaptive', cells: 50_000, batch: 1 };
    expect(() => select(new Grid({ a: wide }), 'a > 1', search)).toThrow(/search.batch: must be at least 5/);
  });
});
