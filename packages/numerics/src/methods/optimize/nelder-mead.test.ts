import { describe, expect, it } from 'vitest';
import { nelderMead } from './nelder-mead.ts';

const search = { start: [-1.2, 1], steps: [0.1, 0.1], tolerance: 1e-15 };

describe('nelderMead', () => {
  it.each([
    ["Rosenbrock's valley", ([x, y]) => 100 * (y - x * x) ** 2 + (1 - x) ** 2],
    ['a kink', ([x, y]) => 5 * Math.abs(x - 1) + (y - 1) ** 2],
    ['a function that is NaN in places', ([x, y]) => (x - 1) ** 2 + y - Math.log(y) - 1],
  ])('finds the minimum of %s at (1, 1)', (_, f) => {
    for (const x of nelderMead(f, search).position) expect(x).toBeCloseTo(1, 6);
  });

  it('stays at the start where the function has no value', () => {
    expect(nelderMead(() => NaN, search)).toEqual({ position: search.start, value: Infinity });
  });
});
