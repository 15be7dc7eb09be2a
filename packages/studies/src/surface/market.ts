import { type Context, InputError } from '@calfarm/core';
import type { OptionSurface } from '@calfarm/market-data';
import { blackScholesVega, impliedVolatility, type QuotedSmile } from '@calfarm/numerics';
import { DataError } from '@calfarm/tables';
import type { SurfaceModels } from './models.ts';
import type { Weights } from './setup.ts';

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
  const strike = surface.strike[i];
  const forward = surface.forward[i];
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

export type SurfaceContext = Context<OptionSurface> & { models: SurfaceModels };

export interface Market {
  expiries: Expiry[];
  quoteCount: number;
}

export function marketOf({ data, memo }: SurfaceContext): Market {
  return memo('market', 'only', () => {
    const expiries = expiriesOf(data);
    return { expiries, quoteCount: expiries.reduce((count, { strikes }) => count + strikes.length, 0) };
  });
}

function refuseWeights(reason: string): never {
  throw new InputError(`${reason} Choose equal or vega.`, 'params.weights');
}

const RAW_WEIGHTS: Record<Exclude<Weights, 'equal'>, (expiry: Expiry) => number[]> = {
  vega: ({ maturity, forward, discount, strikes, volatilities }) =>
    strikes.map((strike, i) =>
      blackScholesVega({ type: 'call', strike, maturity, forward, discount }, volatilities[i]),
    ),
  spread: ({ spreads }) =>
    spreads?.map((spread) => 1 / spread) ??
    refuseWeights('The file has no bids and asks, so its quotes have no spreads.'),
  column: ({ weights }) => weights ?? refuseWeights('The file has no column of weights.'),
};

/** The quotes with their weights, scaled to a mean square of 1. */
export function weightedSmiles(weights: Weights, context: SurfaceContext): QuotedSmile[] {
  const { expiries, quoteCount } = marketOf(context);
  return context.memo('weighted smiles', weights, () => {
    if (weights === 'equal') return expiries.map((expiry) => ({ ...expiry, weights: null }));
    const raw = expiries.map(RAW_WEIGHTS[weights]);
    const scale = Math.sqrt(raw.flat().reduce((sum, weight) => sum + weight * weight, 0) / quoteCount);
    if (scale === 0) throw new InputError(`By ${weights}, every quote's weight is 0.`, 'params.weights');
    return expiries.map((expiry, i) => ({ ...expiry, weights: raw[i].map((weight) => weight / scale) }));
  });
}
