import { kernelFactory } from '../../methods/wasm/kernel.ts';
import { drawFirstVariances, type FilterDraws } from './draws.ts';
import bytes from './filter.wasm';
import type { VarianceProcess } from './model.ts';

interface Exports {
  start(count: number, cloud: number, scratch: number): void;
  step(
    ...row: [residual: number, uniform: number, shocks: number, pull: number, memory: number, spread: number]
  ): number;
}

export type HestonLikelihood = (model: VarianceProcess & { rho: number }) => number;

/** Weights are summed in single precision, which must still resolve one particle's share. */
export const MOST_PARTICLES = 100_000;

const newKernel = kernelFactory<Exports>(bytes);

/** The log likelihood of the residual returns by a particle filter, as a function of the parameters. */
export function hestonLikelihood(residuals: Float64Array, draws: FilterDraws): HestonLikelihood {
  const { particles, offsets, uniforms } = draws;
  if (!(particles >= 1 && particles <= MOST_PARTICLES) || offsets.length < residuals.length) {
    throw new RangeError(`A filter needs 1 to ${MOST_PARTICLES} particles, and draws for every row.`);
  }
  const { exports, allocate } = newKernel();
  const room = (floats: number): number => Math.ceil(floats / 2) + 4;
  const { cloud, scratch, shocks } = allocate({
    cloud: room(particles),
    scratch: 4 * room(particles),
    shocks: room(draws.shocks.length),
  });
  new Float32Array(shocks.buffer, shocks.byteOffset).set(draws.shocks);
  const variances = new Float32Array(cloud.buffer, cloud.byteOffset, particles);
  exports.start(particles, cloud.byteOffset, scratch.byteOffset);

  return (model) => {
    const { kappa, theta, xi, rho } = model;
    variances.set(drawFirstVariances(model, draws));
    const unit = Math.sqrt(theta);
    // Given the return, Z₁ = rho·e/√V + √(1 − rho²)·ε, so its first part moves every particle alike.
    const leverage = (xi / unit) * rho;
    const spread = (xi / unit) * Math.sqrt(1 - rho * rho);
    let sum = 0;
    for (let t = 0; t < residuals.length; t++) {
      const residual = residuals[t] / unit;
      const rowShocks = shocks.byteOffset + offsets[t] * Float32Array.BYTES_PER_ELEMENT;
      sum += exports.step(residual, uniforms[t], rowShocks, kappa + leverage * residual, 1 - kappa, spread);
    }
    return sum - (residuals.length / 2) * Math.log(2 * Math.PI * theta);
  };
}
