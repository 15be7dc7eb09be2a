import fc from 'fast-check';
import { expect, it } from 'vitest';
import { Grid } from '../grid/grid.ts';
import { layOutTiles, tileEnd, tileOf } from './tile-layout.ts';

it('ends a run of cells exactly where the tile changes', () => {
  const sizes = fc.array(fc.integer({ min: 2, max: 130 }), { minLength: 1, maxLength: 3 });
  fc.assert(
    fc.property(sizes, fc.nat(), (lengths, place) => {
      const grid = new Grid(
        Object.fromEntries(lengths.map((to, i) => [`axis${i}`, { from: 1, to, step: 1 }])),
      );
      const layout = layOutTiles(grid);
      const start = place % grid.size;
      let end = start;
      while (end < grid.size && tileOf(grid, layout, end) === tileOf(grid, layout, start)) end++;
      expect(tileEnd(grid, layout, start)).toBe(end);
    }),
  );
});
