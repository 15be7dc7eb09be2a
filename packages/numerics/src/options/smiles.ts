import { blackScholesVega, type EuropeanOption } from './black-scholes.ts';
import { impliedVolatility } from './implied-volatility.ts';

/** Options of one expiry. */
export interface Strip {
  maturity: number;
  /** ln(strike/forward) */
  logStrikes: ArrayLike<number>;
}

/** One expiry's quotes. */
export interface QuotedSmile extends Strip {
  volatilities: ArrayLike<number>;
  /** What each quote's error is multiplied by in a fit. 1 by default. */
  weights?: ArrayLike<number> | null;
}

/** The out-of-the-money option on a forward of 1, undiscounted. */
export function unitOption(maturity: number, logStrike: number): EuropeanOption {
  return {
    type: logStrike >= 0 ? 'call' : 'put',
    strike: Math.exp(logStrike),
    maturity,
    forward: 1,
    discount: 1,
  };
}

/** The volatility quoted nearest the forward. */
export function volatilityAtTheMoney({ logStrikes, volatilities }: QuotedSmile): number {
  let nearest = 0;
  for (let i = 1; i < logStrikes.length; i++)
    if (Math.abs(logStrikes[i]) < Math.abs(logStrikes[nearest])) nearest = i;
  return volatilities[nearest];
}

// Shares of the greatest time value beyond which a price no longer tells its volatility.
const LEAST_SHARE = 1e-250;
const GREATEST_SHARE = 1 - 1e-9;

/**
 * Turns the prices of a strip's unit options into implied volatilities, in place, and their `gradients` likewise. Where
 * a price is too near a no-arbitrage bound to have one, the volatility stays at its last value, so a search always has
 * a number.
 */
export function impliedSmile(strip: Strip, smile: Float64Array, gradients?: Float64Array): Float64Array {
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
