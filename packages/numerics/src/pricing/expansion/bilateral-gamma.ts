// The law with the characteristic function (6/(6 + C·u²))^(3/C): mean 0, variance 1, excess kurtosis C. It is
// a normal law whose variance is gamma distributed, with shape 3/C and mean 1. Working with that mixture avoids
// the density's Bessel function, whose order 3/C − ½ is often large enough to overflow it.
import { CholeskyDecomposition, Matrix } from 'ml-matrix';

/** One normal law of the mixture. */
export interface Component {
  variance: number;
  logWeight: number;
}

// Weights below e^−40 of the largest are left out.
const NEGLIGIBLE = 40;

// Below this log variance a component is a point mass, to 1e-13.
const LEAST_LOG_VARIANCE = -60;

/** E[Yⁿ] for n = 0 to `degree`. */
export function bilateralGammaMoments(excessKurtosis: number, degree: number): number[] {
  const moments = [1, 0];
  for (let n = 2; n <= degree; n++)
    moments.push(moments[n - 2] * (n - 1) * (1 + ((n - 2) * excessKurtosis) / 6));
  return moments;
}

/**
 * Row n holds the coefficients of the n-th orthonormal polynomial, from the constant up. They are the rows of
 * L⁻¹, where L·Lᵀ is the matrix of moments E[Yⁱ⁺ʲ].
 */
export function orthonormalPolynomials(excessKurtosis: number, order: number): Matrix {
  const moments = bilateralGammaMoments(excessKurtosis, 2 * order);
  const gram = new Matrix(Array.from({ length: order + 1 }, (_, i) => moments.slice(i, i + order + 1)));
  const lower = new CholeskyDecomposition(gram).lowerTriangularMatrix;
  // Forward substitution: a general solver would pivot between rows of wholly different size.
  const polynomials = Matrix.eye(order + 1);
  for (let n = 0; n <= order; n++) {
    const row = polynomials.getRowVector(n);
    for (let j = 0; j < n; j++) row.sub(polynomials.getRowVector(j).mul(lower.get(n, j)));
    polynomials.setRow(n, row.div(lower.get(n, n)));
  }
  return polynomials;
}

/**
 * The mixture by the trapezoid rule in the log variance, where it converges geometrically. It reaches far
 * enough to integrate e^(tilt·y)·y^degree, which needs tilt² < 6/C.
 */
export function normalMixture(
  excessKurtosis: number,
  { tilt, degree }: { tilt: number; degree: number },
): Component[] {
  const shape = 3 / excessKurtosis;
  const step = 0.5 / Math.sqrt(shape + 8);
  // −shape·(eᵗ − 1 − t). The series keeps its digits when the shape is huge and t tiny.
  const logDensity = (t: number): number =>
    -shape *
    (Math.abs(t) < 1e-3 ? ((t * t) / 2) * (1 + (t / 3) * (1 + (t / 4) * (1 + t / 5))) : Math.expm1(t) - t);
  const at = (t: number): Component => ({ variance: Math.exp(t), logWeight: logDensity(t) });

  const components: Component[] = [];
  for (let i = 0, peak = -Infinity; ; i++) {
    const component = at(i * step);
    const reach = component.logWeight + (tilt * tilt * component.variance) / 2 + degree * i * step;
    peak = Math.max(peak, reach);
    if (!(reach > peak - NEGLIGIBLE)) break;
    components.push(component);
  }
  for (let i = -1; logDensity(i * step) > -NEGLIGIBLE; i--) {
    const component = at(i * step);
    components.push(component);
    if (i * step > LEAST_LOG_VARIANCE) continue;
    // The remaining weights fall geometrically, and join this last one.
    component.logWeight -= Math.log(-Math.expm1(-shape * step));
    break;
  }
  const logTotal = Math.log(components.reduce((sum, { logWeight }) => sum + Math.exp(logWeight), 0));
  return components.map(({ variance, logWeight }) => ({ variance, logWeight: logWeight - logTotal }));
}
