// A least-squares quadratic through recent trials, after Hansen, "A Global Surrogate Assisted CMA-ES".
import { type Violation, distanceBeyond, type Boundary, fitBoundary } from './boundary.ts';
import { cholesky, dot, solve } from './cholesky.ts';
import { deviationOn, type Gaussian, unwhiten, whiten } from './gaussian.ts';
import type { Trial } from './trial.ts';

/** In the whitened units of `frame`: gradient · z + z · curvature · z / 2. */
export interface Quadratic {
  frame: Gaussian;
  gradient: number[];
  curvature: Float64Array;
  /** The share of the losses' variance that it leaves unexplained, adjusted for its number of terms. */
  misfit: number;
  /** Stored searches have the boundary under this name. */
  fence: Boundary | null;
}

/** A fit costs the sixth power of the dimension. Beyond this it has no cross terms. */
const MAX_CROSSED = 12;
const MAX_CHOICE_TERMS = 16;
const BOUNDARY_MARGIN = 0.1;
const MIN_TRIALS_PER_TERM = 1.2;

function termCount(size: number, crossed: boolean): number {
  return 1 + size + (crossed ? (size * (size + 1)) / 2 : size);
}

/** How many trials a fit can use. */
export function trialsToKeep(size: number): number {
  return Math.ceil(1.5 * termCount(size, size <= MAX_CROSSED)) + 8;
}

/** `ranked` have answers, and the best is first. Null if they are too few, or all equal. */
export function fitQuadratic(ranked: Trial[], violations: Violation[], gaussian: Gaussian): Quadratic | null {
  const size = gaussian.mean.length;
  const offsets = choiceTerms(ranked);
  const fits = (crossed: boolean): boolean =>
    ranked.length >= MIN_TRIALS_PER_TERM * (termCount(size, crossed) + offsets.length) + 1;
  if (size === 0 || !fits(false)) return null;
  const crossed = size <= MAX_CROSSED && fits(true);
  const frame = crossed ? gaussian : alongAxes(gaussian);
  const count = termCount(size, crossed) + offsets.length;
  const scale = ranked.reduce((most, { loss }) => Math.max(most, Math.abs(loss - ranked[0].loss)), 0);
  if (!(scale > 0 && scale < Infinity)) return null;

  // A row for each term and one for the losses, so that the normal equations are products of rows.
  const width = ranked.length;
  const rows = new Float64Array((count + 1) * width);
  ranked.forEach((trial, column) => {
    const weight = 1 - (0.95 * column) / width;
    const z = whiten(frame, trial.x);
    let row = 0;
    rows[row++ * width + column] = weight;
    for (let i = 0; i < size; i++) {
      rows[row++ * width + column] = weight * z[i];
      for (let j = crossed ? 0 : i; j <= i; j++) rows[row++ * width + column] = weight * z[i] * z[j];
    }
    for (const [axis, choice] of offsets)
      rows[row++ * width + column] = trial.choices[axis] === choice ? weight : 0;
    rows[row * width + column] = (weight * (trial.loss - ranked[0].loss)) / scale;
  });
  const product = (a: number, b: number): number => {
    let sum = 0;
    for (let i = a * width, j = b * width, end = i + width; i < end;) sum += rows[i++] * rows[j++];
    return sum;
  };
  const normal = new Float64Array(count * count);
  for (let i = 0; i < count; i++) for (let j = 0; j <= i; j++) normal[i * count + j] = product(i, j);
  const factor = cholesky(normal, count, 1e-9 * width);
  if (!factor) return null;
  const targets = Array.from({ length: count }, (_, i) => product(i, count));
  const coefficients = solve(factor, targets);

  const gradient: number[] = [];
  const curvature = new Float64Array(size * size);
  for (let i = 0, term = 1; i < size; i++) {
    gradient.push(coefficients[term++]);
    for (let j = crossed ? 0 : i; j <= i; j++)
      curvature[i * size + j] = (i === j ? 2 : 1) * coefficients[term++];
  }
  const squares = product(count, count);
  const variance = squares - (targets[0] * targets[0]) / normal[0];
  const misfit = (((squares - dot(coefficients, targets)) / variance) * width) / (width - count);
  return { frame, gradient, curvature, misfit, fence: fitBoundary(violations, frame) };
}

/** Orders points as their losses would, those beyond the boundary last. */
export function predict({ frame, gradient, curvature, fence: boundary }: Quadratic, x: number[]): number {
  const z = whiten(frame, x);
  const beyond = distanceBeyond(boundary, z);
  if (beyond > 0) return 1e9 * (1 + beyond);
  let sum = 0;
  for (let i = 0; i < z.length; i++) {
    let slope = gradient[i] + 0.5 * curvature[i * z.length + i] * z[i];
    for (let j = 0; j < i; j++) slope += curvature[i * z.length + j] * z[j];
    sum += slope * z[i];
  }
  return sum;
}

/** About its lowest point within the boundary and a whitened radius, by Levenberg's damping. */
export function lowestPoint(
  { frame, gradient, curvature, fence: boundary }: Quadratic,
  radius: number,
): number[] {
  const downhill = gradient.map((slope) => -slope);
  const least = Math.sqrt(dot(gradient, gradient)) / radius / 64 + 1e-12;
  for (let damping = 0; damping < 1e12; damping = 2 * damping + least) {
    const factor = cholesky(curvature, gradient.length, damping);
    if (!factor) continue;
    let step = solve(factor, downhill);
    const beyond = distanceBeyond(boundary, step) + BOUNDARY_MARGIN;
    if (boundary && beyond > 0) {
      const back = solve(factor, boundary.normal);
      step = step.map((value, i) => value - (back[i] * beyond) / dot(back, boundary.normal));
    }
    if (dot(step, step) <= radius * radius) return unwhiten(frame, step);
  }
  return frame.mean;
}

/** Each choice that differs from the best trial's gets a constant of its own. */
function choiceTerms(ranked: Trial[]): [axis: number, choice: number][] {
  return (ranked[0]?.choices ?? [])
    .flatMap((best, axis) =>
      [...new Set(ranked.map(({ choices }) => choices[axis]))]
        .filter((choice) => choice !== best)
        .map((choice): [number, number] => [axis, choice]),
    )
    .slice(0, MAX_CHOICE_TERMS);
}

function alongAxes(gaussian: Gaussian): Gaussian {
  const size = gaussian.mean.length;
  const factor = new Float64Array(size * size);
  for (let i = 0; i < size; i++) factor[i * (size + 1)] = deviationOn(gaussian, i) / gaussian.sigma;
  return { ...gaussian, factor };
}
