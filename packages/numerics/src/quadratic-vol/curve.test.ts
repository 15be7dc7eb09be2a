import { describe, expect, it } from 'vitest';
import { localVolatility, realRoots, rootConfiguration, volatilityPolynomial } from './curve.ts';

const curve = (q, s) => ({ sigma0: 0.25, q, s, x0: 100 });

describe('a quadratic volatility curve', () => {
  it.each([
    [0, 2, 'complex-roots', []],
    [0.2, 0.02, 'single-root', [-900]],
    [0, -2, 'two-real-roots', [0, 200]],
    [1.1, 0.2, 'two-real-roots', [-900, 0]],
    [1, 0, 'linear', [0]],
    [0, 0, 'constant', []],
  ])('with q = %d and s = %d is %s', (q, s, configuration, roots) => {
    expect(rootConfiguration({ q, s })).toBe(configuration);
    expect(realRoots(curve(q, s))).toEqual(roots.map((root) => (root === 0 ? 0 : expect.closeTo(root, 10))));
  });

  it('keeps the near root accurate as s → 0', () => {
    expect(realRoots(curve(2, 1e-15))[1]).toBeCloseTo(50, 12);
  });

  it('is its polynomial in the price', () => {
    const { constant, linear, quadratic } = volatilityPolynomial(curve(-0.5, 2.5));
    expect(constant + linear * 70 + quadratic * 70 ** 2).toBeCloseTo(
      localVolatility(curve(-0.5, 2.5), 70),
      12,
    );
  });
});
