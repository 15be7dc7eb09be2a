import { blackScholesVega } from '../../options/black-scholes.ts';
import { impliedVolatility } from '../../options/implied-volatility.ts';
import { type Strip, unitOption } from '../../options/smiles.ts';
import type { FourierPricer } from './pricer.ts';

// Shares of the greatest time value beyond which a price no longer tells its volatility.
const [LEAST_SHARE, GREATEST_SHARE] = [1e-250, 1 - 1e-9];

/**
 * The model's implied volatilities, and in `gradients` their derivatives. Where a price is too near
 * a no-arbitrage bound to have one, the volatility stays at its last value, so a search always has a number.
 */
export function fourierSmile<Name extends string>(
  pricer: FourierPricer<Name>,
  model: Record<Name, number>,
  strip: Strip,
  gradients?: Float64Array,
): Float64Array {
  const smile = pricer.timeValues(model, strip, gradients);
  const size = (gradients?.length ?? 0) / smile.length;
  for (let i = 0; i < smile.length; i++) {
    const option = unitOption(strip.maturity, strip.logStrikes[i]);
    const greatest = Math.min(1, option.strike);
    const value = Math.min(Math.max(smile[i], LEAST_SHARE * greatest), GREATEST_SHARE * greatest);
    const isHeld = value !== smile[i];
    smile[i] = impliedVolatility(option, value) ?? NaN;
    if (!gradients) continue;
    const slope = isHeld ? 0 : 1 / blackScholesVega(option, smile[i]);
    for (let p = i * size; p < (i + 1) * size; p++) gradients[p] *= slope;
  }
  return smile;
}
