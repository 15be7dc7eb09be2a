import { Matrix } from 'ml-matrix';
import { millsRatio, SQRT_TWO_PI } from '../../methods/special/normal.ts';
import type { OptionType } from '../../options/black-scholes.ts';
import { shapeOf, type StandardMoments } from '../../polynomial/diffusion/shape.ts';
import { type Component, normalMixture, orthonormalPolynomials } from './bilateral-gamma.ts';

/** A law of X, as a bilateral gamma weight times a polynomial. It can be negative in the tails. */
export interface DensityExpansion {
  /** The integral of (e^X − e^k)⁺ for a call, or (e^k − e^X)⁺ for a put. Null where it overflows. */
  payoff(type: OptionType, k: number): number | null;
  density(x: number): number;
}

/**
 * The expansion that shares the law's moments up to `order`, on the weight that shares its mean, variance and
 * excess kurtosis C (Filipović, Mayerhofer and Schneider, "Density Approximations for Multivariate Affine
 * Jump-Diffusion Processes"). Null where there is no such weight (C ≤ 0) or e^X has no mean under it.
 */
export function expandDensity(law: StandardMoments, order: number): DensityExpansion | null {
  const { mean, moments } = law;
  const { excessKurtosis } = shapeOf(law);
  const deviation = Math.sqrt(law.variance);
  if (!moments || !excessKurtosis || !(Math.sqrt(6 / excessKurtosis) > deviation)) return null;

  const basis = orthonormalPolynomials(excessKurtosis, order);
  const coordinates = basis.mmul(Matrix.columnVector(moments.slice(0, order + 1)));
  const polynomial = coordinates.transpose().mmul(basis).getRow(0);
  const mixture = normalMixture(excessKurtosis, { tilt: deviation, degree: order });

  return {
    payoff(type, k) {
      const side = type === 'call' ? 1 : -1;
      const edge = (k - mean) / deviation;
      const asset = tailIntegral(mixture, polynomial, { edge, side, shift: mean, tilt: deviation });
      const cash = tailIntegral(mixture, polynomial, { edge, side, shift: k, tilt: 0 });
      return Number.isFinite(asset - cash) ? side * (asset - cash) : null;
    },
    density(x) {
      const y = (x - mean) / deviation;
      const weight = mixture.reduce(
        (sum, { variance, logWeight }) =>
          sum + Math.exp(logWeight - (y * y) / (2 * variance)) / Math.sqrt(variance),
        0,
      );
      return (
        (weight * polynomial.reduceRight((sum, coefficient) => sum * y + coefficient)) /
        (SQRT_TWO_PI * deviation)
      );
    },
  };
}

/**
 * ∫ e^(shift + tilt·y)·polynomial(y)·weight(y) dy above `edge` (side 1) or below it (side −1). The exponential only
 * shifts each normal law, whose partial moments then follow from integrating by parts.
 */
function tailIntegral(
  mixture: Component[],
  polynomial: number[],
  { edge, side, shift, tilt }: Record<'edge' | 'side' | 'shift' | 'tilt', number>,
): number {
  let total = 0;
  for (const { variance, logWeight } of mixture) {
    const deviation = Math.sqrt(variance);
    const centre = tilt * variance;
    const logMass = shift + logWeight + (tilt * centre) / 2;
    const depth = (side * (edge - centre)) / deviation;
    const atEdge = Math.exp(logMass - (depth * depth) / 2) / SQRT_TWO_PI;
    const beyond = atEdge === 0 ? 0 : atEdge * millsRatio(Math.abs(depth));
    let moment = depth >= 0 ? beyond : Math.exp(logMass) - beyond;
    let earlier = 0;
    let boundary = side * deviation * atEdge;
    for (let n = 0; n < polynomial.length; n++) {
      total += polynomial[n] * moment;
      const next = centre * moment + n * variance * earlier + boundary;
      earlier = moment;
      moment = next;
      boundary *= edge;
    }
  }
  return total;
}
