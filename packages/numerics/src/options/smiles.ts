import type { EuropeanOption } from './black-scholes.ts';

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
