// CMA-ES with the constants and negative weights of Hansen, "The CMA Evolution Strategy: A Tutorial", on a
// Cholesky factor (Krause, Arbonès and Igel, "CMA-ES with Optimal Covariance Update and Storage Complexity").
import { cholesky, dot, multiplyLower, solveLower } from './cholesky.ts';
import { clamp } from './trial.ts';

export interface Gaussian {
  mean: number[];
  sigma: number;
  covariance: Float64Array;
  factor: Float64Array;
  sigmaPath: number[];
  covariancePath: number[];
}

export function roundGaussian(mean: number[], sigma: number): Gaussian {
  const size = mean.length;
  const identity = new Float64Array(size * size).map((_, i) => (i % (size + 1) === 0 ? 1 : 0));
  const zeros = mean.map(() => 0);
  return { mean, sigma, covariance: identity, factor: identity, sigmaPath: zeros, covariancePath: zeros };
}

/** Where `x` is in units in which the Gaussian is standard. */
export function whiten({ mean, sigma, factor }: Gaussian, x: number[]): number[] {
  return solveLower(
    factor,
    x.map((value, i) => (value - mean[i]) / sigma),
  );
}

/** The reverse, kept inside the grid. */
export function unwhiten({ mean, sigma, factor }: Gaussian, z: number[]): number[] {
  return multiplyLower(factor, z).map((step, i) => clamp(mean[i] + sigma * step));
}

export function deviationOn({ mean, sigma, covariance }: Gaussian, axis: number): number {
  return sigma * Math.sqrt(covariance[axis * (mean.length + 1)]);
}

/** How far a whitened point may pull (Hansen, "Injecting External Solutions Into CMA-ES"). */
export function reachOf(size: number): number {
  return Math.sqrt(size) + (2 * size) / (size + 2);
}

/** By rank. Those of the better half sum to 1, and the others to -1. */
export function rankWeights(count: number): number[] {
  const raw = Array.from({ length: count }, (_, i) => Math.log((count + 1) / 2 / (i + 1)));
  const totalOf = (sign: number): number => raw.reduce((sum, weight) => sum + Math.max(0, sign * weight), 0);
  const positive = totalOf(1);
  const negative = totalOf(-1);
  return raw.map((weight) => weight / (weight > 0 ? positive : negative));
}

/** After a generation, best first. Null once the covariance has collapsed. */
export function adapted(gaussian: Gaussian, ranked: number[][]): Gaussian | null {
  const size = gaussian.mean.length;
  if (size === 0) return gaussian;
  const weights = rankWeights(ranked.length);
  const mass = 1 / weights.reduce((sum, weight) => (weight > 0 ? sum + weight * weight : sum), 0);
  const sigmaRate = (mass + 2) / (size + mass + 5);
  const damping = 1 + 2 * Math.max(0, Math.sqrt((mass - 1) / (size + 1)) - 1) + sigmaRate;
  const pathRate = (4 + mass / size) / (size + 4 + (2 * mass) / size);
  const rankOneRate = 2 / ((size + 1.3) * (size + 1.3) + mass);
  const rankMuRate = Math.min(
    0.9 - rankOneRate,
    (2 * (mass - 1.75 + 1 / mass)) / ((size + 2) * (size + 2) + mass),
  );
  const kept = 1 - rankOneRate - rankMuRate;
  const negativeShare = Math.min(1 + rankOneRate / rankMuRate, kept / (size * rankMuRate));

  const covariance = gaussian.covariance.map((value) => value * (kept + rankMuRate * negativeShare));
  const meanStep = gaussian.mean.map(() => 0);
  ranked.forEach((x, rank) => {
    const z = whiten(gaussian, x);
    const length = Math.sqrt(dot(z, z));
    if (length === 0) return;
    const weight = weights[rank];
    const scale = weight > 0 ? Math.min(1, reachOf(size) / length) : Math.sqrt(size * negativeShare) / length;
    addOuterProduct(covariance, multiplyLower(gaussian.factor, z), rankMuRate * weight * scale * scale);
    if (weight > 0) for (let i = 0; i < size; i++) meanStep[i] += weight * scale * z[i];
  });

  const extended = (path: number[], step: number[], rate: number): number[] =>
    path.map((value, i) => (1 - rate) * value + Math.sqrt(rate * (2 - rate) * mass) * step[i]);
  const sigmaPath = extended(gaussian.sigmaPath, meanStep, sigmaRate);
  const expectedLength = Math.sqrt(size) * (1 - 1 / (4 * size) + 1 / (21 * size * size));
  const stretch = Math.sqrt(dot(sigmaPath, sigmaPath)) / expectedLength;
  const steady = stretch < 1.4 + 2 / (size + 1);
  const step = multiplyLower(gaussian.factor, meanStep).map((value) => (steady ? value : 0));
  const covariancePath = extended(gaussian.covariancePath, step, pathRate);
  addOuterProduct(covariance, covariancePath, rankOneRate);

  const factor = cholesky(covariance, size);
  const sigma = gaussian.sigma * Math.exp(Math.min(1, (sigmaRate / damping) * (stretch - 1)));
  return (
    factor && { mean: unwhiten(gaussian, meanStep), sigma, covariance, factor, sigmaPath, covariancePath }
  );
}

function addOuterProduct(matrix: Float64Array, vector: number[], weight: number): void {
  for (let i = 0; i < vector.length; i++)
    for (let j = 0; j <= i; j++) matrix[i * vector.length + j] += weight * vector[i] * vector[j];
}
