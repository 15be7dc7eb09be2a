import { type CashDividend, blackScholesPrice, blackScholesVega, paysCash } from '@calfarm/numerics';
import { formatTime, lazy, listed, DAY } from '@calfarm/tables';
import type { Diagnostics } from './diagnostics.ts';
import { type Carry, reportExercise, styleOf, volatilitiesOf } from './exercise.ts';
import { americanCarries } from './implied-dividends.ts';
import { type Option, quotesInLine } from './in-line.ts';
import { dividendsOf, type SurfaceRequest } from './options.ts';
import { statedDiscount } from './plain-form.ts';
import { inStrikeUnits } from './price-units.ts';
import {
  type DayQuotes,
  maturityLimits,
  pricedExpiries,
  type Quote,
  strikeLimits,
  thinOut,
  withinMaturities,
  withinMoneyness,
} from './ranges.ts';
import { type Slice, sliceChain } from './slices.ts';
import type { Snapshot } from './snapshot.ts';
import { findTerms, spotOf } from './terms.ts';

/** Out-of-the-money mid prices from a chain of bids and asks, and the spot. */
export function chainQuotes(
  snapshot: Snapshot,
  options: SurfaceRequest,
  diagnostics: Diagnostics,
): DayQuotes {
  const priced = pricedExpiries(snapshot.rows, options);
  const ranges = maturityLimits(priced, options);
  const written = sliceChain(withinMaturities(snapshot.rows, ranges, diagnostics), diagnostics);
  const slices = withRates(inStrikeUnits(written, snapshot, options, diagnostics), options, diagnostics);
  const styles = slices.map(({ markets: [{ row }] }) => styleOf(row, options));
  const terms = findTerms(slices, { ...snapshot, styles, options }, diagnostics);
  const spot = spotOf(snapshot, terms, options, diagnostics);
  const rough = terms.map((each) => ({ ...each, spot, dividends: snapshot.dividends }));

  const american = slices.filter((slice, i) => styles[i] === 'american' && hasRate(slice, options));
  const saysNone = options.dividends !== undefined && dividendsOf(options.dividends).length === 0;
  const { carries, found } = americanCarries(
    american,
    american.map((slice) => rough[slices.indexOf(slice)]),
    !saysNone,
  );
  if (found.length > 0) diagnostics.notes.push(dividendsNote(found, snapshot));

  const quotes = slices.flatMap((slice, i) => {
    const isAmerican = american.includes(slice);
    const carry = isAmerican ? carries[american.indexOf(slice)] : rough[i];
    const isPriced = slice.maturity >= priced[0] && slice.maturity <= priced[1];
    const request = isPriced ? options : { ...options, priced: undefined };
    return priceQuotes(
      cleanSlice(slice, { ...carry, isAmerican }, request, diagnostics),
      isAmerican,
      diagnostics,
    );
  });
  return { quotes, spot, dividends: [...snapshot.dividends, ...found].sort((a, b) => a.time - b.time) };
}

const hasRate = ({ markets: [{ row }] }: Slice, options: SurfaceRequest): boolean =>
  statedDiscount(row, options) > 0;

/** American quotes need a rate. If no expiry has one they stay, so that the file can still be described. */
function withRates(slices: Slice[], options: SurfaceRequest, diagnostics: Diagnostics): Slice[] {
  const american = slices.filter(({ markets: [{ row }] }) => styleOf(row, options) === 'american');
  if (american.length === 0) return slices;
  const lacking = american.filter((slice) => !hasRate(slice, options));
  const isUsable = lacking.length < american.length;
  reportExercise(american[0].markets[0].row, isUsable, options, diagnostics);
  if (!isUsable) return slices;
  for (const { markets } of lacking) diagnostics.drop('no rate', markets.length);
  return slices.filter((slice) => !lacking.includes(slice));
}

function dividendsNote(found: CashDividend[], { quoteDate }: Snapshot): string {
  const each = found.map(({ time, amount }) => {
    const days = Math.max(Math.round(365 * time), 1);
    return `${amount.toPrecision(3)} ${quoteDate === null ? `in about ${days} days` : `near ${formatTime(quoteDate + days * DAY)}`}`;
  });
  return `The forwards show cash dividends, which are allowed for: ${listed(each)}. Set \`dividends\` to the announced ones, or to none.`;
}

function cleanSlice(
  { markets }: Slice,
  { maturity, forward, discount, spot, dividends, isAmerican }: Carry & { isAmerican: boolean },
  options: SurfaceRequest,
  diagnostics: Diagnostics,
): Option[] {
  const usable = diagnostics.keep(markets, 'no forward', () => forward * discount > 0);
  let quotes: Option[] = diagnostics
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
      dividends,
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
  const inLine = quotesInLine(quotes, isAmerican);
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
  const mids = lazy(() => volatilitiesAt('mid'));
  // Trees for cash dividends are slow, so there the spread comes from the vega.
  const usesVega = hasOnePrice || (isAmerican && options.some(paysCash));
  const [bids, asks] = (['bid', 'ask'] as const).map((side) => (usesVega ? [] : volatilitiesAt(side)));
  const quotes = options.map((option, i): Quote => {
    const { maturity, strike, forward, discount, bid, ask, mid, row } = option;
    // A bid or an ask beyond the no-arbitrage bounds has no volatility.
    const spread = hasOnePrice ? 0 : asks[i] - bids[i] || (ask - bid) / blackScholesVega(option, mids()[i]);
    const value = isAmerican ? blackScholesPrice(option, mids()[i]) : mid;
    return { maturity, strike, forward, discount, value, spread, weight: row.weight };
  });
  return diagnostics.keep(quotes, 'worth no more than its exercise', ({ value }) => value > 0);
}
