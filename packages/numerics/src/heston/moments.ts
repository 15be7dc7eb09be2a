import { expectation, type Polynomial, type PolynomialDiffusion } from '../polynomial/diffusion/generator.ts';
import { standardize, type StandardMoments } from '../polynomial/diffusion/shape.ts';
import { expectedTotalVariance, type HestonModel } from './model.ts';

/**
 * Heston as a polynomial diffusion in (V/level, Y/unit), where Y is ln S with its mean drift taken out, and
 * `level` is the mean variance to expiry. Both coordinates are then of order 1.
 */
function hestonDiffusion(
  { kappa, theta, xi, rho }: HestonModel,
  level: number,
  unit: number,
): PolynomialDiffusion {
  const linear = (constant: number, slope: number): Polynomial => [
    [constant, [0, 0]],
    [slope, [1, 0]],
  ];
  const cross = linear(0, (rho * xi) / unit);
  return {
    drift: [linear((kappa * theta) / level, -kappa), linear(level / (2 * unit), -level / (2 * unit))],
    covariance: [
      [linear(0, (xi * xi) / level), cross],
      [cross, linear(0, level / (unit * unit))],
    ],
  };
}

/** The moments of ln(S_T/F) up to `degree`, which is at least 2. */
export function hestonLogMoments(model: HestonModel, maturity: number, degree: number): StandardMoments {
  const totalVariance = expectedTotalVariance(model, maturity);
  if (totalVariance === 0) return { mean: 0, variance: 0, moments: null };
  const level = totalVariance / maturity;
  const unit = Math.sqrt(totalVariance);
  const expect = expectation(hestonDiffusion(model, level, unit), {
    start: [model.v0 / level, 0],
    time: maturity,
    degree,
  });
  const central = Array.from({ length: degree + 1 }, (_, power) => expect([[1, [0, power]]]));
  return standardize(-totalVariance / 2, unit, central);
}
