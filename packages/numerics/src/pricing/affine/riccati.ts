// ln M(z) = A(T) + Σ Bⱼ(T)·yⱼ for an affine model with factors y. A and the Bⱼ start at 0 and solve Riccati's equations.
// Complex numbers lie in arrays as (re, im).
import type { Affine, AffineJump } from './coefficients.ts';

const growths = new WeakMap<AffineJump, number>();
const NO_FACTORS = new Float64Array(16);

/** E exp(z·(the log price's jump) + Σ Bⱼ·(factor j's)), into `out`. `state` holds A and then the Bⱼ. */
export function jumpTransform(
  { draws, sizes }: AffineJump,
  x: number,
  u: number,
  state: Float64Array,
  out: Float64Array,
): void {
  let logSize = 0;
  let angle = 0;
  let re = 1;
  let im = 0;
  for (let d = 0; d <= draws.length; d++) {
    let a = x * sizes[0][d];
    let b = u * sizes[0][d];
    for (let j = 1; j < sizes.length; j++) {
      a += state[2 * j] * sizes[j][d];
      b += state[2 * j + 1] * sizes[j][d];
    }
    if (d === 0 || draws[d - 1] === 'normal') {
      logSize += d === 0 ? a : (a * a - b * b) / 2;
      angle += d === 0 ? b : a * b;
    } else {
      // Over 1 − (a + ib), which has no mean from a = 1 on.
      const norm = a < 1 ? (1 - a) * (1 - a) + b * b : NaN;
      const next = (re * (1 - a) - im * b) / norm;
      im = (im * (1 - a) + re * b) / norm;
      re = next;
    }
  }
  const size = Math.exp(logSize);
  const cos = size && angle ? size * Math.cos(angle) : size;
  const sin = size && angle && size * Math.sin(angle);
  out[0] = re * cos - im * sin;
  out[1] = re * sin + im * cos;
}

const transform = new Float64Array(2);

/** The mean share by which the jump raises the price. */
function growthAt(jump: AffineJump): number {
  if (!growths.has(jump)) {
    jumpTransform(jump, 1, 0, NO_FACTORS, transform);
    growths.set(jump, transform[0] - 1);
  }
  return growths.get(jump) as number;
}

/** The size of the terms of ln M that oscillate in u, per year. */
export function jumpSwing({ jumps, factors }: Affine, x: number, u: number): number {
  return jumps.reduce((sum, jump) => {
    const rate = factors.reduce((total, { start }, j) => total + start * jump.rate[j + 1], jump.rate[0]);
    jumpTransform(jump, x, u, NO_FACTORS, transform);
    return rate === 0 ? sum : sum + rate * Math.sqrt(transform[0] ** 2 + transform[1] ** 2);
  }, 0);
}

/** The rates of change of A and the Bⱼ at z = x + iu. */
export function slopes(
  model: Affine,
  x: number,
  u: number,
  out: Float64Array,
  state: Float64Array = NO_FACTORS,
): void {
  const { variance, factors, jumps } = model;
  for (let k = 0; k <= factors.length; k++) {
    let re = (variance[k] * (x * (x - 1) - u * u)) / 2;
    let im = variance[k] * u * (x - 0.5);
    for (let j = 0; j < factors.length; j++) {
      const isOwn = j + 1 === k;
      const factor = factors[j];
      const b = state[2 * j + 2];
      const c = state[2 * j + 3];
      const byRe = factor.drift[k] + (isOwn ? factor.covariance * x + (factor.variance * b) / 2 : 0);
      const byIm = isOwn ? factor.covariance * u + (factor.variance * c) / 2 : 0;
      re += b * byRe - c * byIm;
      im += b * byIm + c * byRe;
    }
    out[2 * k] = re;
    out[2 * k + 1] = im;
  }
  for (const jump of jumps) {
    const growth = growthAt(jump);
    jumpTransform(jump, x, u, state, transform);
    for (let k = 0; k <= factors.length; k++) {
      if (jump.rate[k] === 0) continue;
      out[2 * k] += jump.rate[k] * (transform[0] - 1 - x * growth);
      out[2 * k + 1] += jump.rate[k] * (transform[1] - u * growth);
    }
  }
}

// A stiffer equation belongs to a model whose transform hardly falls, and has no price in useful time.
const MOST_STEPS = 50_000;

/** Steps that resolve the equations' fast start up to this u, and stay stable after it. Null if there are too many. */
export function riccatiSteps(model: Affine, maturity: number, u: number, fineness: number): number[] | null {
  const speeds = model.factors.map(({ drift, variance, covariance }, j) => {
    const forcing =
      model.variance[j + 1] * (1 + u) ** 2 +
      model.jumps.reduce((sum, { rate }) => sum + 4 * rate[j + 1] * (1 + u), 0);
    return Math.abs(drift[j + 1]) + Math.max(Math.abs(covariance) * (1 + u), Math.sqrt(variance * forcing));
  });
  const speed = Math.max(...speeds, 1 / maturity);
  if (!(speed * maturity < MOST_STEPS)) return null;
  const steps: number[] = [];
  for (let done = 0; done < maturity;) {
    const step = Math.min((0.15 / speed + done / 12) / fineness, 1.5 / speed, maturity - done);
    steps.push(step);
    done = step < maturity - done ? done + step : maturity;
  }
  return steps;
}

const [state, trial, slope, sum] = [0, 0, 0, 0].map(() => new Float64Array(NO_FACTORS.length));
const STAGES = [0.5, 0.5, 1, 0];
const WEIGHTS = [1 / 6, 1 / 3, 1 / 3, 1 / 6];

/** ln M by the classical Runge-Kutta method. The next call overwrites it. */
export function solveRiccati(model: Affine, x: number, u: number, steps: readonly number[]): Float64Array {
  const length = 2 * model.factors.length + 2;
  state.fill(0);
  for (const step of steps) {
    for (let stage = 0; stage < 4; stage++) {
      slopes(model, x, u, slope, stage === 0 ? state : trial);
      for (let i = 0; i < length; i++) {
        sum[i] = (stage === 0 ? state[i] : sum[i]) + WEIGHTS[stage] * step * slope[i];
        trial[i] = state[i] + STAGES[stage] * step * slope[i];
      }
    }
    for (let i = 0; i < length; i++) state[i] = sum[i];
  }
  model.factors.forEach(({ start }, j) => {
    state[0] += start * state[2 * j + 2];
    state[1] += start * state[2 * j + 3];
  });
  return state;
}
