import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { tridiagonalSolver } from './tridiagonal.ts';

describe('tridiagonalSolver', () => {
  it('undoes the product with a diagonally dominant matrix', () => {
    const entry = fc.integer({ min: -9, max: 9 });
    fc.assert(
      fc.property(fc.array(fc.tuple(entry, entry, entry), { minLength: 1 }), (rows) => {
        const [lower, upper, x] = [0, 1, 2].map((k) => Float64Array.from(rows, (row) => row[k]));
        const diagonal = x.map(() => 20);
        const values = x.map((_, i) => lower[i] * (x[i - 1] ?? 0) + 20 * x[i] + upper[i] * (x[i + 1] ?? 0));
        tridiagonalSolver({ lower, diagonal, upper })(values);
        values.forEach((value, i) => expect(value).toBeCloseTo(x[i], 12));
      }),
    );
  });

  it('refuses a singular matrix', () => {
    const ones = Float64Array.of(1, 1);
    expect(() => tridiagonalSolver({ lower: ones, diagonal: ones, upper: ones })).toThrow(
      'zero pivot in row 1',
    );
  });
});
