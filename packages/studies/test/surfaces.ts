// Option quotes made by a known model.
import { BatesPricer, fourierSmile } from '@calfarm/numerics';

export const HESTON = { v0: 0.05, kappa: 3, theta: 0.08, xi: 1.1, rho: -0.7 };
export const BATES = { ...HESTON, xi: 0.6, jumpRate: 0.4, jumpMean: -0.2, jumpVol: 0.15 };
export const NO_JUMPS = { jumpRate: 0, jumpMean: 0, jumpVol: 0 };

const STRIKES = [70, 80, 90, 95, 100, 105, 110, 120];

/** Rows of maturity, strike and volatility, for a spot of 100, a rate of 3% and a dividend yield of 1%. */
export function quotesOf(model, maturities) {
  const pricer = new BatesPricer();
  return maturities.flatMap((maturity) => {
    const logStrikes = STRIKES.map((strike) => Math.log(strike / 100) - 0.02 * maturity);
    const smile = fourierSmile(pricer, { ...NO_JUMPS, ...model }, { maturity, logStrikes });
    return STRIKES.map((strike, i) => [maturity, strike, smile[i]]);
  });
}

/** `more` names any columns that the rows have after those three. */
export const plainFile = (rows, more = []) =>
  [
    ['maturity', 'strike', 'impliedVol', ...more, 'spot', 'rate', 'dividend'],
    ...rows.map((row) => [...row, 100, 0.03, 0.01]),
  ].join('\n');
