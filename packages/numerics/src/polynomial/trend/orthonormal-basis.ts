import { dot } from '../../methods/linear/dot.ts';

/** One polynomial of a basis that is orthonormal over a set of points. */
export interface BasisPolynomial {
  /** At each of the points. */
  values: Float64Array;
  /** Of the ascending powers of u = (x − centre)/halfWidth. */
  coefficients: Float64Array;
}

export interface OrthonormalBasis {
  centre: number;
  halfWidth: number;
  polynomials: BasisPolynomial[];
}

/** target += factor · source, over the length of the source. */
export function addMultiple(target: Float64Array, factor: number, source: ArrayLike<number>): void {
  for (let i = 0; i < source.length; i++) target[i] += factor * source[i];
}

/**
 * Each polynomial is u times the one before, made orthogonal to all earlier ones (Arnoldi's process).
 * The powers of x, whose matrix is too ill-conditioned to solve with, are never formed.
 */
export function orthonormalBasis(x: ArrayLike<number>, degree: number): OrthonormalBasis {
  const points = Float64Array.from(x);
  if (!Number.isInteger(degree) || degree < 0) throw new RangeError(`A degree cannot be ${degree}.`);
  if (!points.every(Number.isFinite) || !hasDistinct(points, degree + 1)) {
    throw new RangeError(`A polynomial of degree ${degree} needs ${degree + 1} distinct, finite points.`);
  }
  const low = points.reduce((a, b) => Math.min(a, b));
  const high = points.reduce((a, b) => Math.max(a, b));
  const centre = (low + high) / 2;
  const halfWidth = (high - low) / 2 || 1;
  const u = points.map((point) => (point - centre) / halfWidth);

  const polynomials = [normalized({ values: u.map(() => 1), coefficients: Float64Array.of(1) })];
  for (let k = 0; k < degree; k++) {
    const values = polynomials[k].values.map((value, i) => value * u[i]);
    const coefficients = Float64Array.of(0, ...polynomials[k].coefficients);
    for (const earlier of polynomials) {
      const overlap = dot(values, earlier.values);
      addMultiple(values, -overlap, earlier.values);
      addMultiple(coefficients, -overlap, earlier.coefficients);
    }
    polynomials.push(normalized({ values, coefficients }));
  }
  return { centre, halfWidth, polynomials };
}

/** Every polynomial of the basis at x. */
export function basisAt({ centre, halfWidth, polynomials }: OrthonormalBasis, x: number): number[] {
  const u = (x - centre) / halfWidth;
  return polynomials.map(({ coefficients }) => coefficients.reduceRight((sum, each) => sum * u + each));
}

/** Every polynomial of the basis in ascending powers of x, by Horner's rule on polynomials. */
export function basisInPowers({ centre, halfWidth, polynomials }: OrthonormalBasis): Float64Array[] {
  return polynomials.map(({ coefficients }) =>
    coefficients.reduceRight(
      (sum, each) => sum.map((term, j) => (j ? sum[j - 1] / halfWidth : each) - (term * centre) / halfWidth),
      new Float64Array(polynomials.length),
    ),
  );
}

function normalized({ values, coefficients }: BasisPolynomial): BasisPolynomial {
  const norm = Math.sqrt(dot(values, values));
  return { values: values.map((each) => each / norm), coefficients: coefficients.map((each) => each / norm) };
}

function hasDistinct(points: Float64Array, count: number): boolean {
  const seen = new Set<number>();
  return points.some((point) => seen.add(point).size >= count);
}
