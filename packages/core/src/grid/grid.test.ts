import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { makeAxis } from './axis.ts';
import { Grid } from './grid.ts';

function valuesOf(range) {
  const { size, at } = makeAxis('x', range);
  return Array.from({ length: size }, (_, i) => at(i));
}

describe('a range with a step', () => {
  it('does not drift', () => {
    const values = valuesOf({ from: -1, to: 1, step: 0.001 });
    expect([values.length, values[1000], values[1300], values[2000]]).toEqual([2001, 0, 0.3, 1]);
  });

  it('stops at or before its end, in either direction', () => {
    expect(valuesOf({ from: 20, to: 100, step: 30 })).toEqual([20, 50, 80]);
    expect(valuesOf({ from: 0.3, to: 0, step: -0.1 })).toEqual([0.3, 0.2, 0.1, 0]);
    expect(valuesOf({ from: 0, to: 1, step: 1 / 3 }).at(-1)).toBe(1);
    expect(valuesOf({ from: 5, to: 5 })).toEqual([5]);
  });

  it('gives the decimals that one would type', () => {
    const whole = fc.integer({ min: -1e7, max: 1e7 });
    fc.assert(
      fc.property(
        whole,
        fc.integer({ min: 1, max: 999 }),
        fc.nat(40),
        fc.nat(8),
        (from, step, steps, places) => {
          const typed = (units) => Number(`${units}e-${places}`);
          const expected = Array.from({ length: steps + 1 }, (_, i) => typed(from + i * step));
          expect(valuesOf({ from: typed(from), to: expected.at(-1), step: typed(step) })).toEqual(expected);
        },
      ),
    );
  });
});

describe('a range with a count', () => {
  it('has both ends, and round values between them', () => {
    expect(valuesOf({ from: -0.3, to: 0.3, count: 7 })).toEqual([-0.3, -0.2, -0.1, 0, 0.1, 0.2, 0.3]);
    expect(valuesOf({ from: 0.01, to: 100, count: 5, scale: 'log' })).toEqual([0.01, 0.1, 1, 10, 100]);
    expect(valuesOf({ from: 2, to: 9, count: 1 })).toEqual([2]);
  });

  it('reaches whole powers of two on a log scale', () => {
    const powers = Array.from({ length: 18 }, (_, i) => 2 ** (6 + i));
    expect(valuesOf({ from: 64, to: 2 ** 23, count: 18, scale: 'log' })).toEqual(powers);
  });
});

describe('a grid', () => {
  it('varies its last axis fastest and keeps fixed values', () => {
    const grid = new Grid({ a: ['x', 'y'], fixed: true, b: { from: 1, to: 3 } });
    expect([grid.size, grid.paramsAt(1), grid.sweptAt(5)]).toEqual([
      6,
      { a: 'x', fixed: true, b: 2 },
      { a: 'y', b: 3 },
    ]);
  });

  it('decodes any cell of a thousand billion without building them', () => {
    const grid = new Grid({ a: { from: 0, to: 999_999 }, b: { from: 0, to: 999_999 } });
    fc.assert(
      fc.property(fc.integer({ min: 0, max: 1e12 - 1 }), (offset) => {
        const { a, b } = grid.paramsAt(offset);
        expect([a * 1e6 + b, grid.offsetOf(grid.positionsOf(offset))]).toEqual([offset, offset]);
      }),
    );
  });
});
