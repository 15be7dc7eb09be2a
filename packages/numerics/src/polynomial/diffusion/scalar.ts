import { expectation, type Polynomial, type PolynomialDiffusion } from './generator.ts';
import { type Shape, shapeOf, standardize } from './shape.ts';

/** dX = (b + βX)dt + √(a + αX + A·X²)dW */
export interface ScalarDiffusion {
  drift: readonly [b: number, beta: number];
  varianceRate: readonly [a: number, alpha: number, A: number];
}

export interface Reversion {
  kappa: number;
  theta: number;
  sigma: number;
}

// Near the end of a double's range.
const HUGE = 1e300;

const reverting =
  (a: number, alpha: number, A: number) =>
  ({ kappa, theta, sigma }: Reversion): ScalarDiffusion => ({
    drift: [kappa * theta, -kappa],
    varianceRate: [a * sigma * sigma, alpha * sigma * sigma, A * sigma * sigma],
  });

export const scalarPresets = {
  brownian: (): ScalarDiffusion => ({ drift: [0, 0], varianceRate: [1, 0, 0] }),
  ou: reverting(1, 0, 0),
  garch: reverting(0, 0, 1),
  'square-root': reverting(0, 1, 0),
  jacobi: reverting(0, 1, -1),
};

/** The law of X at `time`. Null where a moment is beyond the range of floating point. */
export function scalarShape(diffusion: ScalarDiffusion, x0: number, time: number): Shape | null {
  const [b, beta] = diffusion.drift;
  const [a, alpha, A] = diffusion.varianceRate;
  if (![b, beta, a, alpha, 2 * A].every((coefficient) => Math.abs(coefficient * time) < HUGE)) return null;

  // The terms of αX + A·X² cancel near its second root (Jacobi's 1), so a law that ends there is measured from it.
  const mean = x0 + (b + beta * x0) * (beta === 0 ? time : Math.expm1(beta * time) / beta);
  const origin = Math.abs(mean + alpha / A) < Math.abs(mean) ? -alpha / A : 0;
  const moved: ScalarDiffusion = {
    drift: [b + beta * origin, beta],
    varianceRate: [a, alpha + 2 * A * origin, A],
  };

  const expect = expectation(aroundMean(moved), { start: [x0 - origin, 0], time, degree: 4 });
  const central = [0, 1, 2, 3, 4].map((power) => expect([[1, [0, power]]]));
  const shape = shapeOf(standardize(origin + expect([[1, [1, 0]]]), 1, central));
  const hasUnderflow = central[2] > 0 && central[2] ** 2 < 1 / HUGE;
  return !hasUnderflow && Object.values(shape).every((value) => Number.isFinite(value ?? 0)) ? shape : null;
}

/**
 * Central moments taken from raw ones cancel when the spread is small beside the level. But the mean m(t) and
 * Y = X − m(t) are a polynomial diffusion too, and Y's moments are central already.
 */
function aroundMean({ drift: [b, beta], varianceRate: [a, alpha, A] }: ScalarDiffusion): PolynomialDiffusion {
  const term = (coefficient: number, ofMean: number, ofY: number): Polynomial[number] => [
    coefficient,
    [ofMean, ofY],
  ];
  // a + α(m + Y) + A(m + Y)²
  const rate = [
    term(a, 0, 0),
    term(alpha, 1, 0),
    term(alpha, 0, 1),
    term(A, 2, 0),
    term(2 * A, 1, 1),
    term(A, 0, 2),
  ];
  return {
    drift: [[term(b, 0, 0), term(beta, 1, 0)], [term(beta, 0, 1)]],
    covariance: [
      [[], []],
      [[], rate],
    ],
  };
}
