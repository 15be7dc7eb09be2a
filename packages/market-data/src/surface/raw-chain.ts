import { type AmericanOption, blackScholesPrice, blackScholesVega } from '@calfarm/numerics';
import { lazy } from '@calfarm/tables';
import type { Diagnostics } from './diagnostics.ts';
import { americanForward, reportExercise, styleOf, volatilitiesOf } from './exercise.ts';
import type { SurfaceRequest } from './options.ts';
import { statedDiscount } from './plain-form.ts';
import { inStrikeUnits } from './price-units.ts';
import {
  maturityLimits,
  pricedExpiries,
  type Quote,
  strikeLimits,
  thinOut,
  withinMaturities,
  withinMoneyness,
} from './ranges.ts';
import { type Market, type Slice, sliceChain } from './slices.ts';
import type { Snapshot } from './snapshot.ts';
import { findTerms, spotOf, type Terms } from './terms.ts';

/** Out-of-the-money mid prices from a chain of bids and asks, and the spot. */
export function chainQuotes(
  snapshot: Snapshot,
  options: SurfaceRequest,
  diagnostics: Diagnostics,
): { quotes: Quote[]; spot: number } {
  const priced = pricedExpiries(snapshot.rows, options);
  const ranges = maturityLimits(priced, options);
  const written = sliceChain(withinMaturities(snapshot.rows, ranges, diagnostics), diagnostics);
  const slices = inStrikeUnits(written, snapshot, options, diagnostics);
  const styles = slices.map(({ markets: [{ row }] }) => styleOf(row, options));
  const terms = findTerms(slices, { spot: snapshot.spot, styles, options }, diagnostics);
  const spot = spotOf(snapshot.spot, terms, options, diagnostics);

  const hasRate = slices.map(({ markets: [{ row }] }) => statedDiscount(row, options) > 0);
  reportExercise(
    slices.filter((_, i) => styles[i] === 'american'),
    options,
    diagnostics,
  );
  const quotes = slices.flatMap((slice, i) => {
    const isAmerican = styles[i] === 'american' && hasRate[i];
    const market = { ...terms[i], spot };
    if (isAmerican) market.forward = americanForward(slice.pairs, market);
    const isPriced = slice.maturity >= priced[0] && slice.maturity <= priced[1];
    const request = isPriced ? options : { ...options, priced: undefined };
    return priceQuotes(cleanSlice(slice, market, request, diagnostics), isAmerican, diagnostics);
  });
  return { quotes, spot };
}

type Option = Market & AmericanOption;

function cleanSlice(
  { markets }: Slice,
  terms: Terms & { spot: number },
  options: SurfaceRequest,
  diagnostics: Diagnostics,
): Option[] {
  const { maturity, forward, discount, spot } = terms;
  const usable = diagnostics.keep(markets, 'no forward', () => forward * discount > 0);
  let quotes = diagnostics
    .keep(usable, 'in the money', ({ type, row }) => (type === 'call') === row.strike >= forward)
    .map(({ row, type, bid, ask, mid }) => ({
      row,
      type,
      bid,
      ask,
      mid,
      strike: row.strike,
      maturity,
      forward,
      discount,
      spot,
    }));
  const ranges = strikeLimits(quotes, options.priced?.strikes, options);
  quotes = withinMoneyness(quotes, ranges, diagnostics);
  quotes = diagnostics.keep(
    quotes,
    'outside the no-arbitrage bounds',
    ({ mid, strike }) => mid < discount * Math.min(forward, strike),
  );
  quotes = diagnostics.keep(quotes, 'price too small', ({ mid }) => mid / forward >= (ranges.minPrice ?? 0));
  quotes = diagnostics.keep(quotes, 'spread wider than the price', ({ bid, ask, mid }) => ask - bid <= mid);
  const puts = quotes.filter(({ type }) => type === 'put');
  const calls = quotes.filter(({ type }) => type === 'call').reverse();
  const inLine = new Set([...longestRising(puts), ...longestRising(calls)]);
  quotes = diagnostics.keep(quotes, 'out of line with nearby strikes', (quote) => inLine.has(quote));
  return thinOut(quotes, ranges, diagnostics);
}

/** An American mid becomes the European price at its volatility. */
function priceQuotes(options: Option[], isAmerican: boolean, diagnostics: Diagnostics): Quote[] {
  const volatilitiesAt = (side: 'bid' | 'mid' | 'ask'): number[] =>
    volatilitiesOf(
      options,
      options.map((option) => option[side]),
      isAmerican,
    );
  const hasOnePrice = options.every(({ bid, ask, mid }) => bid === ask && bid === mid);
  const bids = volatilitiesAt('bid');
  const asks = hasOnePrice ? bids : volatilitiesAt('ask');
  const mids = lazy(() => (hasOnePrice ? bids : volatilitiesAt('mid')));
  const quotes = options.map((option, i): Quote => {
    const { maturity, strike, forward, discount, bid, ask, mid, row } = option;
    // A bid or an ask beyond the no-arbitrage bounds has no volatility.
    const spread = asks[i] - bids[i] || (ask - bid) / blackScholesVega(option, mids()[i]);
    const value = isAmerican ? blackScholesPrice(option, mids()[i]) : mid;
    return { maturity, strike, forward, discount, value, spread, weight: row.weight };
  });
  return diagnostics.keep(quotes, 'worth no more than its exercise', ({ value }) => value > 0);
}

/** Prices rise towards the money. Stale quotes that do not are left out of the longest run that does. */
function longestRising<T extends Market>(markets: T[]): T[] {
  // Patience sorting: ends[n] is the lowest end of a run of n + 1 quotes.
  const ends: number[] = [];
  const previous = markets.map(({ mid }, i) => {
    const length = ends.findLastIndex((end) => markets[end].mid <= mid) + 1;
    ends[length] = i;
    return ends[length - 1] ?? -1;
  });
  const run: T[] = [];
  for (let i = ends.at(-1) ?? -1; i >= 0; i = previous[i]) run.push(markets[i]);
  return run;
}
