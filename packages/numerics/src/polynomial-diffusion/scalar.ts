import { expectation, type Polynomial } from './generator.ts';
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

// Keeps the generator's entries finite.
const LARGEST_RATE = 1e300;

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

/**
 * The law of X at `time`. Central moments taken from raw ones cancel when the spread is small beside the level.
 * But the mean m(t) and Y = X − m(t) are a polynomial diffusion too, and Y's moments are central already.
 * Null where a moment is beyond the range of floating point.
 */
export function scalarShape(
  { drift: [b, beta], varianceRate: [a, alpha, A] }: ScalarDiffusion,
  x0: number,
  time: number,
): Shape | null {
  if (![b, beta, a, alpha, 2 * A].every((coefficient) => Math.abs(coefficient * time) < LARGEST_RATE))
    return null;
  const meanDrift: Polynomial = [
    [b, [0, 0]],
    [beta, [1, 0]],
  ];
  // a + α(m + Y) + A(m + Y)²
  const rate: Polynomial = [
    [a, [0, 0]],
    [alpha, [1, 0]],
    [alpha, [0, 1]],
    [A, [2, 0]],
    [2 * A, [1, 1]],
    [A, [0, 2]],
  ];
  const expect = expectation(
    {
      drift: [meanDrift, [[beta, [0, 1]]]],
      covariance: [
        [[], []],
        [[], rate],
      ],
    },
    { start: [x0, 0], time, degree: 4 },
  );
  const central = [0, 1, 2, 3, 4].map((power) => expect([[1, [0, power]]]));
  const shape = shapeOf(standardize(expect([[1, [1, 0]]]), 1, central));
  return Object.values(shape).every((value) => value === null || Number.isFinite(value)) ? shape : null;
}
