import { DataError, type OptionSurface } from '@calfarm/market-data';
import { impliedVolatility, type QuotedSmile } from '@calfarm/numerics';

export interface Expiry extends QuotedSmile {
  strikes: number[];
  logStrikes: number[];
  volatilities: number[];
  /** Each quote's bid-ask spread in volatility, above zero. Null where the file has no bids and asks. */
  spreads: number[] | null;
  /** The file's weights. Null without such a column. */
  weights: number[] | null;
  forward: number;
  discount: number;
  /** Continuously compounded. */
  rate: number;
}

function volatilityOf(surface: OptionSurface, i: number): number | null {
  if (!surface.price) return surface.impliedVol?.[i] ?? null;
  const [strike, forward] = [surface.strike[i], surface.forward[i]];
  const type = strike >= forward ? 'call' : 'put';
  return impliedVolatility(
    { type, strike, forward, maturity: surface.maturity[i], discount: surface.discount[i] },
    surface.price[i],
  );
}

function emptyExpiry({ maturity, forward, discount, spread, weight }: OptionSurface, i: number): Expiry {
  return {
    maturity: maturity[i],
    forward: forward[i],
    discount: discount[i],
    rate: Math.log(1 / discount[i]) / maturity[i],
    strikes: [],
    logStrikes: [],
    volatilities: [],
    spreads: spread ? [] : null,
    weights: weight ? [] : null,
  };
}

/** The surface's implied volatilities by expiry. A mid price outside the no-arbitrage bounds is left out. */
export function expiriesOf(surface: OptionSurface): Expiry[] {
  const expiries = new Map<number, Expiry>();
  surface.maturity.forEach((maturity, i) => {
    const volatility = volatilityOf(surface, i);
    if (volatility === null) return;
    const expiry = expiries.get(maturity) ?? emptyExpiry(surface, i);
    expiries.set(maturity, expiry);
    expiry.strikes.push(surface.strike[i]);
    expiry.logStrikes.push(Math.log(surface.strike[i] / surface.forward[i]));
    expiry.volatilities.push(volatility);
    if (surface.spread) expiry.spreads?.push(surface.spread[i]);
    if (surface.weight) expiry.weights?.push(surface.weight[i]);
  });
  if (expiries.size === 0)
    throw new DataError('No quote lies within the no-arbitrage bounds, so there is nothing to fit.');
  return [...expiries.values()];
}
