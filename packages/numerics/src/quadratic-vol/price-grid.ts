import { pow } from '../methods/special/pow.ts';
import { localVolatility, type QuadraticVol, realRoots } from './curve.ts';

/** A model, and the market to one maturity. */
export interface PricingProblem {
  model: QuadraticVol;
  spot: number;
  /** Continuously compounded, per year. */
  rate: number;
  /** In years. */
  maturity: number;
}

export interface PriceGrid {
  /** Rising, from 0 to the top. */
  nodes: Float64Array;
  spotIndex: number;
}

// The coarsest grid's cells: per standard deviation, per scale on which σ changes, and per distance drifted.
const CELLS_PER_DEVIATION = 4;
const CELLS_PER_BEND = 4;
const CELLS_PER_DRIFT = 48;

// In standard deviations. Paths all but never get farther, so cells there only have to reach the boundary.
const REACH = 7;
const MAX_GROWTH = 1.5;

// A share of the spot. Detail finer than this moves no price by as much as the solver's tolerance.
const FINEST_DETAIL = 1e-8;

/** σ(x), which is 0 above the first root above the spot. */
export function pricingVolatility({ model, spot }: PricingProblem): (price: number) => number {
  const ceiling = realRoots(model).find((root) => root > spot) ?? Infinity;
  return (price) => (price < ceiling ? Math.max(localVolatility(model, price), 0) : 0);
}

/**
 * A grid on [0, top] with a node at the spot, whose cells follow the local standard deviation. Each level
 * halves every cell, so the errors of successive levels can be extrapolated away.
 */
export function priceGrid(problem: PricingProblem, top: number, level: number): PriceGrid {
  const below = march(problem, 0).reverse();
  const coarse = [...below, problem.spot, ...march(problem, top)];
  const parts = pow(2, level);
  const nodes = Float64Array.from({ length: (coarse.length - 1) * parts + 1 }, (_, i) => {
    const cell = Math.floor(i / parts);
    const part = i % parts;
    return part === 0 ? coarse[cell] : coarse[cell] + ((coarse[cell + 1] - coarse[cell]) * part) / parts;
  });
  return { nodes, spotIndex: below.length * parts };
}

/** The coarsest grid's nodes after the spot, up to and including `end`. */
function march(problem: PricingProblem, end: number): number[] {
  const { spot, rate, maturity } = problem;
  const volatility = pricingVolatility(problem);
  const direction = Math.sign(end - spot);
  const nodes: number[] = [];
  let price = spot;
  let width = Infinity;
  let deviations = 0;
  for (;;) {
    const deviation = volatility(price) * Math.sqrt(maturity);
    const drift = rate * price * maturity;
    const wanted = Math.max(
      Math.min(deviation / CELLS_PER_DEVIATION, bendScale(problem.model, price) / CELLS_PER_BEND),
      Math.abs(drift) / CELLS_PER_DRIFT,
      FINEST_DETAIL * spot,
    );
    width = Math.min(
      deviations < REACH ? wanted : Infinity,
      MAX_GROWTH * width,
      Math.max(price, spot) / CELLS_PER_BEND,
    );
    if (!(Math.abs(end - price) > MAX_GROWTH * width)) return [...nodes, end];
    nodes.push((price += direction * width));
    // The whole drift counts as half the reach.
    deviations += width / (deviation + (2 * Math.max(direction * drift, 0)) / REACH);
  }
}

/** The distance over which σ changes by about its own size. */
function bendScale(model: QuadraticVol, price: number): number {
  const { sigma0, q, s, x0 } = model;
  const level = Math.abs(localVolatility(model, price)) / (sigma0 * x0);
  const slope = Math.abs(q + s * (price / x0 - 1));
  return level === 0 ? 0 : x0 * Math.min(level / slope, Math.sqrt(level / Math.abs(s)));
}
