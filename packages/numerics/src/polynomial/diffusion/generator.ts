import { Matrix } from 'ml-matrix';
import { pow } from '../../methods/special/pow.ts';
import { matrixExponential } from '../../methods/linear/exponential.ts';

/** A monomial, as the power of each coordinate. */
export type Powers = readonly number[];

export type Polynomial = readonly (readonly [coefficient: number, powers: Powers])[];

/** dX = drift(X)dt + σ(X)dW in any dimension, with covariance = σσᵀ. */
export interface PolynomialDiffusion {
  /** Of degree at most 1. */
  drift: readonly Polynomial[];
  /** Symmetric, of degree at most 2. */
  covariance: readonly (readonly Polynomial[])[];
}

const degreeOf = (powers: Powers): number => powers.reduce((sum, power) => sum + power, 0);

/**
 * Every monomial up to `degree`: by degree, then by the last coordinate's power. In this order the generator
 * is upper triangular when each coordinate is driven only by itself and by earlier ones.
 */
export function monomials(dimension: number, degree: number): Powers[] {
  const upTo = (top: number): number[] => Array.from({ length: top + 1 }, (_, i) => i);
  const ofDegree = (size: number, total: number): Powers[] =>
    size === 1
      ? [[total]]
      : upTo(total).flatMap((last) => ofDegree(size - 1, total - last).map((rest) => [...rest, last]));
  return upTo(degree).flatMap((total) => ofDegree(dimension, total));
}

/** Column j holds the coordinates of 𝒢hⱼ = drift·∇hⱼ + ½·tr(covariance·∇²hⱼ), for the `monomials` hⱼ. */
export function generatorMatrix(diffusion: PolynomialDiffusion, degree: number): Matrix {
  checkShape(diffusion);
  const { drift, covariance } = diffusion;
  const basis = monomials(drift.length, degree);
  const placeOf = placeFinder(basis, degree);
  const generator = Matrix.zeros(basis.length, basis.length);
  basis.forEach((powers, column) => {
    const addProduct = (weight: number, derivative: Powers, polynomial: Polynomial): void => {
      if (weight === 0) return;
      for (const [coefficient, term] of polynomial) {
        const row = placeOf(derivative.map((power, i) => power + term[i]));
        generator.set(row, column, generator.get(row, column) + weight * coefficient);
      }
    };
    powers.forEach((power, i) => {
      const once = powers.with(i, power - 1);
      addProduct(power, once, drift[i]);
      once.forEach((left, j) => addProduct((power * left) / 2, once.with(j, left - 1), covariance[i][j]));
    });
  });
  return generator;
}

/**
 * The moment formula E[p(X_T)] = H(X₀)·exp(T·G)·p (Filipović and Larsson, "Polynomial Diffusions and
 * Applications in Finance"), as a function of any polynomial p up to `degree`.
 */
export function expectation(
  diffusion: PolynomialDiffusion,
  { start, time, degree }: { start: readonly number[]; time: number; degree: number },
): (polynomial: Polynomial) => number {
  const basis = monomials(start.length, degree);
  const placeOf = placeFinder(basis, degree);
  const atStart = basis.map((powers) =>
    powers.reduce((product, power, i) => product * pow(start[i], power), 1),
  );
  const moments = Matrix.rowVector(atStart).mmul(
    matrixExponential(generatorMatrix(diffusion, degree).mul(time)),
  );
  return (polynomial) =>
    polynomial.reduce((sum, [coefficient, powers]) => sum + coefficient * moments.get(0, placeOf(powers)), 0);
}

function placeFinder(basis: Powers[], degree: number): (powers: Powers) => number {
  const keyOf = (powers: Powers): number => powers.reduce((key, power) => key * (degree + 1) + power, 0);
  const places = new Map(basis.map((powers, place) => [keyOf(powers), place]));
  return (powers) => {
    if (degreeOf(powers) > degree) throw new RangeError(`Moments were computed up to degree ${degree} only.`);
    return places.get(keyOf(powers)) as number;
  };
}

function checkShape({ drift, covariance }: PolynomialDiffusion): void {
  const size = drift.length;
  const fits = (polynomials: readonly Polynomial[], degree: number): boolean =>
    polynomials.length === size &&
    polynomials.every((terms) =>
      terms.every(([, powers]) => powers.length === size && degreeOf(powers) <= degree),
    );
  if (!fits(drift, 1) || covariance.length !== size || !covariance.every((row) => fits(row, 2))) {
    throw new RangeError(
      `A polynomial diffusion in ${size} coordinates needs a drift of degree at most 1 and a ${size} × ${size} covariance of degree at most 2.`,
    );
  }
}
