import { type Context, formatNumber, InputError } from '@calfarm/core';
import type { OptionSurface } from '@calfarm/market-data';
import { blackScholesVega, type QuotedSmile } from '@calfarm/numerics';
import { expiriesOf, type Expiry } from './fit/quotes.ts';
import { DAYS_PER_YEAR, type Weights } from './setup.ts';

export type SurfaceContext = Context<OptionSurface>;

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

/** Whole days, or two digits of less than one. */
export function daysTo({ maturity }: { maturity: number }): number {
  const days = maturity * DAYS_PER_YEAR;
  return days < 1 ? Number(days.toPrecision(2)) : Math.round(days);
}

export const daysText = (expiry: { maturity: number }): string =>
  `${formatNumber(daysTo(expiry))} day${daysTo(expiry) === 1 ? '' : 's'}`;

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
