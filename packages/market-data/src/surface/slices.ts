import { DataError } from '../data-error.ts';
import { groupBy } from '../group-by.ts';
import type { OptionType } from '../table/quote-fields.ts';
import type { Ledger } from './ledger.ts';
import type { Pair } from './parity.ts';
import type { QuoteRow } from './quote-rows.ts';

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
}

/** Sorts a chain's usable quotes by expiry, with one contract root to each. */
export function sliceChain(rows: QuoteRow[], ledger: Ledger): Slice[] {
  const all = rows.flatMap((row) =>
    row.prices.map((price) => ({ ...price, row, mid: (price.bid + price.ask) / 2 })),
  );
  if (all.length > 0 && !all.some(({ type }) => type)) {
    throw new DataError(
      'The file does not say which options are calls and which are puts. Add a column that holds call or put.',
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
    const unique = groupBy(largest, ({ row, type }) => `${row.strike} ${type}`).map(([tightest]) => tightest);
    ledger.drop('duplicate', largest.length - unique.length);
    return { maturity: expiry[0].row.maturity, markets: unique, pairs: pairsOf(unique) };
  });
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

function pairsOf(markets: Market[]): Pair[] {
  return groupBy(markets, ({ row }) => row.strike)
    .filter(({ length }) => length === 2)
    .map(([one, other]) => ({
      strike: one.row.strike,
      difference: (one.type === 'call' ? 1 : -1) * (one.mid - other.mid),
    }));
}
