/** dX = rate·(mean − X)dt + sigma·dW. */
export interface OuProcess {
  mean: number;
  rate: number;
  sigma: number;
}

/** After one step X is normal, with mean decay·X + rate·mean·driftTime and variance sigma²·varianceTime. */
export interface Transition {
  decay: number;
  driftTime: number;
  varianceTime: number;
}

/** expm1 keeps both times accurate as the rate goes to 0, where they become dt. */
export function exactTransition(rate: number, dt: number): Transition {
  const discounted = (exponent: number): number =>
    exponent === 0 ? dt : (-Math.expm1(-exponent) / exponent) * dt;
  return {
    decay: Math.exp(-rate * dt),
    driftTime: discounted(rate * dt),
    varianceTime: discounted(2 * rate * dt),
  };
}
