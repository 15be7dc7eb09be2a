import { pow } from '../methods/special/pow.ts';
import { type Tridiagonal, tridiagonalSolver } from '../methods/linear/tridiagonal.ts';
import { localVolatility } from './curve.ts';
import { priceGrid, type PriceGrid, type PricingProblem, pricingVolatility } from './price-grid.ts';

export interface Valuation {
  price: number;
  delta: number;
  gamma: number;
}

/** What a payoff of 1 at each node adds to the value at the spot, and to its first two derivatives. */
export interface StatePrices extends Record<keyof Valuation, Float64Array> {
  nodes: Float64Array;
}

// Time steps at the coarsest level: these, and more for each standard deviation that the drift covers.
const FEWEST_STEPS = 16;
const STEPS_PER_DRIFTED_DEVIATION = 8;
const MOST_STEPS = 128;

// Two full steps as four implicit halves damp the payoff's kink, in gamma too (Giles and Carter,
// "Convergence Analysis of Crank-Nicolson and Rannacher Time-Marching").
const IMPLICIT_HALF_STEPS = 4;

/**
 * Crank-Nicolson for V_τ = ½σ²V_xx + r·x·V_x − r·V on [0, top], transposed: rather than carry one payoff back
 * to the spot, it carries the spot's weights forward. The numbers are the same, and serve every strike.
 */
export function statePrices(problem: PricingProblem, top: number, level: number): StatePrices {
  const grid = priceGrid(problem, top, level);
  const steps = coarsestSteps(problem) * pow(2, level);
  const implicitHalfStep = tridiagonalSolver(transposedHalfStep(problem, grid, problem.maturity / steps));
  const discount = Math.exp(-problem.rate * problem.maturity);

  const carry = (stencil: number[]): Float64Array => {
    const weights = new Float64Array(grid.nodes.length);
    const before = new Float64Array(weights.length);
    weights.set(stencil, grid.spotIndex - 1);
    for (let step = 0; step < IMPLICIT_HALF_STEPS; step++) implicitHalfStep(weights);
    for (let step = IMPLICIT_HALF_STEPS / 2; step < steps; step++) {
      // (I − A)⁻¹(I + A) = 2(I − A)⁻¹ − I
      before.set(weights);
      implicitHalfStep(weights);
      for (let i = 0; i < weights.length; i++) weights[i] = 2 * weights[i] - before[i];
    }
    return weights.map((weight) => weight * discount);
  };
  const { first, second } = derivativeStencils(grid.nodes, grid.spotIndex);
  return { nodes: grid.nodes, price: carry([0, 1, 0]), delta: carry(first), gamma: carry(second) };
}

export function valuePut(states: StatePrices, strike: number): Valuation {
  const { nodes } = states;
  let above = 1;
  while (nodes[above] < strike) above++;
  // A kink between two nodes adds θ(1 − θ)h²/2 times the density, which jumps about from level to level.
  // Taking it off at (left + strike + right)/3 leaves an error of order h⁴.
  const width = nodes[above] - nodes[above - 1];
  const theta = (strike - nodes[above - 1]) / width;
  const excess = (theta * (1 - theta) * width * width) / 2;
  const value = (weights: Float64Array): number => {
    // The weight at 0 is absorbed mass, not a density.
    const density = (i: number): number =>
      i === 0 ? density(1) : (2 * weights[i]) / (nodes[i + 1] - nodes[i - 1]);
    let sum = 0;
    for (let i = 0; i < above; i++) sum += weights[i] * (strike - nodes[i]);
    return sum - (excess * ((2 - theta) * density(above - 1) + (1 + theta) * density(above))) / 3;
  };
  return { price: value(states.price), delta: value(states.delta), gamma: value(states.gamma) };
}

function coarsestSteps({ model, spot, rate, maturity }: PricingProblem): number {
  const volatility = localVolatility(model, spot) / spot;
  const drifted = (Math.abs(rate) * Math.sqrt(maturity)) / volatility;
  return Math.min(FEWEST_STEPS + Math.floor(STEPS_PER_DRIFTED_DEVIATION * drifted), MOST_STEPS);
}

/** (I − L·dt/2)ᵀ, for L = ½σ²∂² + r·x·∂. Both ends absorb, which gives V(0) = K·e^(−rτ) and V(top) = 0. */
function transposedHalfStep(problem: PricingProblem, { nodes }: PriceGrid, dt: number): Tridiagonal {
  const volatility = pricingVolatility(problem);
  const lower = new Float64Array(nodes.length);
  const diagonal = new Float64Array(nodes.length).fill(1);
  const upper = new Float64Array(nodes.length);
  for (let i = 1; i < nodes.length - 1; i++) {
    const { first, second } = derivativeStencils(nodes, i);
    const diffusion = (dt / 4) * volatility(nodes[i]) ** 2;
    const drift = (dt / 2) * problem.rate * nodes[i];
    upper[i - 1] = -(diffusion * second[0] + drift * first[0]);
    lower[i + 1] = -(diffusion * second[2] + drift * first[2]);
    diagonal[i] -= upper[i - 1] + lower[i + 1];
  }
  return { lower, diagonal, upper };
}

/** The weights of nodes i − 1, i and i + 1 in the first and second derivative at node i. */
function derivativeStencils(nodes: Float64Array, i: number): { first: number[]; second: number[] } {
  const left = nodes[i] - nodes[i - 1];
  const right = nodes[i + 1] - nodes[i];
  const down = 1 / (left * (left + right));
  const up = 1 / (right * (left + right));
  return {
    first: [-right * down, right * down - left * up, left * up],
    second: [2 * down, -2 * (down + up), 2 * up],
  };
}
