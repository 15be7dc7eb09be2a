import type { Random } from '../methods/random/random.ts';

/** f(u) = 1 + q·u + s·u²/2, where u = x/x₀ − 1. */
export interface CurveShape {
  q: number;
  s: number;
}

/** The local volatility σ(x) = σ₀·x₀·f(u) of dX = σ(X)dW. */
export interface QuadraticVol extends CurveShape {
  sigma0: number;
  x0: number;
}

export type RootConfiguration = 'complex-roots' | 'single-root' | 'two-real-roots' | 'linear' | 'constant';

export const BLACK_SCHOLES_SHAPE: CurveShape = { q: 1, s: 0 };

/** The factor by which a price may differ from x₀. Far below x₀, u = x/x₀ − 1 rounds to −1. */
export const FARTHEST_MOVE = 1e12;

// Relative. Decimal input such as q = 0.2, s = 0.02 misses s = q²/2 by a rounding.
const ROUNDING = 8 * Number.EPSILON;

export function shapeAt({ q, s }: CurveShape, u: number): number {
  return 1 + u * (q + 0.5 * s * u);
}

/** σ(x), in price units per √year. */
export function localVolatility(model: QuadraticVol, price: number): number {
  return model.sigma0 * model.x0 * shapeAt(model, price / model.x0 - 1);
}

/** σ(x) = constant + linear·x + quadratic·x². */
export function volatilityPolynomial(
  model: QuadraticVol,
): Record<'constant' | 'linear' | 'quadratic', number> {
  const { sigma0, q, s, x0 } = model;
  return {
    constant: vanishesAtZero(model) ? 0 : localVolatility(model, 0),
    linear: sigma0 * (q - s),
    quadratic: (sigma0 * s) / (2 * x0),
  };
}

export function rootConfiguration({ q, s }: CurveShape): RootConfiguration {
  if (s === 0) return q === 0 ? 'constant' : 'linear';
  if (Math.abs(2 * s - q * q) <= ROUNDING * q * q) return 'single-root';
  return 2 * s > q * q ? 'complex-roots' : 'two-real-roots';
}

/** The prices at which σ is 0, lowest first. */
export function realRoots(model: QuadraticVol): number[] {
  const roots = shapeRoots(model).map((u) => model.x0 * (1 + u));
  const nearestZero = Math.min(...roots.map(Math.abs));
  const isZero = (root: number): boolean => vanishesAtZero(model) && Math.abs(root) === nearestZero;
  return roots.map((root) => (isZero(root) ? 0 : root)).sort((a, b) => a - b);
}

function vanishesAtZero(shape: CurveShape): boolean {
  return Math.abs(shapeAt(shape, -1)) <= ROUNDING * (1 + Math.abs(shape.q));
}

function shapeRoots({ q, s }: CurveShape): number[] {
  switch (rootConfiguration({ q, s })) {
    case 'linear':
      return [-1 / q];
    case 'single-root':
      return [-2 / q];
    case 'two-real-roots': {
      // This form subtracts nothing, so both roots stay accurate as s → 0.
      const sum = q + (q < 0 ? -1 : 1) * Math.sqrt(q * q - 2 * s);
      return [-sum / s, -2 / sum];
    }
    default:
      return [];
  }
}

export type SimulatedPath = { prices: Float64Array } | { failure: 'reached zero' | 'exploded'; step: number };

/** A driftless Euler-Maruyama path from x₀, X += σ(X)·√dt·Z, with `steps` + 1 prices. */
export function simulateQuadraticVol(
  model: QuadraticVol,
  time: { steps: number; dt: number },
  random: Random,
): SimulatedPath {
  const prices = new Float64Array(time.steps + 1);
  const rootDt = Math.sqrt(time.dt);
  let price = (prices[0] = model.x0);
  for (let step = 1; step <= time.steps; step++) {
    const next = price + localVolatility(model, price) * rootDt * random.normal();
    if (!(next > model.x0 / FARTHEST_MOVE && next < model.x0 * FARTHEST_MOVE)) {
      // An exploding path swings ever wider, and usually ends by overshooting zero from far above.
      return { failure: Math.max(price, next) <= 2 * model.x0 ? 'reached zero' : 'exploded', step };
    }
    prices[step] = price = next;
  }
  return { prices };
}
