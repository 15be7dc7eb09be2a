import { DataError } from '../data-error.ts';
import { median } from '../median.ts';
import { CHAIN_DEFAULTS, type SurfaceOptions } from './options.ts';
import { count } from '../wording.ts';
import type { Ledger } from './ledger.ts';
import { parityDiscount, parityForward } from './parity.ts';
import { statedDiscount } from './plain-form.ts';
import { thinOut, withinMaturities, withinMoneyness, type Quote, type Ranges } from './ranges.ts';
import { sliceChain, type Market, type Slice } from './slices.ts';
import type { Snapshot } from './snapshot.ts';

type Terms = Pick<Quote, 'forward' | 'discount'>;

/** Options on these indexes and coins are European. Those on shares and funds are nearly all American. */
const EUROPEAN =
  /^(SPX|XSP|NDX|XND|NQX|M?RUT|RUI|VIX|DJX|XEO|MXEA|MXEF|NANOS|O?DAX|OESX|FTSE|UKX|CAC|AEX|O?SMI|NIFTY|NKY|HSI|BTC|ETH)[WPQ]?$/;

/** Out-of-the-money mid prices from a chain of bids and asks. */
export function chainQuotes(snapshot: Snapshot, options: SurfaceOptions, ledger: Ledger): Quote[] {
  const ranges: Ranges = Object.fromEntries(
    Object.entries(CHAIN_DEFAULTS).map(([key, value]) => [key, options[key as keyof Ranges] ?? value]),
  );
  const slices = sliceChain(withinMaturities(snapshot.rows, ranges, ledger), ledger);
  const american = snapshot.rows
    .map(({ root, symbol }) => root || symbol)
    .find((name) => /^[A-Z]{1,5}$/.test(name) && !EUROPEAN.test(name));
  if (american) {
    ledger.warnings.push(
      `Options on ${american} are likely American, and are read as European. Early exercise adds little out of the money, but it biases the forwards and long-dated puts.`,
    );
  }
  const terms = findTerms(
    slices,
    { spot: snapshot.spot, isAmerican: american !== undefined, options },
    ledger,
  );
  const nearest = terms.findIndex(({ forward }) => forward > 0);
  if (
    nearest >= 0 &&
    Math.abs(Math.log(terms[nearest].forward / snapshot.spot)) > 0.05 + 0.2 * slices[nearest].maturity
  ) {
    ledger.warnings.push(
      `The spot, ${snapshot.spot}, is far from the nearest forward, ${terms[nearest].forward.toPrecision(6)}. Check \`spot\`.`,
    );
  }
  return slices.flatMap((slice, i) => cleanSlice(slice, terms[i], ranges, ledger));
}

interface Context {
  spot: number;
  isAmerican: boolean;
  options: SurfaceOptions;
}

function findTerms(slices: Slice[], { spot, isAmerican, options }: Context, ledger: Ledger): Terms[] {
  // A short expiry's slope is too noisy to give a rate, but any discount near 1 prices it well.
  const isPlausible = (discount: number, years: number): boolean =>
    discount < Math.exp(0.02 * years) + 0.001 && discount > Math.exp(-0.5 * years) - 0.001;
  const slopes = slices.map(({ pairs }) => parityDiscount(pairs));
  refuseOtherUnits(slopes.filter((_, i) => slices[i].pairs.length >= 3));
  const implied = slopes.map((discount, i) => (isPlausible(discount, slices[i].maturity) ? discount : NaN));
  const usualRate = median(
    implied.map((discount, i) => -Math.log(discount) / slices[i].maturity).filter(Number.isFinite),
  );
  const sources = new Map<string, number>();
  const first = (candidates: [source: string, value: number][]): number => {
    const [source, value] = candidates.find(([, each]) => each > 0) ?? ['', NaN];
    if (source) sources.set(source, (sources.get(source) ?? 0) + 1);
    return value;
  };
  const terms = slices.map(({ maturity, markets: [{ row }], pairs }, i) => {
    const stated: [string, number] = ['discount comes from the stated rate', statedDiscount(row, options)];
    const parity: [string, number] = ['discount comes from put-call parity', implied[i]];
    // Early exercise steepens parity's slope, which then understates the rate.
    const discount = first([
      ...(isAmerican || options.rate !== undefined ? [stated, parity] : [parity, stated]),
      ["discount comes from the other expiries' rate", Math.exp(-usualRate * maturity)],
    ]);
    const carry = Math.exp(-(options.dividend ?? (row.dividend || 0)) * maturity);
    const hasRate = !Number.isNaN(stated[1]);
    const forward = first([
      ['forward comes from put-call parity', parityForward(pairs, discount)],
      ["forward is the file's", row.forward],
      ['forward comes from the spot, rate and dividend', hasRate ? (spot * carry) / discount : NaN],
    ]);
    return { forward, discount };
  });
  for (const [source, expiries] of sources)
    ledger.notes.push(`For ${count(expiries, 'expiry', 'expiries')}, the ${source}.`);
  return terms;
}

/** Parity's slope is a discount factor only if prices and strikes share a unit. */
function refuseOtherUnits(slopes: number[]): void {
  const slope = median(slopes);
  if (Number.isNaN(slope) || (slope >= 0.1 && slope <= 10)) return;
  throw new DataError(
    `The prices are not in the strikes' unit: a call less a put falls by ${Number(slope.toPrecision(2))} for each 1 of strike, and should by about 1. Convert prices that are in coins, in cents or per contract.`,
  );
}

function cleanSlice(
  { maturity, markets }: Slice,
  { forward, discount }: Terms,
  ranges: Ranges,
  ledger: Ledger,
): Quote[] {
  let quotes = markets.map((market) => ({
    ...market,
    maturity,
    strike: market.row.strike,
    forward,
    discount,
    value: market.mid,
  }));
  quotes = ledger.keep(quotes, 'no forward', () => forward * discount > 0);
  quotes = ledger.keep(quotes, 'in the money', ({ type, strike }) => (type === 'call') === strike >= forward);
  quotes = withinMoneyness(quotes, ranges, ledger);
  quotes = ledger.keep(
    quotes,
    'outside the no-arbitrage bounds',
    ({ mid, strike }) => mid < discount * Math.min(forward, strike),
  );
  quotes = ledger.keep(quotes, 'price too small', ({ mid }) => mid >= (ranges.minPrice ?? 0) * forward);
  quotes = ledger.keep(quotes, 'spread wider than the price', ({ bid, ask, mid }) => ask - bid <= mid);
  const puts = quotes.filter(({ type }) => type === 'put');
  const calls = quotes.filter(({ type }) => type === 'call').reverse();
  const inLine = new Set([...longestRising(puts), ...longestRising(calls)]);
  quotes = ledger.keep(quotes, 'out of line with nearby strikes', (quote) => inLine.has(quote));
  return thinOut(quotes, ranges, ledger);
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
