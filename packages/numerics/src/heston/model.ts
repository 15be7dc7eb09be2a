/** dS/S = (r − q)dt + √V dW₁ and dV = κ(θ − V)dt + ξ√V dW₂, with corr(dW₁, dW₂) = ρ. Time is in years. */
export interface HestonModel {
  v0: number;
  kappa: number;
  theta: number;
  xi: number;
  rho: number;
}

/** The order of a gradient's entries. */
export const HESTON_PARAMETERS = ['v0', 'kappa', 'theta', 'xi', 'rho'] as const;

/**
 * Heston with jumps (Bates, "Jumps and Stochastic Volatility"). They come `jumpRate` times a year, ln(1 + jump)
 * is normal with mean `jumpMean` and deviation `jumpVol`, and the drift makes up for their mean.
 */
export interface BatesModel extends HestonModel {
  jumpRate: number;
  jumpMean: number;
  jumpVol: number;
}

export const BATES_PARAMETERS = [...HESTON_PARAMETERS, 'jumpRate', 'jumpMean', 'jumpVol'] as const;

/** E ∫₀ᵀ V dt */
export function expectedTotalVariance({ v0, kappa, theta }: HestonModel, maturity: number): number {
  const memory = kappa * maturity > 0 ? -Math.expm1(-kappa * maturity) / kappa : maturity;
  return v0 * memory + theta * Math.max(maturity - memory, 0);
}

/** 2κθ/ξ². From 1 up the variance never reaches 0. */
export function fellerRatio({ kappa, theta, xi }: HestonModel): number {
  return (2 * kappa * theta) / (xi * xi);
}

/** Whether no choice of the missing parameters keeps 2κθ ≥ ξ². A shortfall that rounding explains is none. */
export function breaksFeller({ kappa = Infinity, theta = Infinity, xi = 0 }: Partial<HestonModel>): boolean {
  return 2 * kappa * theta < xi * xi * (1 - 4 * Number.EPSILON);
}

/**
 * When E[S^power] becomes infinite, for a power outside [0, 1] (Andersen and Piterbarg, "Moment Explosions
 * in Stochastic Volatility Models").
 */
export function explosionTime({ kappa, xi, rho }: HestonModel, power: number): number {
  const beta = kappa - rho * xi * power;
  const discriminant = kappa * kappa + xi * power * (xi - 2 * kappa * rho - xi * (1 - rho * rho) * power);
  const root = Math.sqrt(Math.abs(discriminant));
  if (discriminant < 0) return (2 * Math.atan2(root, -beta)) / root;
  if (beta >= 0) return Infinity;
  return root === 0 ? -2 / beta : (2 * Math.atanh(Math.min(root / -beta, 1))) / root;
}
