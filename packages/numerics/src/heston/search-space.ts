import { HESTON_PARAMETERS, type HestonModel } from './model.ts';

/** Wide, since real optima are extreme: the DAX of July 2002 has κ = 15.7 and ξ = 3.4. */
export const HESTON_BOUNDS: Record<keyof HestonModel, readonly [number, number]> = {
  v0: [1e-6, 25],
  kappa: [1e-3, 500],
  theta: [1e-6, 25],
  xi: [1e-3, 50],
  rho: [-0.9999, 0.9999],
};

// Keeps 2κθ ≥ ξ² true after rounding.
const FELLER_MARGIN = 1e-12;

/** The box that a calibration searches. */
export interface SearchSpace {
  low: number[];
  high: number[];
  toPoint(model: HestonModel): number[];
  toModel(x: readonly number[]): HestonModel;
  /** Turns derivatives by the model's parameters, five to a row, into derivatives by the coordinates. */
  pullBack(model: HestonModel, jacobian: Float64Array): void;
}

/**
 * The logarithms of v₀, κ, θ and ξ, in which the valleys of equal κθ and equal ξ/κ are straight, and ρ. Under
 * the Feller condition ξ is measured against its limit √(2κθ), which makes that condition a plain bound.
 */
export function searchSpace(feller: boolean): SearchSpace {
  const xiUnit = (kappa: number, theta: number): number => (feller ? Math.sqrt(2 * kappa * theta) : 1);
  const corner = (end: 0 | 1): number[] =>
    HESTON_PARAMETERS.map((name) => {
      const bound = HESTON_BOUNDS[name][end];
      if (name === 'xi' && feller && end === 1) return -FELLER_MARGIN;
      return name === 'rho' ? bound : Math.log(bound);
    });
  const within = (name: keyof HestonModel, logarithm: number): number =>
    Math.min(Math.max(Math.exp(logarithm), HESTON_BOUNDS[name][0]), HESTON_BOUNDS[name][1]);

  return {
    low: corner(0),
    high: corner(1),
    toPoint: ({ v0, kappa, theta, xi, rho }) => [
      ...[v0, kappa, theta, xi / xiUnit(kappa, theta)].map(Math.log),
      rho,
    ],
    toModel(x) {
      const [kappa, theta] = [within('kappa', x[1]), within('theta', x[2])];
      return {
        v0: within('v0', x[0]),
        kappa,
        theta,
        xi: within('xi', x[3]) * xiUnit(kappa, theta),
        rho: x[4],
      };
    },
    pullBack({ v0, kappa, theta, xi }, jacobian) {
      for (let row = 0; row < jacobian.length; row += HESTON_PARAMETERS.length) {
        jacobian[row + 3] *= xi;
        const throughXi = feller ? jacobian[row + 3] / 2 : 0;
        jacobian[row] *= v0;
        jacobian[row + 1] = jacobian[row + 1] * kappa + throughXi;
        jacobian[row + 2] = jacobian[row + 2] * theta + throughXi;
      }
    },
  };
}
