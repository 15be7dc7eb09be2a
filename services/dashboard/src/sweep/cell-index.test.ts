import { Grid } from '@calfarm/core';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { cellIndex } from './cell-index.ts';

it('finds a row’s cell on lists, and on rising and falling ranges', () => {
  const grid = new Grid({
    type: ['put', 'call'],
    fixed: 3,
    falling: { from: 1, to: -1, step: -0.001 },
    noise: { from: 0.01, to: 100, count: 10_000, scale: 'log' },
  });
  fc.assert(
    fc.property(fc.nat(3), fc.nat(grid.size - 1), (group, offset) => {
      expect(cellIndex(grid, group, grid.sweptAt(offset))).toBe(group * grid.size + offset);
    }),
  );
});
