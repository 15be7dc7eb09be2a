import { DataError } from '../data-error.ts';
import { groupBy } from '../group-by.ts';
import type { OptionType } from '../table/quote-fields.ts';
import type { Ledger } from './ledger.ts';
import { parityDiscount, type Pair } from './parity.ts';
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
export function sliceChain(rows: QuoteRow[], ledger: Ledger): Slice[] {
  const all: (Omit<Market, 'type'> & { type?: OptionType })[] = [];
  for (const row of rows)
    for (const { type, bid, ask } of row.prices) all.push({ row, type, bid, ask, mid: (bid + ask) / 2 });
  if (all.length > 0 && !all.some(({ type }) => type)) {
    throw new DataError(
      'The file does not say which options are calls and which are puts. Add a column that holds call or put, or set `quoteColumns`: callBid=Bid, callAsk=Ask says that all are calls, and bidVol=Bid, askVol=Ask that they are volatilities.',
      'quoteColumns',
    );
  }
  let markets = ledger.keep(all, 'neither call nor put', ({ type }) => type !== undefined) as Market[];
  markets = ledger.keep(markets, 'zero or no bid', ({ bid }) => bid > 0);
  markets = ledger.keep(markets, 'no ask', ({ ask }) => ask > 0);
  markets = ledger.keep(markets, 'crossed', ({ bid, ask }) => bid <= ask);
  markets.sort(
    (a, b) =>
      a.row.maturity - b.row.maturity || a.row.strike - b.row.strike || a.ask - a.bid - (b.ask - b.bid),
  );
  if (rows[0]?.prices.length === 2 && callsRiseWithStrike(markets)) {
    for (const market of markets) market.type = market.type === 'call' ? 'put' : 'call';
  }
  return groupBy(markets, ({ row }) => row.maturity).map((expiry) => {
    // Two roots on one day settle at different hours, so only the better quoted is kept.
    const [largest] = groupBy(expiry, ({ row }) => row.root).sort((a, b) => b.length - a.length);
    ledger.drop('second contract root', expiry.length - largest.length);
    // The tightest of each strike and type comes first.
    const lastStrikes = { call: NaN, put: NaN };
    const unique = ledger.keep(largest, 'duplicate', ({ row, type }) => {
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
