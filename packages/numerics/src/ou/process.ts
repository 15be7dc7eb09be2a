import type { Random } from '../methods/random/random.ts';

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

export interface OuSimulation {
  start: number;
  /** The time from each value to the next. */
  steps: ArrayLike<number>;
  scheme: 'exact' | 'euler';
  /** The standard deviation of an independent error added to each value. None by default. */
  observationNoise?: number;
}

const eulerTransition = (rate: number, dt: number): Transition => ({
  decay: 1 - rate * dt,
  driftTime: dt,
  varianceTime: dt,
});

/** The start and one value per step. The same stream gives the same path under any observation noise. */
export function simulateOu(process: OuProcess, simulation: OuSimulation, random: Random): Float64Array {
  const { mean, rate, sigma } = process;
  const { start, steps, scheme, observationNoise = 0 } = simulation;
  const transition = scheme === 'exact' ? exactTransition : eulerTransition;
  const path = new Float64Array(steps.length + 1);
  path[0] = start;
  for (let i = 0; i < steps.length; i++) {
    const { decay, varianceTime } = transition(rate, steps[i]);
    path[i + 1] = mean + decay * (path[i] - mean) + sigma * Math.sqrt(varianceTime) * random.normal();
  }
  return observationNoise > 0 ? path.map((value) => value + observationNoise * random.normal()) : path;
}
