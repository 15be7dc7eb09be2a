import { pow } from '../methods/special/pow.ts';
import type { OptionType } from '../options/black-scholes.ts';
import type { PricingProblem } from './price-grid.ts';
import { statePrices, type StatePrices, type Valuation, valuePut } from './state-prices.ts';

export interface PdeValuation extends Valuation {
  /** A cautious estimate of the price's error from the grid. */
  gridError: number;
  /** How often the domain's top had to be doubled, and how far the last doubling tried moved the price. */
  doublings: number;
  topError: number;
}

/** The error that a price may have, as a share of the spot. */
export const PRICE_TOLERANCE = 2e-6;

const GRID_TOLERANCE = PRICE_TOLERANCE / 20;
const LEVELS = { first: 1, last: 6 };

// A path reaches the top with a chance of at most forward/top, so cutting there costs at most
// strike·spot/top. That is within the tolerance after 18 doublings, whatever the curve.
const MAX_DOUBLINGS = 19;

/** European options of one maturity, for a σ that is positive on (0, spot]. Strikes share the solver's work. */
export class QuadraticVolPricer {
  readonly #solved = new Map<string, StatePrices>();
  #firstTop = 0;

  constructor(readonly problem: PricingProblem) {}

  /** The call follows from the put by parity, also where the price is only a local martingale. */
  value(type: OptionType, strike: number): PdeValuation {
    const { spot, rate, maturity } = this.problem;
    const put = this.#settledPut(strike);
    const discountedStrike = strike * Math.exp(-rate * maturity);
    // Extrapolation can overshoot a bound by its own error.
    const price = Math.min(Math.max(put.price, discountedStrike - spot, 0), discountedStrike);
    const delta = Math.min(Math.max(put.delta, -1), 0);
    const bounded = { ...put, price, delta, gamma: Math.max(put.gamma, 0) };
    return type === 'put'
      ? bounded
      : { ...bounded, price: price - (discountedStrike - spot), delta: delta + 1 };
  }

  #settledPut(strike: number): PdeValuation {
    const { model, spot } = this.problem;
    const firstTop = Math.max(6 * Math.max(model.x0, spot), 2 * strike);
    if (firstTop !== this.#firstTop) this.#solved.clear();
    this.#firstTop = firstTop;

    let put = this.#extrapolatedPut(strike, firstTop);
    for (let doublings = 1; ; doublings++) {
      const wider = this.#extrapolatedPut(strike, firstTop * pow(2, doublings));
      const topError = Math.abs(wider.price - put.price);
      // Where the grid's own error is the larger, a wider domain cannot help.
      const isSettled = !(topError > Math.max(PRICE_TOLERANCE * spot, wider.gridError));
      if (isSettled && doublings === 1) return { ...put, doublings: 0, topError };
      if (isSettled || doublings === MAX_DOUBLINGS) return { ...wider, doublings, topError };
      put = wider;
    }
  }

  /** Richardson's extrapolation over pairs of levels, until two pairs agree. */
  #extrapolatedPut(strike: number, top: number): Valuation & { gridError: number } {
    const putAt = (level: number): Valuation => valuePut(this.#statePrices(top, level), strike);
    let coarse = putAt(LEVELS.first + 1);
    let previous = extrapolate(putAt(LEVELS.first), coarse);
    for (let level = LEVELS.first + 2; ; level++) {
      const fine = putAt(level);
      const current = extrapolate(coarse, fine);
      const gridError = Math.abs(current.price - previous.price);
      if (gridError <= GRID_TOLERANCE * this.problem.spot || level === LEVELS.last)
        return { ...current, gridError };
      coarse = fine;
      previous = current;
    }
  }

  #statePrices(top: number, level: number): StatePrices {
    const key = `${top} ${level}`;
    const states = this.#solved.get(key) ?? statePrices(this.problem, top, level);
    this.#solved.set(key, states);
    return states;
  }
}

function extrapolate(coarse: Valuation, fine: Valuation): Valuation {
  const limit = (name: keyof Valuation): number => fine[name] + (fine[name] - coarse[name]) / 3;
  return { price: limit('price'), delta: limit('delta'), gamma: limit('gamma') };
}
