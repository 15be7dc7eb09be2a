import { DataError, groupBy, median } from '@calfarm/tables';
import type { OptionType } from '../names/quote-names.ts';
import type { Diagnostics } from './diagnostics.ts';
import type { QuoteRow } from './quote-row.ts';

export interface Market {
  row: QuoteRow;
  type: OptionType;
  bid: number;
  ask: number;
  mid: number;
}

/** The two-sided quotes of one expiry, by rising strike. */
export interface Slice {
  maturity: number;
  markets: Market[];
  pairs: Pair[];
  /** The discount factor that parity's slope implies, or NaN. */
  slope: number;
}

/** Sorts a chain's usable quotes by expiry, with one contract root to each. */
export function sliceChain(rows: QuoteRow[], diagnostics: Diagnostics): Slice[] {
  const all: (Omit<Market, 'type'> & { type?: OptionType })[] = [];
  for (const row of rows)
    for (const { type, bid, ask } of row.prices) all.push({ row, type, bid, ask, mid: (bid + ask) / 2 });
  if (all.length > 0 && !all.some(({ type }) => type)) {
    throw new DataError(
      'The file does not say which options are calls and which are puts. Add a column that holds call or put, or set `quoteColumns`: callBid=Bid, callAsk=Ask says that all are calls, and bidVol=Bid, askVol=Ask that they are volatilities.',
      'quoteColumns',
    );
  }
  let markets = diagnostics.keep(all, 'neither call nor put', ({ type }) => type !== undefined) as Market[];
  markets = diagnostics.keep(markets, 'zero or no bid', ({ bid }) => bid > 0);
  markets = diagnostics.keep(markets, 'no ask', ({ ask }) => ask > 0);
  markets = diagnostics.keep(markets, 'crossed', ({ bid, ask }) => bid <= ask);
  markets.sort(
    (a, b) =>
      a.row.maturity - b.row.maturity || a.row.strike - b.row.strike || a.ask - a.bid - (b.ask - b.bid),
  );
  if (rows[0]?.prices.length === 2 && callsRiseWithStrike(markets)) {
    for (const market of markets) market.type = market.type === 'call' ? 'put' : 'call';
  }
  return groupBy(markets, ({ row }) => row.lastDay || row.maturity).map((expiry) => {
    // Two roots on one day settle hours apart, which is too close to fit both, so only the better quoted is kept.
    const [largest] = groupBy(expiry, ({ row }) => `${row.root || row.symbol} ${row.maturity}`).sort(
      (a, b) => b.length - a.length,
    );
    diagnostics.drop('second contract root', expiry.length - largest.length);
    // The tightest of each strike and type comes first.
    const lastStrikes = { call: NaN, put: NaN };
    const unique = diagnostics.keep(largest, 'duplicate', ({ row, type }) => {
      const isNew = lastStrikes[type] !== row.strike;
      lastStrikes[type] = row.strike;
      return isNew;
    });
    return sliceOf(unique);
  });
}

export function sliceOf(markets: Market[]): Slice {
  const pairs = pairsIn(markets);
  return { maturity: markets[0].row.maturity, markets, pairs, slope: parityDiscount(pairs) };
}

/** True of a table that has its puts on the left. */
function callsRiseWithStrike(markets: Market[]): boolean {
  const calls = markets.filter(({ type }) => type === 'call');
  return (
    calls
      .slice(1)
      .reduce(
        (sum, { mid }, i) =>
          sum + (calls[i].row.maturity === calls[i + 1].row.maturity ? Math.sign(mid - calls[i].mid) : 0),
        0,
      ) > 0
  );
}

/** `markets` are by rising strike, with no duplicates. */
function pairsIn(markets: Market[]): Pair[] {
  const pairs: Pair[] = [];
  for (let i = 1; i < markets.length; i++) {
    const [call, put] =
      markets[i].type === 'put' ? [markets[i - 1], markets[i]] : [markets[i], markets[i - 1]];
    if (call.row.strike === put.row.strike)
      pairs.push({ strike: call.row.strike, call: call.mid, put: put.mid });
  }
  return pairs;
}

/** The mids at one strike. Parity makes the call less the put discount × (forward − strike). */
export interface Pair {
  strike: number;
  call: number;
  put: number;
}

export const FORWARD_PAIRS = 7;

const differenceOf = ({ call, put }: Pair): number => call - put;

export const nearestTheMoney = (pairs: Pair[], most: number): Pair[] =>
  pairs.toSorted((a, b) => Math.abs(differenceOf(a)) - Math.abs(differenceOf(b))).slice(0, most);

/** Minus the slope over the strikes, by Siegel's repeated medians, which stale quotes do not pull. NaN with one pair. */
function parityDiscount(pairs: Pair[]): number {
  const near = nearestTheMoney(pairs, 40);
  if (near.length < 2) return NaN;
  const slopes = new Float64Array(near.length - 1);
  const medianFrom = (one: Pair): number => {
    let at = 0;
    for (const other of near)
      if (other !== one)
        slopes[at++] = (differenceOf(other) - differenceOf(one)) / (other.strike - one.strike);
    return slopes.sort()[(at - 1) >> 1];
  };
  return -median(near.map(medianFrom));
}

/** From the strikes nearest the money, where quotes are tightest and early exercise is worth least. */
export function parityForward(pairs: Pair[], discount: number): number {
  return median(
    nearestTheMoney(pairs, FORWARD_PAIRS).map((pair) => pair.strike + differenceOf(pair) / discount),
  );
}
