import type { Random } from '../methods/random/random.ts';
import { FARTHEST_MOVE, localVolatility, type QuadraticVol } from './curve.ts';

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
