import { gaussLegendre, legendrePolynomials } from '../../methods/special/gauss-legendre.ts';
import { pow } from '../../methods/special/pow.ts';
import { kernelFactory } from '../../methods/wasm/kernel.ts';
import bytes from './filon.wasm';

interface Exports {
  NODES: WebAssembly.Global;
  PANEL_HEADER: WebAssembly.Global;
  fitPanel(panel: number, nodes: number, projection: number, samples: number, count: number): number;
  integrate(results: number, panels: number, panelCount: number, count: number, k: number): void;
}

/** Functions f(u) = factor(u)·exp(exponent(u)) on u ≥ 0 that share the exponent and fall at least as 1/u². */
export interface Integrand {
  /** How many functions. The first decides the panels. */
  count: number;
  /** About how far from 0 the functions first change. */
  scale: number;
  /** The absolute error allowed on each panel, and for the tail. */
  tolerance: number;
  /**
   * Complex numbers as (re, im): the exponent at each of `u`, whose imaginary part must be continuous, and
   * then each function's factors.
   */
  sample(u: Float64Array): Float64Array;
  /** For functions whose size oscillates: the most by which they can grow again beyond u, as a factor. */
  rebound?(u: number): number;
}

const MAX_TRIALS = 400;

// The last two terms overstate a panel's error: the first one left out is smaller, and is damped by jₙ.
const OVERSTATEMENT = 30;

// The bound on the tail, |f(u)|·u, is no overstatement where f falls only as 1/u².
const TAIL_SHARE = 0.05;

const createKernel = kernelFactory<Exports>(bytes);

/**
 * Fourier integrals Re ∫₀^∞ f(u)·e^(−iku) du, by Filon's idea in the form of Bakhvalov and Vasil'eva: f is
 * expanded in Legendre polynomials on adaptive panels, and each term is integrated exactly. The panels need
 * not resolve e^(−iku), so one fit serves every k, and a slow tail costs only the logarithm of its length.
 */
export class FilonIntegral {
  readonly #kernel = createKernel();
  readonly nodeCount: number = this.#kernel.exports.NODES.value;
  readonly #header: number = this.#kernel.exports.PANEL_HEADER.value;
  readonly #u = new Float64Array(this.nodeCount);
  readonly #arrays: Record<'nodes' | 'projection' | 'samples' | 'results' | 'panels', Float64Array>;
  #count = 0;
  #panelCount = 0;

  constructor(mostFunctions: number) {
    const size = this.nodeCount;
    this.#arrays = this.#kernel.allocate({
      nodes: size,
      projection: (size * size) / 2,
      samples: 2 * size * (mostFunctions + 1),
      results: mostFunctions,
      panels: MAX_TRIALS * this.#panelLength(mostFunctions),
    });
    const { nodes, projection } = this.#arrays;
    gaussLegendre(size).forEach(({ node, weight }, i) => {
      nodes[i] = node;
      if (i >= size / 2) return;
      legendrePolynomials(size - 1, node).forEach((value, n) => {
        projection[(n * size) / 2 + i] = (n + 0.5) * weight * value;
      });
    });
  }

  /** False if the functions are not finite or not smooth; `at` is then meaningless. */
  fit(integrand: Integrand): boolean {
    const { samples } = this.#arrays;
    const last = 2 * (this.nodeCount - 1);
    this.#count = integrand.count;
    this.#panelCount = 0;
    let start = 0;
    let width = integrand.scale;
    for (let trial = 0; trial < MAX_TRIALS; trial++) {
      const error = this.#fitPanel(integrand, start, width) / OVERSTATEMENT;
      if (!Number.isFinite(error)) return false;
      // A large exponent carries rounding that no narrower panel removes.
      const rounding = Number.EPSILON * (8 + Math.abs(samples[last + 1])) * width * this.#modulus(0);
      const slack = Math.max(integrand.tolerance, rounding) / error;
      const room = pow(slack, 1 / this.nodeCount);
      if (slack < 1) {
        width *= Math.max(0.3, 0.8 * room * room);
        continue;
      }
      this.#panelCount++;
      const end = start + width;
      const tail = this.#modulus(this.nodeCount - 1) * end * (integrand.rebound?.(start) ?? 1);
      if (tail < TAIL_SHARE * integrand.tolerance) return true;
      // What limits a panel mostly lies near 0, so the next can be wider in proportion to its distance.
      width = Math.min(3 * end, width * room * Math.min(2.5, pow(end / start, 0.75)));
      start = end;
    }
    return false;
  }

  /** One integral per function. The next call overwrites them. */
  at(k: number): Float64Array {
    const { results, panels } = this.#arrays;
    this.#kernel.exports.integrate(results.byteOffset, panels.byteOffset, this.#panelCount, this.#count, k);
    return results;
  }

  #panelLength(count: number): number {
    return this.#header + 2 * count * this.nodeCount;
  }

  #fitPanel(integrand: Integrand, start: number, width: number): number {
    const { nodes, projection, samples, panels } = this.#arrays;
    const half = width / 2;
    const place = this.#panelCount * this.#panelLength(this.#count);
    panels[place] = start + half;
    panels[place + 1] = half;
    for (let i = 0; i < nodes.length; i++) this.#u[i] = start + half + half * nodes[i];
    samples.set(integrand.sample(this.#u));
    return this.#kernel.exports.fitPanel(
      panels.byteOffset + place * panels.BYTES_PER_ELEMENT,
      nodes.byteOffset,
      projection.byteOffset,
      samples.byteOffset,
      this.#count,
    );
  }

  /** The first function's size at a node of the latest panel. */
  #modulus(node: number): number {
    const { samples } = this.#arrays;
    const factor = 2 * (this.nodeCount + node);
    return Math.exp(samples[2 * node]) * (Math.abs(samples[factor]) + Math.abs(samples[factor + 1]));
  }
}
