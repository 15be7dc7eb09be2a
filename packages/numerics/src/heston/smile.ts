import { blackScholesVega, type EuropeanOption } from '../options/black-scholes.ts';
import { impliedVolatility } from '../options/implied-volatility.ts';
import { HESTON_PARAMETERS, type HestonModel } from './model.ts';
import type { HestonPricer, Strip } from './pricer.ts';

const SIZE = HESTON_PARAMETERS.length;

// Shares of the greatest time value beyond which a price no longer tells its volatility.
const [LEAST_SHARE, GREATEST_SHARE] = [1e-250, 1 - 1e-9];

/** The option that `HestonPricer.timeValues` prices. */
export function unitOption(maturity: number, logStrike: number): EuropeanOption {
  return {
    type: logStrike >= 0 ? 'call' : 'put',
    strike: Math.exp(logStrike),
    maturity,
    forward: 1,
    discount: 1,
  };
}

/**
 * The model's implied volatilities, and in `gradients` their five derivatives each. Where a price is too near
 * a no-arbitrage bound to have one, the volatility stays at its last value, so a search always has a number.
 */
export function hestonSmile(
  pricer: HestonPricer,
  model: HestonModel,
  strip: Strip,
  gradients?: Float64Array,
): Float64Array {
  const smile = pricer.timeValues(model, strip, gradients);
  for (let i = 0; i < smile.length; i++) {
    const option = unitOption(strip.maturity, strip.logStrikes[i]);
    const greatest = Math.min(1, option.strike);
    const value = Math.min(Math.max(smile[i], LEAST_SHARE * greatest), GREATEST_SHARE * greatest);
    const isHeld = value !== smile[i];
    smile[i] = impliedVolatility(option, value) ?? NaN;
    if (!gradients) continue;
    const slope = isHeld ? 0 : 1 / blackScholesVega(option, smile[i]);
    for (let p = i * SIZE; p < (i + 1) * SIZE; p++) gradients[p] *= slope;
  }
  return smile;
}
